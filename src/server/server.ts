import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { expressMiddleware } from "@as-integrations/express5";
import express, { type ErrorRequestHandler } from "express";
import type { Analysis } from "../analysis/analysis.js";
import { Context } from "../api/context.js";
import { Jobs } from "../jobs/jobs.js";
import { packageFile } from "../runtime/package-files.js";
import { Refusal } from "../runtime/refusal.js";
import { startApollo } from "./graphql.js";
import { exportRoutes } from "./export/routes.js";
import { DEFAULT_LIMITS, MB } from "./limits.js";
import { answerUpload } from "./upload/route.js";

export interface ServerOptions {
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  /** Told of every error that is ours rather than the caller's. */
  readonly onFault: (fault: unknown) => void;
  /** False leaves jobs to `lifepanel worker`. The embedded database has no other process, so there it is ignored. */
  readonly runJobs?: boolean;
}

export interface RunningServer {
  readonly url: string;
  readonly stop: () => Promise<void>;
}

const BODY_LIMIT = "64mb";

export async function startServer(analysis: Analysis, options: ServerOptions): Promise<RunningServer> {
  const { host, port, onFault, runJobs = true } = options;
  const jobs = new Jobs(analysis, onFault);
  const apollo = await startApollo(onFault);
  const pages = packageFile("dist/public");
  const app = express().disable("etag").disable("x-powered-by");
  app.get("/healthz", (_request, response) => void response.json({ status: "ok" }));
  app.get("/graphql", (request, response, next) => {
    if (request.headers.accept?.includes("text/html")) response.sendFile("ide/index.html", { root: pages });
    else next();
  });
  const context = async () => new Context(analysis, await analysis.store.revisions(), { author: null }, jobs);
  app.use("/graphql", express.json({ limit: BODY_LIMIT }), expressMiddleware(apollo, { context }));
  const maxBytes = DEFAULT_LIMITS.maxUpload * MB;
  app.post("/import", (request, response) => answerUpload(request, response, { maxBytes, context }));
  app.use("/export", exportRoutes(analysis));
  app.use(express.static(pages));
  app.use(((error: Error, _request, response, _next) => {
    if (!(error instanceof Refusal)) onFault(error);
    const message = error instanceof Refusal ? error.message : "The server failed to answer. Its log has the cause.";
    response.status(error instanceof Refusal ? 400 : 500).json({ errors: [{ message }] });
  }) satisfies ErrorRequestHandler);

  const http = app.listen(port, host);
  await once(http, "listening");
  if (runJobs || analysis.store.db.embedded) await jobs.serve().catch(onFault);
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(http.address() as AddressInfo).port}`,
    stop: async () => {
      await new Promise((resolve) => http.close(resolve));
      await Promise.all([apollo.stop(), jobs.close()]);
    },
  };
}
