import {
  assertObjectType,
  defaultFieldResolver,
  getNamedType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isLeafType,
  responsePathAsArray,
} from "graphql";
import type { Job } from "../jobs/job.js";
import type { Context } from "./context.js";
import type { FieldArgs } from "./cost.js";
import type { ImportReportType } from "./imports/report.types.js";

// Rows are cached across revisions, so a row cannot say which one it was read at. Its place in the response can.

type Path = GraphQLResolveInfo["path"];

/** The types whose fields set the revision of everything below them. None means the request's. */
const REVISION_BELOW: Record<string, (root: never, args: FieldArgs) => unknown> = {
  Query: (_, { asOf }) => asOf,
  Job: (job: Job) => job.revision,
  ImportReport: (report: ImportReportType) => report.revision?.number ?? report.basedOn,
};

const revisionsByPath = new WeakMap<Context, Map<string, number>>();
const pathKey = (path: Path) => responsePathAsArray(path).join(".");

/** Makes the fields that choose a revision note it, for `revisionAt`. */
export function trackRevisions(schema: GraphQLSchema): void {
  for (const [typeName, revisionBelow] of Object.entries(REVISION_BELOW)) {
    for (const field of Object.values(assertObjectType(schema.getType(typeName)).getFields())) {
      if (isLeafType(getNamedType(field.type))) continue;
      const resolve = field.resolve ?? defaultFieldResolver;
      field.resolve = (root: unknown, args: FieldArgs, context: Context, info) => {
        const revision = revisionBelow(root as never, args);
        if (typeof revision === "number") {
          const noted = revisionsByPath.get(context) ?? new Map<string, number>();
          revisionsByPath.set(context, noted.set(pathKey(info.path), revision));
        }
        return resolve(root, args, context, info);
      };
    }
  }
}

/** The revision that the row at this place in the response was read at. */
export function revisionAt(context: Context, { path }: GraphQLResolveInfo): number {
  const noted = revisionsByPath.get(context);
  for (let above = path.prev; noted && above; above = above.prev) {
    const revision = noted.get(pathKey(above));
    if (revision !== undefined) return revision;
  }
  return context.history.length;
}
