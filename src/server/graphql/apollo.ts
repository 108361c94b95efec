import { ApolloServer, type ApolloServerOptions, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { FormattedExecutionResult } from "graphql";
import type { Context } from "../../api/context.js";
import { formatError, isFault, rootCause } from "../../api/errors.js";

const ignore = () => undefined;

/** Apollo, for the server and the commands alike, with everything off that would reach the internet or slow each field. */
export async function startApollo<Own extends Context>(
  options: ApolloServerOptions<Own>,
  onFault: (fault: unknown, context?: Own) => void,
): Promise<ApolloServer<Own>> {
  const reportFaults: ApolloServerPlugin<Own> = {
    requestDidStart: async () => ({
      async didEncounterErrors({ errors, document, contextValue }) {
        // One broken connection fails every field of a page, so only the first fault is reported.
        const fault = document && errors.map(rootCause).find(isFault);
        if (fault) onFault(fault, contextValue);
      },
    }),
  };
  const apollo = new ApolloServer<Own>({
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    formatError,
    logger: { debug: ignore, info: ignore, warn: ignore, error: (message) => onFault(new Error(String(message))) },
    ...options,
    plugins: [
      ...(options.plugins ?? []),
      reportFaults,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

/** Runs a request that did not come as GraphQL over HTTP. */
export async function executeWhole<Own extends Context>(
  apollo: ApolloServer<Own>,
  request: { query: string; variables?: object; operationName?: string },
  contextValue: Own,
): Promise<FormattedExecutionResult> {
  // Through JSON, as over HTTP, so that an undefined variable is an absent one.
  const variables = JSON.parse(JSON.stringify(request.variables ?? {})) as Record<string, unknown>;
  const { body } = await apollo.executeOperation({ ...request, variables }, { contextValue });
  if (body.kind !== "single") throw new Error("This server does not deliver responses in parts.");
  return { errors: body.singleResult.errors, data: body.singleResult.data };
}
