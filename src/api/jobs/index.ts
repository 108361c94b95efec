export const JOB_RESOLVERS = [];
