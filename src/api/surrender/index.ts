export const SURRENDER_RESOLVERS = [];
