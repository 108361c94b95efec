export const REGRESSION_RESOLVERS = [];
