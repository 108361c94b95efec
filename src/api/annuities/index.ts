export const ANNUITY_RESOLVERS = [];
