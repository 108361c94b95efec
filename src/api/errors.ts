import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { Refusal } from "../runtime/refusal.js";
import { isAbort } from "../runtime/work.js";
import { StoreUnavailable } from "../store/store-unavailable.js";

/** A request that is well formed, from a caller who may not make it. */
export class Forbidden extends Refusal {}

export const readOnly = (action: string) =>
  new Forbidden(`Your access is read-only, and ${action} needs a write token (\`lifepanel token create --write\`).`);

/** What a caller is told of an error. A fault's own message may hold SQL or a path, so it is never passed on. */
export function explain(error: unknown): { message: string; code: string } {
  if (error instanceof StoreUnavailable) return { message: error.message, code: "SERVICE_UNAVAILABLE" };
  if (error instanceof Forbidden) return { message: error.message, code: "FORBIDDEN" };
  if (error instanceof Refusal) return { message: error.message, code: "BAD_USER_INPUT" };
  return { message: "The server failed to answer. Its log has the cause.", code: "INTERNAL_SERVER_ERROR" };
}

export function rootCause(error: unknown): unknown {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  return cause;
}

/** Whether an error is ours rather than the caller's. */
export function isFault(cause: unknown): boolean {
  if (isAbort(cause)) return false;
  return cause instanceof StoreUnavailable || !(cause instanceof GraphQLError || cause instanceof Refusal);
}

/** A refusal or a GraphQL error is the caller's to read. Of anything else, only the place is. */
export function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const cause = rootCause(error);
  if (cause instanceof GraphQLError) return formatted;
  const { locations, path } = formatted;
  const { message, code } = explain(cause);
  if (cause instanceof Refusal) {
    const problems = cause.details.length > 0 ? { problems: cause.details } : {};
    return { message: formatted.message, locations, path, extensions: { code, ...problems } };
  }
  return { message, locations, path, extensions: { code } };
}
