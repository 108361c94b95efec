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
    .argument("[insurer]", "calibrate to it: a company code, or part of a name (default: the German market of 2015)")
    .option("--paths <count>", "paths to draw (default 80000), of which the top 5% are kept", integer)
    .option("--years <count>", "years to simulate (default 10)", integer)
    .option("--seed <number>", "of the random paths (default 1)", integer)
    .addOption(choice("--model <model>", "how policyholders respond", ["DYNAMIC", "CONSTANT", "MVA"]))
    .addOption(choice("--strategy <strategy>", "how assets are rebalanced", ["CONSTANT_WEIGHTS", "DURATION_MATCHING"]))
    .option("--set <name=value>", "any parameter, as in penalty=0.05 (repeatable)", setting)
    .option("--parameters <file>", "a JSON object of parameters")
    .option("--market-path <file>", "one path of the markets, as JSON, in place of random ones")
    .option("--versus <name=value>", "compare with this change on the same paths (repeatable)", setting)
    .option("--series <name>", "print this output's percentiles, not the main medians (repeatable)", list)
    .option("--inputs", "also list every parameter and where it came from"),
).action(simulate);

export const SURRENDER_COMMANDS: readonly Command[] = [surrenderCommand];
