import type { IncomingMessage } from "node:http";
import type { KnownCaller } from "./access/callers.js";

const API_ROUTES = ["graphql", "import", "export", "tokens", "backup", "metrics"] as const;
const PROBES = ["healthz", "readyz"] as const;

export type Route = (typeof API_ROUTES)[number] | (typeof PROBES)[number] | "page";

const ROUTES = new Map<string, Route>([...API_ROUTES, ...PROBES].map((route) => [route, route]));

export const isProbe = (route: Route) => route === "healthz" || route === "readyz";

/** Pages are served by a handler that reaches no data, so no spelling of an address gets past the need for a token. */
export function routeOf({ url = "", method, headers }: IncomingMessage): Route {
  const route = ROUTES.get(/^\/(\w+)(?:[/?]|$)/.exec(url)?.[1] ?? "") ?? "page";
  return route === "graphql" && method === "GET" && headers.accept?.includes("text/html") ? "page" : route;
}

/** A request that has been let in. */
export interface Visit {
  readonly id: string;
  readonly route: Route;
  /** Nobody, for a page or a probe. */
  caller: KnownCaller;
  /** The time limit, once it runs. */
  timer?: NodeJS.Timeout;
}

const VISITS = new WeakMap<IncomingMessage, Visit>();

export const NOBODY: KnownCaller = { author: null, readOnly: true };

export function beginVisit(request: IncomingMessage, id: string): Visit {
  const visit = { id, route: routeOf(request), caller: NOBODY };
  VISITS.set(request, visit);
  return visit;
}

export function visitOf(request: IncomingMessage): Visit {
  const visit = VISITS.get(request);
  if (!visit) throw new Error("A request reached a route without passing the gate.");
  return visit;
}
