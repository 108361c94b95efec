import { LapseCapitalResolver } from "./capital.resolver.js";
import { LapseTailResolver } from "./tail.resolver.js";

export const LAPSE_RESOLVERS = [LapseTailResolver, LapseCapitalResolver];
