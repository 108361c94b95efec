import type { IncomingMessage, ServerResponse } from "node:http";
import { HeaderMap, type HTTPGraphQLRequest } from "@apollo/server";
import { schema } from "../../api/schema.js";
import { runAs } from "../../runtime/work.js";
import { notFound } from "../http-refusal.js";
import type { Execute } from "../report/route.js";
import type { RequestState } from "../request-state.js";
import { RequestWork } from "../request-work.js";
import type { Services } from "../routes.js";
import type { HeldBody } from "../upload/room.js";
import { executeWhole, startApollo } from "./apollo.js";
import { parseBody, receiveBody } from "./body.js";
import { compilingGateway } from "./executor.js";
import { guard, HttpContext } from "./guard.js";
import { queryLimits } from "./query-limits.js";
import { ResponseCache } from "./response-cache.js";

const NO_BODY = Buffer.alloc(0);

function apolloRequest({ method = "", url = "", headers }: IncomingMessage, body: unknown): HTTPGraphQLRequest {
  const search = url.includes("?") ? url.slice(url.indexOf("?")) : "";
  const entries = Object.entries(headers).map(([name, value]) => [name, String(value)] as const);
  return { method, search, body, headers: new HeaderMap(entries) };
}

/** `/graphql`: the response cache, and Apollo behind it. It does without Express, for speed. */
export async function graphqlRoute({ analysis, jobs, limits, uploads, workload, onFault }: Services) {
  const cache = limits.responseCache > 0 ? new ResponseCache(limits.responseCache) : undefined;
  const apollo = await startApollo<HttpContext>(
    {
      gateway: compilingGateway(schema),
      ...queryLimits(),
      // It would refuse a plain GET. `SitePolicy` keeps other sites out, a POST must be JSON, and a GET cannot mutate.
      csrfPrevention: false,
      plugins: [guard(limits.maxCost)],
    },
    (fault, context) => onFault(fault, context?.request.id),
  );

  async function answer(
    request: IncomingMessage,
    response: ServerResponse,
    state: RequestState,
    held: HeldBody,
  ): Promise<void> {
    if (!/^\/graphql\/?(\?|$)/.test(request.url ?? "")) throw notFound();
    const work = new RequestWork(workload, response, state.caller);
    const isPost = request.method === "POST";
    const small = isPost ? await receiveBody(request, state.caller, held) : NO_BODY;
    const history = await analysis.store.revisions();
    // A large request is most likely a mutation with files. A repeated one is answered without being parsed.
    const key = small && cache?.key(request, small, history.at(-1));
    const cached = key && !response.headersSent && cache?.get(key);
    if (cached) return void response.writeHead(200, cached.headers).end(cached.body);

    const sent = isPost ? await parseBody(request, response, state.caller, { small, held }) : undefined;
    // Past the time limit already, so not even a mutation may begin.
    if (response.headersSent) return;
    const context = async () => new HttpContext(state, work, analysis, history, state.caller, jobs);
    const httpGraphQLRequest = apolloRequest(request, sent);
    const result = await runAs(work, () => apollo.executeHTTPGraphQLRequest({ httpGraphQLRequest, context }));
    if (result.body.kind !== "complete") throw new Error("This server does not deliver responses in parts.");
    // Not from Node's shared pool, where one small response would keep a whole block alive.
    const body = Buffer.allocUnsafeSlow(Buffer.byteLength(result.body.string));
    body.write(result.body.string);
    const { status = 200 } = result;
    const headers = { ...Object.fromEntries(result.headers), "content-length": body.length };
    if (key && state.cacheable && status === 200) cache?.set(key, { headers, body });
    response.writeHead(status, headers).end(body);
  }

  /** For a route that makes its answer from queries. They share one request's limits, and end with it. */
  function executor(response: ServerResponse, state: RequestState): Execute {
    const work = new RequestWork(workload, response, state.caller);
    return async (query, variables) => {
      const history = await analysis.store.revisions();
      const contextValue = new HttpContext(state, work, analysis, history, state.caller, jobs);
      return runAs(work, () => executeWhole(apollo, { query, variables }, contextValue));
    };
  }

  return {
    executor,
    answer: (request: IncomingMessage, response: ServerResponse, state: RequestState) =>
      uploads.hold(state.caller, (held) => answer(request, response, state, held)),
    stop: () => apollo.stop(),
  };
}
