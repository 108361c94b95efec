import { readFile } from "node:fs/promises";
import { type Command, InvalidArgumentError } from "commander";
import { graphql, type SchemaType } from "../../../requests/graphql.js";
import { Refusal } from "../../../runtime/refusal.js";
import { chooseInsurer } from "../../choose-insurers.js";
import { withClient } from "../../client.js";
import { choice, command, type EstimateFlags, integer, list, withAsOf } from "../../flags.js";
import { runJob } from "../../run-job.js";
import { DEFAULT_SERIES, printSimulation, requestReport } from "./report.js";

interface SurrenderFlags extends EstimateFlags {
  readonly paths?: number;
  readonly years?: number;
  readonly seed?: number;
  readonly model?: string;
  readonly strategy?: string;
  readonly set?: [string, unknown][];
  readonly parameters?: string;
  readonly marketPath?: string;
  readonly series?: string[];
  readonly versus?: [string, unknown][];
  readonly inputs?: boolean;
}

const START = graphql(`
  mutation StartSimulation(
    $parameters: SurrenderParameters, $path: MarketPath, $insurer: ID, $seed: Int, $asOf: Int,
    $counterfactuals: [SurrenderParameters!]
  ) {
    job: startSurrenderSimulation(
      parameters: $parameters, path: $path, insurer: $insurer, seed: $seed, asOf: $asOf,
      counterfactuals: $counterfactuals
    ) { id }
  }`);

/** For a repeated flag `name=value`, where the value is JSON or else a word. */
function setting(text: string, earlier: [string, unknown][] = []): [string, unknown][] {
  const [, name, value] = /^\s*(\w+)\s*=\s*(\S.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected name=value, as in penalty=0.05.");
  try {
    return [...earlier, [name, JSON.parse(value)]];
  } catch {
    return [...earlier, [name, value.trim().toUpperCase().replaceAll("-", "_")]];
  }
}

async function readObject(file: string): Promise<Record<string, unknown>> {
  const text = await readFile(file, "utf8").catch((error: NodeJS.ErrnoException) => {
    throw new Refusal(`${file}: it cannot be read (${error.code}).`);
  });
  try {
    const value: unknown = JSON.parse(text.trim());
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return { ...value };
  } catch (error) {
    throw new Refusal(`${file}: it is not JSON (${(error as Error).message}).`);
  }
  throw new Refusal(`${file}: it must hold one JSON object.`);
}

/** A file can key its spreads by issuer, which GraphQL cannot. The server checks the rest. */
async function readPath(file: string) {
  const path = await readObject(file);
  if (path.spreads && !Array.isArray(path.spreads))
    path.spreads = Object.entries(path.spreads).map(([issuer, values]: [string, unknown]) => ({ issuer, values }));
  return path as SchemaType<"MarketPath">;
}

async function simulate(wanted: string | undefined, flags: SurrenderFlags): Promise<void> {
  const { paths, years, model: surrenderModel, strategy, seed, asOf } = flags;
  // Checked here too, for messages in the words of the parameters rather than of GraphQL's variables.
  const [{ checkOverrides }, { requireOutput }] = await Promise.all([
    import("../../../methods/surrender-simulation/checks.js"),
    import("../../../methods/surrender-simulation/outputs.js"),
  ]);
  const parameters = {
    ...checkOverrides(flags.parameters === undefined ? {} : await readObject(flags.parameters)),
    ...checkOverrides(Object.fromEntries(flags.set ?? [])),
    ...checkOverrides({ paths, years, surrenderModel, strategy }),
  };
  const path = flags.marketPath === undefined ? undefined : await readPath(flags.marketPath);
  const versus = flags.versus && checkOverrides(Object.fromEntries(flags.versus));
  const outputs = [...new Set(flags.series ?? DEFAULT_SERIES)].map(requireOutput);
  await withClient(flags, async (client) => {
    const insurer = wanted === undefined ? null : await chooseInsurer(client, wanted, asOf);
    const variables = { parameters, path, insurer, seed, asOf, counterfactuals: versus && [versus] };
    const id = await runJob(client, START, variables);
    printSimulation(await requestReport(client, id, outputs, versus), outputs, flags);
  });
}

const surrenderCommand = withAsOf(
  command("surrender", "simulate surrenders and forced sales as interest rates rise")
    .argument("[insurer]", "choose an insurer by company code or part of its name (default: the German market of 2015)")
    .option(
      "--paths <count>",
      "draw this many paths and keep the 5% in which rates rise most (default: 80000)",
      integer,
    )
    .option("--years <count>", "simulate this many years (default: 10)", integer)
    .option("--seed <number>", "use this random seed (default: 1)", integer)
    .addOption(choice("--model <model>", "choose how policyholders respond to rates", ["DYNAMIC", "CONSTANT", "MVA"]))
    .addOption(
      choice("--strategy <strategy>", "choose how the insurer rebalances its assets", [
        "CONSTANT_WEIGHTS",
        "DURATION_MATCHING",
      ]),
    )
    .option("--set <name=value>", "set a parameter, as in penalty=0.05 (repeatable)", setting)
    .option("--parameters <file>", "read parameters from this JSON file")
    .option("--market-path <file>", "follow the one market path in this JSON file instead of random ones")
    .option("--versus <name=value>", "compare with this change on the same paths (repeatable)", setting)
    .option("--series <name>", "print this output's percentiles instead of the usual medians (repeatable)", list)
    .option("--inputs", "also list every parameter and where it came from"),
).action(simulate);

export const SURRENDER_COMMANDS: readonly Command[] = [surrenderCommand];
