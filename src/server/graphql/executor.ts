import type { ApolloServerOptionsWithGateway, BaseContext } from "@apollo/server";
import { type DocumentNode, execute, GraphQLError, type GraphQLSchema, getVariableValues, visit } from "graphql";
import { type CompiledQuery, compileQuery, isCompiledQuery } from "graphql-jit";
import { LRUCache } from "lru-cache";
import { QuerySize } from "./query-limits.js";

type Gateway = ApolloServerOptionsWithGateway<BaseContext>["gateway"];
type Executor = NonNullable<Awaited<ReturnType<Gateway["load"]>>["executor"]>;

/** Compiling pays once a small query has been run often, or a large one at all. */
export const COMPILE_AFTER = { runs: 50, ms: 50 };
const LONGEST_COMPILED = 2_000;
const MOST_SELECTIONS_COMPILED = 200;
const MOST_COMPILED = 100;

/** A compiler's work can blow up on nested fragments, and its answers differ from graphql-js's under directives. */
function isSimple(document: DocumentNode): boolean {
  if ((document.loc?.end ?? Infinity) > LONGEST_COMPILED) return false;
  let hasDirective = false;
  visit(document, { Directive: () => void (hasDirective = true) });
  return !hasDirective && new QuerySize(document).check() <= MOST_SELECTIONS_COMPILED;
}

/** graphql-jit's errors lack `extensions`, and a null in a non-null field lacks the cause that marks it as a fault. */
function asGraphqlJs({ message, locations, path, originalError }: GraphQLError): GraphQLError {
  const cause = originalError ?? (message.startsWith("Cannot return null") ? new Error(message) : undefined);
  return Object.assign(new GraphQLError(message, { path, originalError: cause }), { locations });
}

/** Runs an operation by graphql-js, and a simple query that is run often by graphql-jit, which is much quicker. */
function compilingExecutor(schema: GraphQLSchema): Executor {
  const queries = new LRUCache<string, { runs: number; ms: number; compiled?: CompiledQuery | null }>({
    max: MOST_COMPILED,
  });
  return async ({ document, operation, operationName, queryHash, request, context }) => {
    const { variables = {} } = request;
    const key = `${queryHash} ${request.operationName}`;
    const query = queries.get(key) ?? { runs: 0, ms: 0 };
    if (operation?.operation === "query") queries.set(key, query);
    if (query.compiled === undefined && (query.runs >= COMPILE_AFTER.runs || query.ms >= COMPILE_AFTER.ms)) {
      const compiled = isSimple(document) && compileQuery(schema, document, operationName ?? undefined);
      query.compiled = compiled && isCompiledQuery(compiled) ? compiled : null;
    }
    // Wrong variables are left for graphql-js to word.
    if (query.compiled && !getVariableValues(schema, operation.variableDefinitions ?? [], variables).errors) {
      const { data, errors } = await query.compiled.query(undefined, context, variables);
      return { errors: errors?.map(asGraphqlJs), data };
    }
    const started = performance.now();
    const asked = { document, operationName: request.operationName, variableValues: variables };
    const result = await execute({ schema, ...asked, contextValue: context });
    // The first run's time goes to computing estimates, which compiling would not shorten.
    if (query.runs++ > 0) query.ms += performance.now() - started;
    return result;
  };
}

/** Apollo takes an executor in the form of a gateway, and still parses, validates and formats the errors itself. */
export function compilingGateway(schema: GraphQLSchema): Gateway {
  return {
    load: () => Promise.resolve({ executor: compilingExecutor(schema) }),
    onSchemaLoadOrUpdate(onLoad) {
      onLoad({ apiSchema: schema, coreSupergraphSdl: "" });
      return () => undefined;
    },
    stop: () => Promise.resolve(),
  };
}
