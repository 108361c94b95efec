import express, { type Express } from "express";
import helmet from "helmet";
import { packageFile } from "../runtime/package-files.js";

const SELF = "'self'";

const POLICY = {
  defaultSrc: [SELF],
  styleSrc: [SELF, "'unsafe-inline'"],
  imgSrc: [SELF, "data:", "blob:"],
  // The IDE's style sheet carries its fonts.
  fontSrc: [SELF, "data:"],
  objectSrc: ["'none'"],
  baseUri: ["'none'"],
  formAction: [SELF],
  frameAncestors: [SELF],
};

/** The dashboard and the IDE, which hold no data. Whether to insist on HTTPS is for the proxy that provides it. */
export function servePages(app: Express): Express {
  const root = packageFile("dist/public");
  return app
    .use(helmet({ contentSecurityPolicy: { useDefaults: false, directives: POLICY }, strictTransportSecurity: false }))
    .get("/graphql", (request, response) => {
      response.vary("accept");
      // The IDE names its files relative to /graphql, so that it works under a proxy's prefix too.
      if (request.path.endsWith("/")) response.redirect(`../graphql${request.url.slice(request.path.length)}`);
      else response.sendFile("ide/index.html", { root });
    })
    .use(express.static(root));
}
