import type { IncomingMessage } from "node:http";
import type { ApolloServerPlugin } from "@apollo/server";
import { OperationTypeNode } from "graphql";
import { LRUCache } from "lru-cache";
import { schema } from "../../api/schema.js";
import { type Limits, MB } from "../limits.js";
import { checkCost, type VisitContext } from "./guard.js";
import { KnownQuery } from "./known-query.js";

interface PlainRequest {
  readonly query: string;
  readonly operationName?: string;
  readonly variables?: Record<string, unknown>;
}

/** Characters of the queries to keep parsed. */
const KNOWN_CHARACTERS = 300_000;

/** Where JSON is the first thing that the caller accepts, Apollo would answer with it too. */
const ACCEPTS_JSON = /^(?:application\/json|\*\/\*)\s*(?:,|$)/;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The request, if it is a POST with nothing in it that Apollo might refuse or treat specially. */
function plainRequest({ headers, body }: IncomingMessage & { body?: unknown }): PlainRequest | undefined {
  if (!isObject(body) || !ACCEPTS_JSON.test(headers.accept ?? "*/*") || body.extensions !== undefined) return undefined;
  const [query, operationName, variables] = [body.query, body.operationName ?? undefined, body.variables ?? undefined];
  if (typeof query !== "string" || (operationName !== undefined && typeof operationName !== "string")) return undefined;
  return variables === undefined || isObject(variables) ? { query, operationName, variables } : undefined;
}

const knownKey = (query: string, operationName?: string | null) => JSON.stringify(operationName ?? null) + query;

/**
 * A short cut for a query that Apollo has already validated and answered. It is run again directly, and its response is
 * kept for as long as the revision lasts. Every reader sees the same data, so they share it. Any error is left to Apollo.
 */
export class Repeats {
  private readonly known = new LRUCache<string, KnownQuery>({
    maxSize: KNOWN_CHARACTERS,
    sizeCalculation: (_query, key) => 100 + key.length,
  });
  private readonly responses?: LRUCache<string, Buffer>;

  constructor(private readonly limits: Pick<Limits, "maxCost" | "responseCache">) {
    if (limits.responseCache === 0) return;
    this.responses = new LRUCache({
      maxSize: limits.responseCache * MB,
      sizeCalculation: (bytes, key) => 300 + bytes.length + key.length,
    });
  }

  /** Learns which queries Apollo has answered. */
  plugin(): ApolloServerPlugin<VisitContext> {
    const { known } = this;
    return {
      requestDidStart: async () => ({
        async willSendResponse({ errors, operation, document, source, request }) {
          if (errors || !document || source === undefined || operation?.operation !== OperationTypeNode.QUERY) return;
          const key = knownKey(source, request.operationName);
          if (!known.has(key)) known.set(key, new KnownQuery(document, request.operationName ?? undefined));
        },
      }),
    };
  }

  /** The response's bytes, or undefined where the request must go to Apollo. */
  async answer(request: IncomingMessage, context: VisitContext): Promise<Buffer | undefined> {
    const plain = plainRequest(request);
    if (!plain) return undefined;
    const { query, operationName, variables } = plain;
    const queryKey = knownKey(query, operationName);
    const known = this.known.get(queryKey);
    if (!known) return undefined;

    let key: string;
    try {
      key = `${context.history.at(-1)?.token} ${JSON.stringify(variables ?? {})} ${queryKey}`;
      const kept = this.responses?.get(key);
      if (kept) return kept;
      await checkCost({ schema, query: known.document, operationName, variables }, context, this.limits.maxCost);
    } catch {
      // Too costly, or nested too deep to be a key. Apollo words the refusal.
      return undefined;
    }
    const json = await known.run(context, variables);
    if (json === undefined) return undefined;
    const text = `${json}\n`;
    // Not from Node's shared pool, where one small response would keep a whole block alive.
    const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
    bytes.write(text);
    if (context.cacheable) this.responses?.set(key, bytes);
    return bytes;
  }
}
