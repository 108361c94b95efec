import { BootstrapJobResolver, BootstrapResolver } from "./bootstrap.resolver.js";
import { LapseCapitalResolver } from "./capital.resolver.js";
import { SelectionJobResolver, SelectionResolver } from "./selection.resolver.js";
import { LapseTailResolver } from "./tail.resolver.js";

export const LAPSE_RESOLVERS = [
  LapseTailResolver,
  SelectionJobResolver,
  SelectionResolver,
  BootstrapJobResolver,
  BootstrapResolver,
  LapseCapitalResolver,
];
