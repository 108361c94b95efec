import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { expressMiddleware } from "@as-integrations/express5";
import express, { type ErrorRequestHandler } from "express";
import type { Analysis } from "../analysis/analysis.js";
import { Context } from "../api/context.js";
import { packageFile } from "../runtime/package-files.js";
import { Refusal } from "../runtime/refusal.js";
import { startApollo } from "./graphql.js";
import { upload } from "./upload.js";

export interface ServerOptions {
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  /** Told of every error that is ours rather than the caller's. */
  readonly onFault: (fault: unknown) => void;
}

export interface RunningServer {
  readonly url: string;
  readonly stop: () => Promise<void>;
}

const BODY_LIMIT = "64mb";

export async function startServer(analysis: Analysis, { host, port, onFault }: ServerOptions): Promise<RunningServer> {
  const apollo = await startApollo(onFault);
  const pages = packageFile("dist/public");
  const app = express().disable("etag").disable("x-powered-by");
  app.get("/healthz", (_request, response) => void response.json({ status: "ok" }));
  app.get("/graphql", (request, response, next) => {
    if (request.headers.accept?.includes("text/html")) response.sendFile("ide/index.html", { root: pages });
    else next();
  });
  const context = async () => new Context(analysis, await analysis.store.revisions(), { author: null });
  app.use("/graphql", express.json({ limit: BODY_LIMIT }), expressMiddleware(apollo, { context }));
  app.post("/import", upload(analysis));
  app.use(express.static(pages));
  app.use(((error: Error, _request, response, _next) => {
    if (!(error instanceof Refusal)) onFault(error);
    const message = error instanceof Refusal ? error.message : "The server failed to answer. Its log has the cause.";
    response.status(error instanceof Refusal ? 400 : 500).json({ errors: [{ message }] });
  }) satisfies ErrorRequestHandler);

  const http = app.listen(port, host);
  await once(http, "listening");
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(http.address() as AddressInfo).port}`,
    stop: async () => {
      await new Promise((resolve) => http.close(resolve));
      await apollo.stop();
    },
  };
}
