import { SurrenderJobResolver, SurrenderSimulationResolver } from "./simulation.resolver.js";

export const SURRENDER_RESOLVERS = [SurrenderSimulationResolver, SurrenderJobResolver];
