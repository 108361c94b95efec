import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Logger } from "pino";
import type { Analysis } from "../analysis/analysis.js";
import { Jobs } from "../jobs/jobs.js";
import { Refusal } from "../runtime/refusal.js";
import { AccessTokens } from "../store/access-tokens.js";
import { addressOf, bracketed, isLoopback } from "./access/address.js";
import { Authenticator } from "./access/authenticator.js";
import { type AccessOptions, type AnonymousAccess, anonymousAccess, NO_TOKENS } from "./access/policy.js";
import { SitePolicy } from "./access/site-policy.js";
import { graphqlRoute } from "./graphql/route.js";
import { DEFAULT_LIMITS, DEFAULT_RATE_LIMIT, type Limits } from "./limits.js";
import { drain, listen } from "./listen.js";
import { Metrics } from "./metrics.js";
import { answerHealth, answerReadiness } from "./probes.js";
import { answerReport } from "./report/route.js";
import { requestLog } from "./request-log.js";
import { requestState } from "./request-state.js";
import { Workload } from "./request-work.js";
import { apiApp, failRequest, type OnFault, pagesApp, type Services } from "./routes.js";
import { UploadRoom } from "./upload/room.js";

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

async function accessControl({ store }: Analysis, options: ServerOptions, address: string) {
  const { host, access = {}, limits } = options;
  const loopback = isLoopback(address);
  const anonymous = anonymousAccess(access, loopback);
  const sites = new SitePolicy(access, { host, loopback, anonymous });
  const tokens = AccessTokens.of(store.db);
  if (!(await tokens.any()) && anonymous === "none") throw new Refusal(NO_TOKENS);
  const perMinute = limits?.rateLimit ?? (anonymous === "write" ? 0 : DEFAULT_RATE_LIMIT);
  return { anonymous, sites, authenticator: new Authenticator(tokens, access, anonymous, perMinute) };
}

export async function startServer(analysis: Analysis, options: ServerOptions): Promise<RunningServer> {
  const { host, port, runJobs = true, log } = options;
  const address = await addressOf(host);
  const { anonymous, sites, authenticator } = await accessControl(analysis, options, address);
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const metrics = new Metrics(analysis);
  const onFault: OnFault = (fault, requestId) => {
    metrics.faults.inc();
    options.onFault(fault, requestId);
  };
  const jobs = new Jobs(analysis, onFault);
  const services: Services = {
    analysis,
    jobs,
    metrics,
    limits,
    workload: new Workload(limits),
    uploads: new UploadRoom(limits),
    onFault,
  };
  const [graphql, api, pages] = [await graphqlRoute(services), apiApp(services), pagesApp(services)];
  const logRequest = requestLog(metrics, authenticator, log);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const state = requestState(request);
    logRequest(request, response, state);
    response.setHeader("x-request-id", state.id);
    response.setHeader("x-content-type-options", "nosniff");
    response.setHeader("content-security-policy", "default-src 'none'; frame-ancestors 'none'");
    // An orchestrator probes by whatever address it gave the container.
    if (state.route === "healthz") return answerHealth(request, response, options.access?.owner?.secret);
    if (state.route === "readyz") return answerReadiness(response, analysis.store);
    sites.check(request, response, state.route !== "page");
    if (request.method === "OPTIONS") return void response.writeHead(204).end();
    if (state.route === "page") return void pages(request, response);
    state.caller = await authenticator.identify(request);
    if (state.route === "graphql") await graphql.answer(request, response, state);
    else if (state.route === "report") await answerReport(request, response, graphql.executor(response, state));
    else api(request, response);
  }

  const http = await listen(address, port, (request, response) => {
    answer(request, response).catch((error: unknown) => failRequest(request, response, error, onFault));
  });
  if (runJobs || analysis.store.db.embedded) await jobs.serve().catch(onFault);
  const name = EVERY_ADDRESS.get(address) ?? host;
  return {
    url: `http://${bracketed(name)}:${(http.address() as AddressInfo).port}`,
    anonymous,
    stop: async () => {
      await drain(http);
      await Promise.all([graphql.stop(), jobs.close()]);
    },
  };
}
