import type { ApolloServerPlugin, GraphQLRequestContextDidResolveOperation as Resolved } from "@apollo/server";
import { GraphQLError, type OperationDefinitionNode, OperationTypeNode } from "graphql";
import { Context } from "../../api/context.js";
import type { PanelSize } from "../../api/cost.js";
import { isFault, readOnly, rootCause } from "../../api/errors.js";
import { grouped } from "../../math/format.js";
import type { OnFault } from "../gate.js";
import type { Visit } from "../visit.js";
import { type Operation, operationCost, storedPanelSize, TYPICAL_PANEL } from "./cost.js";
import { Shape } from "./shape.js";

/** The context of a request that came over HTTP. */
export class VisitContext extends Context {
  constructor(
    readonly visit: Visit,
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

const STATUSES = new Map<unknown, number>([
  ["FORBIDDEN", 403],
  ["SERVICE_UNAVAILABLE", 503],
]);

/** Before any of them runs, so that a request is never half carried out. */
function checkReadersMutations({ document }: Resolved<VisitContext>, { selectionSet }: OperationDefinitionNode): void {
  for (const { name } of new Shape(document).fieldsIn([selectionSet])) {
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

export async function checkCost(operation: Operation, context: VisitContext, limit: number): Promise<void> {
  if (limit === 0 || context.visit.caller.isOwner) return;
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

/** Holds each operation to its caller's access and to the cost limit, and reports faults. */
export function guard(maxCost: number, onFault: OnFault): ApolloServerPlugin<VisitContext> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        async didResolveOperation(resolved) {
          const { operation, contextValue } = resolved;
          const { caller, timer } = contextValue.visit;
          if (!operation) return;
          if (operation.operation === OperationTypeNode.MUTATION) {
            if (caller.readOnly) checkReadersMutations(resolved, operation);
            // A caller who is told of a time limit would take it that nothing was stored.
            clearTimeout(timer);
          }
          const { schema, document: query, operationName, request } = resolved;
          await checkCost(
            { schema, query, operationName: operationName ?? undefined, variables: request.variables },
            contextValue,
            maxCost,
          );
        },
        willSendResponse({ errors, document, response, contextValue }) {
          // One broken connection fails every field of a page, so only the first fault is reported.
          const fault = document && errors?.map(rootCause).find(isFault);
          if (fault) onFault(fault, contextValue.visit.id);
          const sent = response.body.kind === "single" ? response.body.singleResult.errors : undefined;
          for (const { extensions } of sent ?? []) {
            response.http.status = STATUSES.get(extensions?.code) ?? response.http.status;
          }
          return Promise.resolve();
        },
      }),
  };
}
