import { Command, InvalidArgumentError, Option } from "commander";
import { isIsoDate } from "../math/dates.js";
import { type Assumptions, DECAY_MODELS, resolveAssumptions } from "../methods/liabilities/assumptions.js";

export interface StoreFlags {
  readonly data: string;
}

/** A command with the flags that every one has. */
export function command(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .addOption(
      new Option("--data <dir>", "the embedded database's folder; DATABASE_URL names a server instead")
        .default("./lifepanel-data")
        .env("LIFEPANEL_DATA"),
    )
    .option("--debug", "show the stack trace of an unexpected error");
}

export function number(text: string): number {
  const value = Number(text);
  if (text.trim() === "" || !Number.isFinite(value)) throw new InvalidArgumentError("Expected a number.");
  return value;
}

export function integer(text: string): number {
  if (!/^-?\d{1,9}$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

export function date(text: string): string {
  if (!isIsoDate(text)) throw new InvalidArgumentError("Expected a date such as 2024-12-31.");
  return text;
}

/** For a flag that may be repeated. */
export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** For a repeated flag of the form `A=B`. */
export function pairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const at = text.lastIndexOf("=");
  if (at < 1 || at === text.length - 1) throw new InvalidArgumentError('Expected two names, as in "A=B".');
  return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1).trim() };
}

/** A flag for an enum of the API: `year-end` gives YEAR_END. */
export function choice(flags: string, description: string, values: readonly string[]): Option {
  const spelled = values.map((value) => value.toLowerCase().replaceAll("_", "-")).join(", ");
  return new Option(flags, `${description}: ${spelled}`).argParser((text) => {
    const value = values.find((one) => one.toUpperCase() === text.toUpperCase().replaceAll("-", "_"));
    if (value === undefined) throw new InvalidArgumentError(`Expected one of ${spelled}.`);
    return value;
  });
}

export interface EstimateFlags extends StoreFlags, Assumptions {
  readonly asOf?: number;
  readonly json?: boolean;
}

export function withAsOf(target: Command): Command {
  return target
    .option("--as-of <revision>", "read the store as it stood in this revision", integer)
    .option("--json", "print the result as JSON");
}

/** Adds `--as-of`, `--json` and a flag for each assumption. */
export function withAssumptions(target: Command): Command {
  return withAsOf(target)
    .addOption(choice("--decay-model <model>", "where decay comes from (default blended)", DECAY_MODELS))
    .option("--curve <name>", "the yield curve (default UST)")
    .addOption(choice("--curve-timing <timing>", "which of a year's curves", ["YEAR_END", "YEAR_AVERAGE"]))
    .option("--curve-date <date>", "value every year on this date's curve", date)
    .option("--flat-rate <fraction>", "one continuous zero rate in place of any curve", number)
    .option("--shift <fraction>", "add this to every zero rate", number)
    .option("--rate-sensitivity <number>", "move decay by this many times the shift", number)
    .addOption(choice("--basis <basis>", "before or after reinsurance", ["GROSS", "NET"]))
    .option("--impute-missing", "also value lines that state no table or no rate")
    .option("--fit-through <year>", "the last filing year that decay is fitted on", integer);
}

const ASSUMPTION_NAMES = Object.keys(resolveAssumptions());

/** Only those that were given: a method may have defaults of its own. */
export function assumptionsIn(flags: Assumptions): Assumptions {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => ASSUMPTION_NAMES.includes(name)));
}
