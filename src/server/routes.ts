import type { IncomingMessage, ServerResponse } from "node:http";
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from "express";
import type { Analysis } from "../analysis/analysis.js";
import { Context } from "../api/context.js";
import { Forbidden, isFault, readOnly } from "../api/errors.js";
import type { Jobs } from "../jobs/jobs.js";
import { hasCode } from "../runtime/system-error.js";
import { runAs } from "../runtime/work.js";
import { AccessTokens, PUBLIC_AUTHOR } from "../store/access-tokens.js";
import { writeBackup } from "../store/backup/write.js";
import { tokenNeeded } from "./access/authenticator.js";
import { tokenRoutes } from "./access/token-routes.js";
import { exportRoutes } from "./export/routes.js";
import { fileRoutes } from "./files/routes.js";
import { HttpRefusal, notFound } from "./http-refusal.js";
import { type Limits, MB } from "./limits.js";
import type { Metrics } from "./metrics.js";
import { servePages } from "./pages.js";
import { requestState } from "./request-state.js";
import { RequestWork, type Workload } from "./request-work.js";
import { revisionRoute } from "./revision-route.js";
import { sendError } from "./send.js";
import type { UploadRoom } from "./upload/room.js";
import { answerUpload } from "./upload/route.js";

export type OnFault = (fault: unknown, requestId?: string) => void;

export interface Services {
  readonly analysis: Analysis;
  readonly jobs: Jobs;
  readonly workload: Workload;
  readonly uploads: UploadRoom;
  readonly onFault: OnFault;
  readonly metrics: Metrics;
  readonly limits: Limits;
}

/** An answer that comes after a refusal, or after its caller has gone, fails for that very reason. */
function isUnwanted(error: unknown): boolean {
  return hasCode(error, "ERR_HTTP_HEADERS_SENT", "ERR_STREAM_PREMATURE_CLOSE");
}

/** Answers with an error, and reports it if it is ours. */
export function failRequest(
  request: IncomingMessage,
  response: ServerResponse,
  error: unknown,
  onFault: OnFault,
): void {
  if (isFault(error) && !isUnwanted(error)) onFault(error, requestState(request).id);
  sendError(response, error);
}

function importRoute({ analysis, jobs, uploads, limits: { maxUpload } }: Services): RequestHandler {
  return (request, response) => {
    const { caller } = requestState(request);
    if (request.method !== "POST") throw new HttpRefusal(405, "Send files here with POST.", { allow: "POST" });
    if (caller.readOnly) throw readOnly("an import");
    const maxBytes = caller.isOwner || maxUpload === 0 ? Infinity : maxUpload * MB;
    const context = async () => new Context(analysis, await analysis.store.revisions(), caller, jobs);
    return uploads.hold(caller, (body) => answerUpload(request, response, { body, maxBytes, context }));
  };
}

function metricsRoute({ metrics }: Services): RequestHandler {
  return async (request, response) => {
    // A public server shares its data, not how it is running.
    if (requestState(request).caller.author === PUBLIC_AUTHOR) throw tokenNeeded();
    response.setHeader("content-type", metrics.contentType).end(await metrics.text());
  };
}

/** For the commands that reach an embedded database through its server. No token will do, not even a write token. */
const ownerOnly: RequestHandler = (request, _response, next) => {
  if (!requestState(request).caller.isOwner) throw new Forbidden("This is only for commands run beside the server.");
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

function withErrors(app: Express, onFault: OnFault): Express {
  const fail: ErrorRequestHandler = (error, request, response, _next) =>
    failRequest(
      request,
      response,
      isMalformed(error) ? new HttpRefusal(400, "The request is malformed.") : error,
      onFault,
    );
  return app.use((_request, _response, next) => next(notFound())).use(fail);
}

const newApp = () => express().disable("etag").disable("x-powered-by");

export function pagesApp({ onFault }: Services): Express {
  return withErrors(servePages(newApp()), onFault);
}

/** Every route here has had its caller authenticated. */
export function apiApp(services: Services): Express {
  const { analysis, onFault, workload } = services;
  const limited: RequestHandler = (request, response, next) =>
    runAs(new RequestWork(workload, response, requestState(request).caller), next);
  const app = newApp()
    .all("/import", importRoute(services))
    .use("/export", limited, exportRoutes(analysis))
    .use("/files", fileRoutes(analysis.store.db))
    .get("/revision", revisionRoute(analysis.store))
    .get("/backup", ownerOnly, backupRoute(services))
    .use("/tokens", ownerOnly, tokenRoutes(AccessTokens.of(analysis.store.db)))
    .get("/metrics", metricsRoute(services));
  return withErrors(app, onFault);
}
