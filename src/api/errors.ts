import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { Refusal } from "../runtime/refusal.js";

/** A refusal or a GraphQL error is the caller's to read. Anything else may hold SQL or a path, and goes only to `onFault`. */
export function formatError(
  formatted: GraphQLFormattedError,
  error: unknown,
  onFault: (fault: unknown) => void,
): GraphQLFormattedError {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (cause instanceof GraphQLError) return formatted;
  const { locations, path } = formatted;
  if (cause instanceof Refusal) {
    const problems = cause.details.length > 0 ? { problems: cause.details } : {};
    return { message: formatted.message, locations, path, extensions: { code: "BAD_USER_INPUT", ...problems } };
  }
  onFault(cause);
  return {
    message: "The server failed to answer. Its log has the cause.",
    locations,
    path,
    extensions: { code: "INTERNAL_SERVER_ERROR" },
  };
}
