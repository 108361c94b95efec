import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { Refusal } from "../runtime/refusal.js";

/** A request that is well formed, from a caller who may not make it. */
export class Forbidden extends Refusal {}

export const readOnly = (action: string) =>
  new Forbidden(`Your access is read-only, and ${action} needs a write token (\`lifepanel token create --write\`).`);

/** Socket errors, and PostgreSQL's codes for a lost connection, a shutdown, a start and too many clients. */
const DOWN_CODE = /^(ECONN\w+|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN|08\w{3}|57P0\d|53300)$/;
/** pg and TypeORM give these no code. */
const DOWN_MESSAGE = /^(Connection terminated|timeout exceeded when trying|Client has encountered|Query runner already)/;

function isDatabaseDown(fault: unknown): boolean {
  if (!(fault instanceof Error)) return false;
  return DOWN_CODE.test(String((fault as NodeJS.ErrnoException).code)) || DOWN_MESSAGE.test(fault.message);
}

export const DATABASE_DOWN = "The database cannot be reached. Try again shortly.";

/** What a caller is told of an error. A fault's own message may hold SQL or a path, so it is never passed on. */
export function explain(error: unknown): { message: string; code: string } {
  if (error instanceof Forbidden) return { message: error.message, code: "FORBIDDEN" };
  if (error instanceof Refusal) return { message: error.message, code: "BAD_USER_INPUT" };
  if (isDatabaseDown(error)) return { message: DATABASE_DOWN, code: "SERVICE_UNAVAILABLE" };
  return { message: "The server failed to answer. Its log has the cause.", code: "INTERNAL_SERVER_ERROR" };
}

export function rootCause(error: unknown): unknown {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  return cause;
}

/** Whether an error is ours rather than the caller's. */
export function isFault(cause: unknown): boolean {
  return !(cause instanceof GraphQLError || cause instanceof Refusal);
}

/** A refusal or a GraphQL error is the caller's to read. Anything else goes only to `onFault`. */
export function formatError(
  formatted: GraphQLFormattedError,
  error: unknown,
  onFault?: (fault: unknown) => void,
): GraphQLFormattedError {
  const cause = rootCause(error);
  if (cause instanceof GraphQLError) return formatted;
  const { locations, path } = formatted;
  const { message, code } = explain(cause);
  if (cause instanceof Refusal) {
    const problems = cause.details.length > 0 ? { problems: cause.details } : {};
    return { message: formatted.message, locations, path, extensions: { code, ...problems } };
  }
  onFault?.(cause);
  return { message, locations, path, extensions: { code } };
}
