import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { expressMiddleware } from "@as-integrations/express5";
import { contextOf, newApp, type Services, withErrors } from "../routes.js";
import { JSON_TYPE } from "../send.js";
import { startTimeLimit } from "../time-limit.js";
import type { Visit } from "../visit.js";
import { readBody } from "./body.js";

function apolloApp(services: Services): RequestListener {
  const app = newApp().all("/graphql", async (request, response, next) => {
    request.body ??= {};
    // Made here, as Apollo would answer its failure with a 500.
    const context = await contextOf(request, services);
    await expressMiddleware(services.apollo, { context: () => Promise.resolve(context) })(request, response, next);
  });
  return withErrors(app, services.gate);
}

/** `/graphql`. A repeated query is answered before Express and Apollo, which would take most of its time. */
export function graphqlRoute(services: Services) {
  const { repeats, limits, gate } = services;
  const apollo = apolloApp(services);
  return async (request: IncomingMessage, response: ServerResponse, visit: Visit): Promise<void> => {
    try {
      startTimeLimit(visit, response, limits.timeLimit);
      if (request.method !== "POST") return void apollo(request, response);
      await readBody(request, response, visit.caller);
      const bytes = await repeats.answer(request, await contextOf(request, services));
      if (response.headersSent) return;
      if (bytes) response.writeHead(200, { "content-type": JSON_TYPE, "content-length": bytes.length }).end(bytes);
      else apollo(request, response);
    } catch (error) {
      gate.fail(visit, response, error);
    }
  };
}
