export const below = (limit: number) => Math.floor(Math.random() * limit);
