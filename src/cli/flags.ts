import { Command, InvalidArgumentError, Option } from "commander";
import { isIsoDate } from "../math/dates.js";
import type { Assumption, AssumptionTable, Given } from "../methods/assumption.js";
import { BOND_ASSUMPTIONS, LIABILITY_ASSUMPTIONS } from "../methods/liabilities/assumption-table.js";
import type { Assumptions } from "../methods/liabilities/assumptions.js";

export interface StoreFlags {
  readonly data: string;
}

/** A command with the flags that every one has. */
export function command(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .addOption(
      new Option("--data <dir>", "use the store in this folder, unless DATABASE_URL names a PostgreSQL server")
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

const spell = (value: string) => value.toLowerCase().replaceAll("_", "-");

/** A flag for an enum of the API: `year-end` gives YEAR_END. */
export function choice(flags: string, description: string, values: readonly string[], usual?: string): Option {
  const spelled = values.map(spell).join(", ");
  const help = `${description} (choices: ${spelled}${usual === undefined ? "" : `; default: ${usual}`})`;
  return new Option(flags, help).argParser((text) => {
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
    .option("--as-of <revision>", "read the store as of this revision", integer)
    .option("--json", "print the result as JSON");
}

function assumptionFlag(name: string, assumption: Assumption): Option {
  const { kind = "number", choices, unit = kind, default: value } = assumption;
  const flag = name.replace(/[A-Z]/g, "-$&").toLowerCase();
  const text = assumption.description.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, "");
  // Without the null, commander would pass true for an absent --no- flag, as if the user had chosen it.
  if (kind === "boolean")
    return value
      ? new Option(`--no-${flag}`, `turn off the assumption that ${text}`).default(null)
      : new Option(`--${flag}`, text);
  if (kind === "choice")
    return choice(`--${flag} <choice>`, text, Object.keys(choices?.values ?? {}), spell(`${value}`));
  const help = value === null ? text : `${text} (default: ${value})`;
  const parse = { number, year: integer, date, curve: String, name: String }[kind];
  return new Option(`--${flag} <${unit}>`, help).argParser<unknown>(parse);
}

export function withAssumptionFlags(target: Command, table: AssumptionTable): Command {
  for (const [name, assumption] of Object.entries(table))
    target.addOption(assumptionFlag(name, assumption).helpGroup("Assumptions:"));
  return target;
}

/** Only those that were given: a method may have defaults of its own. */
export function givenIn<Table extends AssumptionTable>(flags: NoInfer<Given<Table>>, table: Table): Given<Table> {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => name in table)) as Given<Table>;
}

const WITH_FLAGS = { ...LIABILITY_ASSUMPTIONS, ...BOND_ASSUMPTIONS };

/** Adds `--as-of`, `--json` and a flag for each assumption about liabilities and bonds. */
export const withAssumptions = (target: Command) => withAssumptionFlags(withAsOf(target), WITH_FLAGS);

export const assumptionsIn = (flags: Assumptions) => givenIn(flags, WITH_FLAGS);
