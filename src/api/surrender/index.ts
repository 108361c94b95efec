import { SurrenderJobResolver } from "./job.resolver.js";
import { SurrenderSimulationResolver } from "./simulation.resolver.js";

export const SURRENDER_RESOLVERS = [SurrenderSimulationResolver, SurrenderJobResolver];
