import { ApolloServer, type ApolloServerPlugin, type DocumentStore } from "@apollo/server";
import { ApolloServerErrorCode } from "@apollo/server/errors";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { DocumentNode, GraphQLFormattedError } from "graphql";
import { LRUCache } from "lru-cache";
import { formatError, rootCause } from "../../api/errors.js";
import { schema } from "../../api/schema.js";
import { grouped } from "../../math/format.js";
import type { OnFault } from "../gate.js";
import { REQUEST_LIMITS } from "../limits.js";
import type { VisitContext } from "./guard.js";
import { shapeRule, TOO_DEEP } from "./shape.js";

/** Characters of parsed queries to keep. Apollo's own store cannot see the tokens that a document holds on to. */
const DOCUMENT_CHARACTERS = 500_000;

function documentStore(): DocumentStore {
  const documents = new LRUCache<string, DocumentNode>({
    maxSize: DOCUMENT_CHARACTERS,
    sizeCalculation: ({ loc }) => 100 + (loc?.source.body.length ?? 0),
  });
  return {
    get: (key) => Promise.resolve(documents.get(key)),
    set: (key, document) => Promise.resolve(void documents.set(key, document)),
    delete: (key) => Promise.resolve(documents.delete(key)),
  };
}

function format(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  if (formatted.extensions?.code !== ApolloServerErrorCode.GRAPHQL_PARSE_FAILED) return formatError(formatted, error);
  // The parser recurses, and runs out of stack long after the depth limit.
  if (rootCause(error) instanceof RangeError) return { ...formatted, message: TOO_DEEP };
  if (!formatted.message.endsWith("Parsing aborted.")) return formatted;
  return { ...formatted, message: `The query is past the limit of ${grouped(REQUEST_LIMITS.tokens)} tokens.` };
}

const ignore = () => undefined;

/** Apollo, with everything off that would reach the internet or slow each field down. */
export async function startApollo(
  plugins: ApolloServerPlugin<VisitContext>[],
  onFault: OnFault,
): Promise<ApolloServer<VisitContext>> {
  const apollo = new ApolloServer<VisitContext>({
    schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    // It would refuse a plain GET. The gate checks Origin, a POST must be JSON, and a GET cannot mutate.
    csrfPrevention: false,
    parseOptions: { maxTokens: REQUEST_LIMITS.tokens },
    validationRules: [shapeRule],
    documentStore: documentStore(),
    formatError: format,
    logger: { debug: ignore, info: ignore, warn: ignore, error: (message) => onFault(new Error(String(message))) },
    plugins: [
      ...plugins,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}
