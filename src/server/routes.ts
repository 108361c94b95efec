import type { IncomingMessage } from "node:http";
import type { ApolloServer } from "@apollo/server";
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from "express";
import type { Analysis } from "../analysis/analysis.js";
import { Forbidden, readOnly } from "../api/errors.js";
import type { Jobs } from "../jobs/jobs.js";
import { AccessTokens, PUBLIC_AUTHOR } from "../store/access-tokens.js";
import { writeBackup } from "../store/backup/write.js";
import { tokenNeeded } from "./access/callers.js";
import { tokenRoutes } from "./access/token-routes.js";
import { exportRoutes } from "./export/routes.js";
import type { Gate } from "./gate.js";
import { VisitContext } from "./graphql/guard.js";
import type { Repeats } from "./graphql/repeats.js";
import { HttpRefusal } from "./http-refusal.js";
import { type Limits, MB } from "./limits.js";
import type { Metrics } from "./metrics.js";
import { servePages } from "./pages.js";
import { startTimeLimit } from "./time-limit.js";
import { answerUpload } from "./upload/route.js";
import { visitOf } from "./visit.js";

export interface Services {
  readonly analysis: Analysis;
  readonly jobs: Jobs;
  readonly apollo: ApolloServer<VisitContext>;
  readonly repeats: Repeats;
  readonly gate: Gate;
  readonly metrics: Metrics;
  readonly limits: Limits;
}

export async function contextOf(request: IncomingMessage, { analysis, jobs }: Services): Promise<VisitContext> {
  const visit = visitOf(request);
  return new VisitContext(visit, analysis, await analysis.store.revisions(), visit.caller, jobs);
}

function importRoute(services: Services): RequestHandler {
  const { maxUpload } = services.limits;
  return (request, response) => {
    const { caller } = visitOf(request);
    if (request.method !== "POST") throw new HttpRefusal(405, "Send files here with POST.", { allow: "POST" });
    if (caller.readOnly) throw readOnly("an import");
    const maxBytes = caller.isOwner || maxUpload === 0 ? Infinity : maxUpload * MB;
    return answerUpload(request, response, { maxBytes, context: () => contextOf(request, services) });
  };
}

function metricsRoute({ metrics }: Services): RequestHandler {
  return async (request, response) => {
    // A public server shares its data, not how it is running.
    if (visitOf(request).caller.author === PUBLIC_AUTHOR) throw tokenNeeded();
    response.setHeader("content-type", metrics.contentType).end(await metrics.text());
  };
}

/** For the commands that reach an embedded database through its server. No token will do, not even a write token. */
const ownerOnly: RequestHandler = (request, _response, next) => {
  if (!visitOf(request).caller.isOwner) throw new Forbidden("This is only for commands run beside the server.");
  next();
};

/** A backup holds the embedded database's one connection, so a reader that stalls is cut off. */
const BACKUP_STALL_MS = 30_000;

function backupRoute({ analysis }: Services): RequestHandler {
  return (_request, response) =>
    writeBackup(analysis.store.db, response.setTimeout(BACKUP_STALL_MS).type("application/gzip"));
}

/** Express marks its own refusals, as of an address that cannot be decoded, with a status. */
function isMalformed(error: unknown): boolean {
  return error instanceof Error && !(error instanceof HttpRefusal) && "status" in error && Number(error.status) < 500;
}

export function withErrors(app: Express, gate: Gate): Express {
  const notFound = () => {
    throw new HttpRefusal(404, "There is nothing at this address. The API is at /graphql.");
  };
  const fail: ErrorRequestHandler = (error, request, response, _next) =>
    gate.fail(
      visitOf(request),
      response,
      isMalformed(error) ? new HttpRefusal(400, "The request is malformed.") : error,
    );
  return app.use(notFound, fail);
}

export const newApp = () => express().disable("etag").disable("x-powered-by");

export function pagesApp({ gate }: Services): Express {
  return withErrors(servePages(newApp()), gate);
}

/** Every route here is behind the gate's check of the caller. */
export function apiApp(services: Services): Express {
  const { analysis, gate, limits } = services;
  const timed: RequestHandler = (request, response, next) => {
    startTimeLimit(visitOf(request), response, limits.timeLimit);
    next();
  };
  const app = newApp()
    .all("/import", importRoute(services))
    .use("/export", timed, exportRoutes(analysis))
    .get("/backup", ownerOnly, backupRoute(services))
    .use("/tokens", ownerOnly, tokenRoutes(AccessTokens.of(analysis.store.db)))
    .get("/metrics", metricsRoute(services));
  return withErrors(app, gate);
}
