import { Refusal } from "../../runtime/refusal.js";

/** Who may reach the server, as whoever starts it says. */
export interface AccessOptions {
  /** Anyone may read. Writing still takes a write token. */
  readonly public?: boolean;
  /** Ask for tokens on loopback too, as behind a reverse proxy. */
  readonly requireTokens?: boolean;
  readonly allowHosts?: readonly string[];
  readonly allowOrigins?: readonly string[];
  /** Take the caller's address from the last entry of X-Forwarded-For. */
  readonly trustProxy?: boolean;
  /** Whoever can read the embedded database's folder, and so knows this secret. */
  readonly owner?: { readonly secret: string; readonly name: string | null };
}

/** What a caller with no token may do. */
export type AnonymousAccess = "write" | "read" | "none";

export function anonymousAccess(options: AccessOptions, loopback: boolean): AnonymousAccess {
  if (options.public && options.requireTokens) throw new Refusal("Give either --public or --require-tokens, not both.");
  if (options.public) return "read";
  return loopback && !options.requireTokens ? "write" : "none";
}

export const NO_TOKENS =
  "No token exists, so nobody could use this server. Run `lifepanel token create NAME` first, " +
  "or give --public to let anyone read.";
