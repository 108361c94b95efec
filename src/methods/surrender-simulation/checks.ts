import type { z } from "zod";
import { grouped } from "../../math/format.js";
import { sum, sumBy } from "../../math/sum.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { DEFAULTS } from "./defaults.js";
import { choleskyFactor, keptPaths } from "./markets.js";
import { BOND_CLASSES, GIVEN_PATH, PARAMETERS, type GivenPath, type SurrenderParameters } from "./parameters.js";

/** Every output of every kept path is held until its percentiles are taken: about 110 MB at this limit. */
const MOST_PATH_YEARS = 500_000;

const OVERRIDES = PARAMETERS.partial();

/** The parameters that a caller names, each within its range. A null leaves a parameter as it is. */
export function checkOverrides(overrides: object): Partial<SurrenderParameters> {
  const given = Object.entries(overrides).filter(([, value]) => value !== null && value !== undefined);
  return parse(OVERRIDES, Object.fromEntries(given), "parameters");
}

/** `base` with the overrides, refused by name unless the whole makes sense. */
export function withOverrides(overrides: object, base = DEFAULTS): SurrenderParameters {
  const parameters = { ...base, ...checkOverrides(overrides) };
  refuseIfAny("parameters", [
    ...sizeProblems(parameters),
    ...weightProblems(parameters),
    ...repeated(parameters.issuers.map(({ name }) => name)).map((name) => `issuers names "${name}" twice.`),
    ...correlationProblems(parameters),
  ]);
  return parameters;
}

export function checkPath(given: unknown, { years, issuers }: SurrenderParameters): GivenPath {
  const path = parse(GIVEN_PATH, given, "path");
  const { spreads, ...returns } = path;
  const named = (spreads ?? []).map(({ issuer }) => issuer);
  const moving = issuers.slice(1).map(({ name }) => name);
  const lists = [...Object.entries(returns), ...(spreads ?? []).map((s) => [`spreads of ${s.issuer}`, s.values])];
  refuseIfAny("path", [
    ...lists
      .filter(([, values]) => values.length !== years)
      .map(([name, values]) => `${name} needs one value for each of the ${years} years, but has ${values.length}.`),
    ...named
      .filter((name) => !moving.includes(name))
      .map((name) =>
        name === issuers[0].name
          ? `spreads names "${name}", the first issuer, whose spread never moves.`
          : `spreads names "${name}", which is not an issuer.${didYouMean(name, moving)}`,
      ),
    ...repeated(named).map((name) => `spreads names "${name}" twice.`),
  ]);
  return path;
}

function* sizeProblems(parameters: SurrenderParameters): Iterable<string> {
  const { years, term } = parameters;
  if (years >= term) yield `years (${years}) must be less than term (${term}).`;
  const pathYears = keptPaths(parameters) * years;
  if (pathYears > MOST_PATH_YEARS) {
    yield `paths × tailShare × years is ${grouped(pathYears)}; the limit is ${grouped(MOST_PATH_YEARS)}.`;
  }
}

function* weightProblems({ allocation, issuers }: SurrenderParameters): Iterable<string> {
  const totals = new Map([["allocation", sum(Object.values(allocation))]]);
  for (const bondClass of BOND_CLASSES) {
    const members = issuers.filter((issuer) => issuer.class === bondClass);
    const shares = sumBy(members, ({ share }) => share);
    if (members.length > 0 || allocation[bondClass] > 0) totals.set(`The shares of the ${bondClass} issuers`, shares);
  }
  for (const [weights, total] of totals) {
    if (Math.abs(total - 1) > 1e-9) yield `${weights} must sum to 1, not ${Number(total.toPrecision(12))}.`;
  }
}

function* correlationProblems({ correlation, issuers }: SurrenderParameters): Iterable<string> {
  const rows = issuers.length + 1;
  if (correlation.length !== rows || correlation.some((row, i) => row.length !== i + 1)) {
    yield `correlation must list the rows below the diagonal: for these issuers, ${rows} rows of 1 to ${rows} numbers.`;
  } else if (!choleskyFactor(correlation)) {
    yield "correlation is not positive definite.";
  }
}

function repeated(names: string[]): string[] {
  return names.filter((name, i) => names.indexOf(name) !== i);
}

function parse<Schema extends z.ZodObject>(schema: Schema, value: unknown, subject: string): z.output<Schema> {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const known = Object.keys(schema.shape);
  throw refusal(subject, [...new Set(result.error.issues.flatMap((issue) => explain(issue, known)))]);
}

function explain(issue: z.core.$ZodIssue, known: string[]): string[] {
  const place = issue.path.map((key, i) => (typeof key === "number" ? `[${key}]` : `${i ? "." : ""}${String(key)}`));
  const name = place.join("");
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) =>
      name ? `${name} has no "${key}".` : `There is no "${key}".${didYouMean(key, known)}`,
    );
  }
  if (!issue.message.startsWith("must")) return [`${name || "It"} must be an object of named values.`];
  const shown = ["number", "string"].includes(typeof issue.input) ? `, not ${String(issue.input).slice(0, 40)}` : "";
  return [`${name} ${issue.message}${shown}.`];
}

function refuseIfAny(subject: string, problems: string[]): void {
  if (problems.length > 0) throw refusal(subject, problems);
}

function refusal(subject: string, problems: string[]): Refusal {
  return new Refusal(`The simulation's ${subject} cannot be used.`, problems.slice(0, 20));
}
