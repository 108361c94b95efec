import { Args, Ctx, Mutation, Resolver } from "type-graphql";
import { importFiles } from "../../imports/import-files.js";
import type { Context } from "../context.js";
import { about } from "../fields.js";
import { ImportArgs, importRequest } from "./import.args.js";
import { ImportReportType } from "./report.types.js";

@Resolver()
export class ImportResolver {
  @Mutation(
    () => ImportReportType,
    about("Imports files as one revision. A bad row is an error that lists every one, and nothing is stored."),
  )
  importFiles(@Args(() => ImportArgs) args: ImportArgs, @Ctx() { analysis, caller }: Context) {
    const { files, options } = importRequest(args);
    return importFiles(analysis.store, files, options, caller);
  }
}
