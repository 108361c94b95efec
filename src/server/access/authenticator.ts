import type { IncomingMessage } from "node:http";
import { RateLimiterMemory, RateLimiterRes } from "rate-limiter-flexible";
import type { Caller } from "../../api/context.js";
import { grouped } from "../../math/format.js";
import { hashOf, sameHash } from "../../runtime/secrets.js";
import { type AccessTokens, PUBLIC_AUTHOR } from "../../store/access-tokens.js";
import { HttpRefusal } from "../http-refusal.js";
import type { AccessOptions, AnonymousAccess } from "./policy.js";

export interface KnownCaller extends Caller {
  /** What its limits are counted under: its token, or else its address. */
  readonly key: string;
  /** Holds the folder's secret: manages tokens, and is exempt from the limits that can be set. */
  readonly isOwner?: boolean;
  readonly tokenId?: string;
}

type Identity = Omit<KnownCaller, "key">;

const ANONYMOUS: Record<AnonymousAccess, Identity | undefined> = {
  write: { author: null },
  read: { author: PUBLIC_AUTHOR, readOnly: true },
  none: undefined,
};

const unauthenticated = (message: string) => new HttpRefusal(401, message, { "www-authenticate": "Bearer" });

export const tokenNeeded = () =>
  unauthenticated("This needs a token. Send it in the header `Authorization: Bearer <token>`.");

/** Spreadsheets offer only a user and a password, so the token may be the password. */
function tokenIn(authorization: string): string | undefined {
  const [scheme, value = ""] = authorization.split(/ +/);
  if (/^bearer$/i.test(scheme)) return value;
  const password = /^basic$/i.test(scheme) ? /:(lp_\w+)$/.exec(Buffer.from(value, "base64").toString()) : null;
  // Anything else is meant for a proxy.
  return password?.[1];
}

const TICKETED_FILE = /^\/files\/([\da-f]{64})\?ticket=([^&]*)$/;

/** Says who a request is from, and holds each caller to the rate limit. */
export class Authenticator {
  private readonly limiter?: RateLimiterMemory;
  private readonly ownersHash?: string;

  constructor(
    private readonly tokens: AccessTokens,
    private readonly options: AccessOptions,
    private readonly anonymous: AnonymousAccess,
    private readonly perMinute: number,
  ) {
    this.limiter = perMinute > 0 ? new RateLimiterMemory({ points: perMinute, duration: 60 }) : undefined;
    this.ownersHash = options.owner && hashOf(options.owner.secret);
  }

  async identify(request: IncomingMessage): Promise<KnownCaller> {
    const { authorization } = request.headers;
    const token = authorization === undefined ? undefined : tokenIn(authorization);
    const ticketed = request.method === "GET" ? TICKETED_FILE.exec(request.url ?? "") : null;
    const caller =
      token === undefined
        ? (ANONYMOUS[this.anonymous] ?? (ticketed && (await this.holderOfTicket(ticketed[2], ticketed[1]))))
        : await this.holderOf(token);
    const key = caller?.tokenId ?? this.addressOf(request);
    if (this.limiter && !caller?.isOwner) await this.count(this.limiter, key);
    if (caller) return { key, ...caller };
    if (ticketed && token === undefined)
      throw unauthenticated("This link has expired. Open the source again from the dashboard.");
    throw token === undefined ? tokenNeeded() : unauthenticated("The token is not valid, or has been revoked.");
  }

  addressOf({ headers, socket }: IncomingMessage): string {
    // The proxy wrote the last entry; the caller may have written the others.
    const forwarded = this.options.trustProxy ? headers["x-forwarded-for"]?.toString().split(",").at(-1) : undefined;
    return forwarded?.trim().slice(0, 45) ?? socket.remoteAddress ?? "";
  }

  private async holderOf(token: string): Promise<Identity | undefined> {
    const found = await this.tokens.verify(token);
    if (found) return { author: found.name, readOnly: found.access !== "write", tokenId: found.id };
    const isOwner = this.ownersHash !== undefined && sameHash(this.ownersHash, hashOf(token));
    return isOwner ? { author: this.options.owner?.name ?? null, isOwner } : undefined;
  }

  private async holderOfTicket(ticket: string, file: string): Promise<Identity | undefined> {
    const found = await this.tokens.verifyTicket(ticket, file);
    return found && { author: found.name, readOnly: true, tokenId: found.id };
  }

  private async count(limiter: RateLimiterMemory, key: string): Promise<void> {
    try {
      await limiter.consume(key);
    } catch (refused) {
      if (!(refused instanceof RateLimiterRes)) throw refused;
      const seconds = Math.max(1, Math.ceil(refused.msBeforeNext / 1000));
      const limit = `the rate limit of ${grouped(this.perMinute)} requests a minute (--rate-limit)`;
      throw new HttpRefusal(429, `You are past ${limit}. Try again in ${seconds} s.`, {
        "retry-after": String(seconds),
      });
    }
  }
}
