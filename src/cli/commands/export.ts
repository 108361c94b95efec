import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { Argument, type Command } from "commander";
import type { ExportBody } from "../../formats/export/export-table.js";
import { graphql } from "../../requests/graphql.js";
import { chooseInsurers } from "../choose-insurers.js";
import { noEffect } from "../../analysis/estimates/unused-settings.js";
import { type Client, withClient } from "../client.js";
import { choice, command, type EstimateFlags, integer, list, withAssumptions } from "../flags.js";
import { saveFile } from "../save-file.js";
import { note, printable } from "../terminal.js";
import { EXCLUSION, noteExclusions, type Total } from "../exclusions.js";
import type { ExportChoice } from "../../analysis/export/export-choice.js";

const FORMATS = ["csv", "json", "xlsx", "parquet"];

interface ExportFlags extends EstimateFlags {
  readonly output?: string;
  readonly format?: string;
  readonly debug?: boolean;
  readonly totals?: boolean;
}

async function* forTerminal(body: ExportBody): ExportBody {
  const decoder = new TextDecoder();
  for await (const chunk of body)
    yield printable(typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true }));
}

const TOTALS = graphql(
  `
  query Totals(
    $insurers: [ID!], $group: String, $currency: String, $asOf: Int, $from: Int, $to: Int, $assumptions: Assumptions,
    $metrics: [String!]!, $rule: AggregationRule, $ofMetrics: Boolean!
  ) {
    portfolio(insurers: $insurers, group: $group, currency: $currency, asOf: $asOf) {
      observations(from: $from, to: $to, assumptions: $assumptions, metrics: $metrics, aggregation: $rule)
        @include(if: $ofMetrics) { metric year excluded { ...Exclusion } }
      liabilities(from: $from, to: $to, assumptions: $assumptions) @skip(if: $ofMetrics) { year excluded { ...Exclusion } }
    }
  }`,
  [EXCLUSION],
);

/** The rows of an aggregated table, with the insurers that each leaves out. */
async function requestTotals(client: Client, table: string, choice: ExportChoice): Promise<Total[]> {
  const { weightedBy, sum, ...chosen } = choice;
  const rule = weightedBy || sum ? { weightedBy } : null;
  const { portfolio } = await client.request(TOTALS, { ...chosen, rule, ofMetrics: table === "observations" });
  return portfolio.observations ?? portfolio.liabilities ?? [];
}

/** What the table itself has no place for: the flags that had no effect, and who is not in a total. */
async function noteOmissions(client: Client, table: string, parameters: URLSearchParams): Promise<void> {
  const { parseExportChoice } = await import("../../analysis/export/export-choice.js");
  const { unusedChoices } = await import("../../analysis/export/unused-choices.js");
  const choice = parseExportChoice(parameters);
  for (const warning of unusedChoices(table, choice)) note(`warning: ${warning}`);
  if (choice.aggregate) noteExclusions(await requestTotals(client, table, choice));
}

async function runExport(table: string, flags: ExportFlags, self: Command): Promise<void> {
  const { data, output, json, format: given, debug: _debug, ...choices } = flags;
  const ending = extname(output ?? "")
    .slice(1)
    .toLowerCase();
  const format = given ?? (json ? "json" : FORMATS.includes(ending) ? ending : "csv");
  for (const warning of noEffect({ "--json": json && format !== "json" && "--format takes its place" }))
    note(`warning: ${warning}`);
  const toTerminal = output === undefined && process.stdout.isTTY;
  if (toTerminal && (format === "xlsx" || format === "parquet"))
    self.error(`error: name a file for ${format} with --output`);
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(choices))
    for (const item of [value].flat()) parameters.append(name, String(item));
  await withClient({ data }, async (client) => {
    await chooseInsurers(client, undefined, flags.asOf);
    const body = await client.connection.download(`${table}.${format}`, parameters);
    if (output !== undefined) await saveFile(body, output);
    else
      await pipeline(toTerminal ? forTerminal(body) : body, process.stdout, { end: false }).catch(
        (error: NodeJS.ErrnoException) => {
          if (error.code !== "EPIPE") throw error;
        },
      );
    await noteOmissions(client, table, parameters);
  });
}

const exportCommand = withAssumptions(
  command("export", "write observations, positions, cash flows or the decay sample as a table")
    .addArgument(
      new Argument("[table]", "choose the table")
        .choices(["observations", "positions", "cash-flows", "decay-sample"])
        .default("observations"),
    )
    .option("--metrics <names>", "export these metrics, separated by commas")
    .option("--metric <name>", "export this metric, even if its name has a comma (repeatable)", list)
    .option("-o, --output <file>", "write to this file (default: standard output)")
    .addOption(choice("--format <format>", "write this format", FORMATS, "the file's ending, or else csv"))
    .addOption(choice("--shape <shape>", "write a row for each value, or a column for each metric", ["long", "wide"]))
    .option("--insurers <ids>", "include only these company codes, separated by commas")
    .option("--group <name>", "include only this group's members")
    .option("--currency <code>", "include only insurers that report in this currency")
    .option("--from <year>", "start with this year", integer)
    .option("--to <year>", "end with this year", integer)
    .option("--aggregate", "take the insurers together as one portfolio")
    .option("--weighted-by <metric>", "with --aggregate, take a mean weighted by this metric")
    .option("--sum", "with --aggregate, add the values up")
    .option("--details", "add each row's warnings and sources, or the insurers that a total leaves out")
    .option("--no-totals", "leave the filed total lines out of positions"),
).action(runExport);

export const EXPORT_COMMANDS: readonly Command[] = [exportCommand];
