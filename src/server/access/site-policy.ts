import type { IncomingMessage, ServerResponse } from "node:http";
import cors from "cors";
import { Refusal } from "../../runtime/refusal.js";
import { HttpRefusal } from "../http-refusal.js";
import { bracketed } from "./address.js";
import type { AccessOptions, AnonymousAccess } from "./policy.js";

const HOST = /^([\w.-]+|\[[\da-f:.]+\])(?::\d*)?$/;
const LOOPBACK_NAME = /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/;

const allowCrossOrigin = cors({
  origin: true,
  methods: ["GET", "POST"],
  exposedHeaders: [
    "content-disposition",
    "etag",
    "lifepanel-revision",
    "lifepanel-warnings",
    "retry-after",
    "x-request-id",
  ],
  maxAge: 600,
  preflightContinue: true,
});

const hostName = (host: string) => HOST.exec(host.toLowerCase())?.[1];
const webAddress = (text: string) => (/^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined);

function allowedHost(text: string): string {
  const name = hostName(bracketed(text));
  if (!name) throw new Refusal(`--allow-host takes a name such as risk.example.org, not "${text}".`);
  return name;
}

function allowedOrigin(text: string, anonymous: AnonymousAccess): string {
  if (text === "*" && anonymous === "write") {
    throw new Refusal('--allow-origin "*" would let any web page import here. Add --public or --require-tokens.');
  }
  const origin = text === "*" ? text : webAddress(text)?.origin;
  if (!origin) throw new Refusal(`--allow-origin takes an origin such as https://grafana.example.org, not "${text}".`);
  return origin;
}

/** A browser sends no Origin with the GET of an image, a script or a frame. A link that is followed is let in. */
function isEmbeddedElsewhere({ headers }: IncomingMessage): boolean {
  const { "sec-fetch-site": site, "sec-fetch-mode": mode, "sec-fetch-dest": destination } = headers;
  if (site !== "cross-site" && site !== "same-site") return false;
  const isLink = mode === "navigate" && (destination === "document" || destination === "empty");
  // A page can have links fetched ahead, with no click.
  return !isLink || headers["sec-purpose"] !== undefined;
}

const foreignPage = () =>
  new HttpRefusal(403, "A page of another origin may not use this server. Allow its site with --allow-origin.");

/** Keeps other sites' pages from using a browser to reach this server. */
export class SitePolicy {
  private readonly hosts: ReadonlySet<string>;
  private readonly origins: ReadonlySet<string>;
  private readonly ownName: string;
  /** Off loopback the server cannot know its names, and a page that borrows one has no token. */
  private readonly anyHost: boolean;

  constructor(options: AccessOptions, site: { host: string; loopback: boolean; anonymous: AnonymousAccess }) {
    this.hosts = new Set(options.allowHosts?.map(allowedHost));
    this.origins = new Set(options.allowOrigins?.map((origin) => allowedOrigin(origin, site.anonymous)));
    this.ownName = bracketed(site.host).toLowerCase();
    this.anyHost = !site.loopback && this.hosts.size === 0;
  }

  /** Refuses a foreign Host or Origin, and gives an allowed origin its headers. */
  check(request: IncomingMessage, response: ServerResponse, reachesData: boolean): void {
    const { host = "", origin } = request.headers;
    if (!this.answersTo(host)) {
      throw new HttpRefusal(
        403,
        "This server does not answer to the name in the Host header. Allow that name with --allow-host.",
      );
    }
    if (origin === undefined) {
      if (reachesData && !this.origins.has("*") && isEmbeddedElsewhere(request)) throw foreignPage();
      return;
    }
    if (this.origins.has(origin) || this.origins.has("*")) allowCrossOrigin(request, response, () => undefined);
    else if (!this.isOwn(origin, host)) throw foreignPage();
  }

  private answersTo(host: string): boolean {
    if (this.anyHost) return true;
    const name = hostName(host);
    return name !== undefined && (LOOPBACK_NAME.test(name) || name === this.ownName || this.hosts.has(name));
  }

  private isOwn(origin: string, host: string): boolean {
    const page = webAddress(origin);
    if (!page) return false;
    // A proxy may have replaced the Host that the browser sent.
    return page.host === host.toLowerCase() || (this.hosts.has(page.hostname) && page.port === "");
  }
}
