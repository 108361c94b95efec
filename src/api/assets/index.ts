export const ASSET_RESOLVERS = [];
