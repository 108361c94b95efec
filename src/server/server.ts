import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Logger } from "pino";
import type { Analysis } from "../analysis/analysis.js";
import { Jobs } from "../jobs/jobs.js";
import { Refusal } from "../runtime/refusal.js";
import { AccessTokens } from "../store/access-tokens.js";
import { addressOf, bracketed, isLoopback } from "./access/address.js";
import { Callers } from "./access/callers.js";
import { type AccessOptions, type AnonymousAccess, anonymousAccess, NO_TOKENS } from "./access/policy.js";
import { Sites } from "./access/sites.js";
import { Gate, type OnFault } from "./gate.js";
import { startApollo } from "./graphql/apollo.js";
import { guard } from "./graphql/guard.js";
import { Repeats } from "./graphql/repeats.js";
import { graphqlRoute } from "./graphql/route.js";
import { DEFAULT_LIMITS, DEFAULT_RATE_LIMIT, type Limits } from "./limits.js";
import { drain, listen } from "./listen.js";
import { Metrics } from "./metrics.js";
import { answerHealth, answerReadiness } from "./probes.js";
import { apiApp, pagesApp, type Services } from "./routes.js";

export interface ServerOptions {
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  /** Told of every error that is ours rather than the caller's. */
  readonly onFault: OnFault;
  /** False leaves jobs to `lifepanel worker`. The embedded database has no other process, so there it is ignored. */
  readonly runJobs?: boolean;
  readonly access?: AccessOptions;
  readonly limits?: Partial<Limits>;
  /** Gets a line for each request. */
  readonly log?: Logger;
}

export interface RunningServer {
  /** Where this machine reaches it. */
  readonly url: string;
  readonly anonymous: AnonymousAccess;
  /** Lets the requests under way finish first. */
  readonly stop: () => Promise<void>;
}

/** The loopback address that reaches a server which listens on every address. */
const EVERY_ADDRESS = new Map([
  ["0.0.0.0", "127.0.0.1"],
  ["::", "::1"],
]);

async function guardsFor({ store }: Analysis, options: ServerOptions, address: string) {
  const { host, access = {}, limits } = options;
  const loopback = isLoopback(address);
  const anonymous = anonymousAccess(access, loopback);
  const sites = new Sites(access, { host, loopback, anonymous });
  const tokens = AccessTokens.of(store.db);
  if (!(await tokens.any()) && anonymous === "none") throw new Refusal(NO_TOKENS);
  const perMinute = limits?.rateLimit ?? (anonymous === "write" ? 0 : DEFAULT_RATE_LIMIT);
  return { anonymous, sites, callers: new Callers(tokens, access, anonymous, perMinute) };
}

function dispatcher(services: Services, secret?: string) {
  const [graphql, api, pages] = [graphqlRoute(services), apiApp(services), pagesApp(services)];
  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const visit = await services.gate.admit(request, response);
    if (!visit) return;
    if (visit.route === "graphql") await graphql(request, response, visit);
    else if (visit.route === "healthz") answerHealth(request, response, secret);
    else if (visit.route === "readyz") await answerReadiness(response, services.analysis.store);
    else (visit.route === "page" ? pages : api)(request, response);
  };
}

export async function startServer(analysis: Analysis, options: ServerOptions): Promise<RunningServer> {
  const { host, port, runJobs = true, log } = options;
  const address = await addressOf(host);
  const { anonymous, sites, callers } = await guardsFor(analysis, options, address);
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const metrics = new Metrics(analysis);
  const onFault: OnFault = (fault, requestId) => {
    metrics.faults.inc();
    options.onFault(fault, requestId);
  };
  const gate = new Gate({ sites, callers, metrics, log, onFault });
  const jobs = new Jobs(analysis, onFault);
  const repeats = new Repeats(limits);
  const apollo = await startApollo([guard(limits.maxCost, onFault), repeats.plugin()], onFault);
  const answer = dispatcher({ analysis, jobs, apollo, repeats, gate, metrics, limits }, options.access?.owner?.secret);

  const http = await listen(address, port, (request, response) => void answer(request, response).catch(onFault));
  if (runJobs || analysis.store.db.embedded) await jobs.serve().catch(onFault);
  const name = EVERY_ADDRESS.get(address) ?? host;
  return {
    url: `http://${bracketed(name)}:${(http.address() as AddressInfo).port}`,
    anonymous,
    stop: async () => {
      await drain(http);
      await Promise.all([apollo.stop(), jobs.close()]);
    },
  };
}
