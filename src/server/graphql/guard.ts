import type { ApolloServerPlugin, GraphQLRequestContextDidResolveOperation as Resolved } from "@apollo/server";
import { GraphQLError, type OperationDefinitionNode, OperationTypeNode } from "graphql";
import { Context } from "../../api/context.js";
import type { PanelSize } from "../../api/cost.js";
import { readOnly } from "../../api/errors.js";
import { grouped } from "../../math/format.js";
import type { RequestState } from "../request-state.js";
import type { RequestWork } from "../request-work.js";
import { RETRY, STATUSES } from "../send.js";
import { type Operation, operationCost, storedPanelSize, TYPICAL_PANEL } from "./cost.js";
import { QuerySize } from "./query-limits.js";

/** The context of a request that came over HTTP. */
export class HttpContext extends Context {
  constructor(
    readonly request: RequestState,
    readonly work: RequestWork,
    ...rest: ConstructorParameters<typeof Context>
  ) {
    super(...rest);
  }
}

/** Every other mutation needs write access, so that a new one is safe until it is listed. */
export const READERS_MUTATIONS: ReadonlySet<string> = new Set([
  "startLapseBootstrap",
  "startLapseSelection",
  "startSurrenderSimulation",
  "cancelJob",
]);

/** Before any of them runs, so that a request is never half carried out. */
function checkReadersMutations({ document }: Resolved<HttpContext>, { selectionSet }: OperationDefinitionNode): void {
  for (const { name } of new QuerySize(document).fieldsIn([selectionSet])) {
    if (name.value !== "__typename" && !READERS_MUTATIONS.has(name.value)) throw readOnly(`\`${name.value}\``);
  }
}

function costWithin(operation: Operation, panel: PanelSize, limit: number): number {
  try {
    return operationCost(operation, panel, limit);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const extensions = { code: "BAD_USER_INPUT", http: { status: 400 } };
    throw new GraphQLError(error.message, { nodes: error.nodes, originalError: error.originalError, extensions });
  }
}

async function checkCost(operation: Operation, context: HttpContext, limit: number): Promise<void> {
  if (limit === 0 || context.request.caller.isOwner) return;
  // Only what would be too much on a typical panel is worth asking the store its size for.
  if (costWithin(operation, TYPICAL_PANEL, limit) <= limit) return;
  const cost = costWithin(operation, await storedPanelSize(context.snapshot()), limit);
  if (cost <= limit) return;
  throw new GraphQLError(
    `The query's cost is ${grouped(cost)} or more, past the cost limit of ${grouped(limit)} (--max-cost). ` +
      "Ask for fewer insurers, years or sets of assumptions at once, or use an export.",
    { extensions: { code: "LIMIT_EXCEEDED", cost, limit, http: { status: 400 } } },
  );
}

/** Holds each operation to its caller's access and to the cost limit, and says whether its response may be cached. */
export function guard(maxCost: number): ApolloServerPlugin<HttpContext> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        async didResolveOperation(resolved) {
          const { operation, contextValue } = resolved;
          const { caller, work } = contextValue;
          if (!operation) return;
          if (operation.operation === OperationTypeNode.MUTATION) {
            if (caller.readOnly) checkReadersMutations(resolved, operation);
            else
              work.detach({ lone: new QuerySize(resolved.document).fieldsIn([operation.selectionSet]).length === 1 });
            work.liftTimeLimit();
          }
          const { schema, document: query, operationName, request } = resolved;
          await checkCost(
            { schema, query, operationName: operationName ?? undefined, variables: request.variables },
            contextValue,
            maxCost,
          );
        },
        willSendResponse({ errors, operation, response, contextValue }) {
          const isQuery = operation?.operation === OperationTypeNode.QUERY;
          contextValue.request.cacheable = isQuery && !errors && contextValue.cacheable;
          const sent = response.body.kind === "single" ? response.body.singleResult.errors : undefined;
          for (const { extensions } of sent ?? []) {
            // A wrong argument is an error of its field, in a response that is otherwise whole.
            if (extensions?.code === "BAD_USER_INPUT") continue;
            response.http.status = STATUSES.get(extensions?.code) ?? response.http.status;
          }
          if (response.http.status === 503) response.http.headers.set("retry-after", RETRY["retry-after"]);
          return Promise.resolve();
        },
      }),
  };
}
