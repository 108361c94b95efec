import { JobResolver } from "./job.resolver.js";

export const JOB_RESOLVERS = [JobResolver];
