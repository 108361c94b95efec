import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { KnownCaller } from "./access/authenticator.js";

const API_ROUTES = [
  "graphql",
  "import",
  "export",
  "revision",
  "files",
  "report",
  "tokens",
  "backup",
  "metrics",
] as const;
const PROBES = ["healthz", "readyz"] as const;

export type Route = (typeof API_ROUTES)[number] | (typeof PROBES)[number] | "page";

const ROUTES = new Map<string, Route>([...API_ROUTES, ...PROBES].map((route) => [route, route]));

export const isProbe = (route: Route) => route === "healthz" || route === "readyz";

/** Pages are served by a handler that reaches no data, so no spelling of an address gets past the need for a token. */
function routeOf({ url = "", method, headers }: IncomingMessage): Route {
  const route = ROUTES.get(/^\/(\w+)(?:[/?]|$)/.exec(url)?.[1] ?? "") ?? "page";
  return route === "graphql" && method === "GET" && headers.accept?.includes("text/html") ? "page" : route;
}

/** What the server knows of a request. */
export interface RequestState {
  readonly id: string;
  readonly route: Route;
  /** Nobody, for a page or a probe. */
  caller: KnownCaller;
  /** Its response holds for as long as the revision lasts. */
  cacheable?: boolean;
}

const STATE = Symbol("request state");

const NOBODY: KnownCaller = { author: null, readOnly: true, key: "" };

/** A proxy's id is kept, so that its log and ours can be joined. Its alphabet leaves no room for a token. */
function requestId({ headers }: IncomingMessage): string {
  const given = headers["x-request-id"];
  return typeof given === "string" && /^[a-z\d=.-]{1,60}$/i.test(given) ? given : randomUUID();
}

export function requestState(request: IncomingMessage & { [STATE]?: RequestState }): RequestState {
  return (request[STATE] ??= { id: requestId(request), route: routeOf(request), caller: NOBODY });
}
