export const LAPSE_RESOLVERS = [];
