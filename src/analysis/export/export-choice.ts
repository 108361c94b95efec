import { z } from "zod";
import { isIsoDate } from "../../math/dates.js";
import type { Assumption } from "../../methods/assumption.js";
import { ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";
import { type Assumptions, resolveAssumptions } from "../../methods/liabilities/assumptions.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";

const number = z.string().pipe(z.coerce.number("expected a number"));
const integer = number.pipe(z.int32("expected a whole number"));
const flag = z.stringbool();
const oneOf = <const Values extends readonly string[]>(values: Values) =>
  z
    .string()
    .transform((text) => text.toUpperCase().replaceAll("-", "_"))
    .pipe(z.enum(values));
const date = z.string().refine(isIsoDate, "expected a date such as 2024-12-31");

function parameter({ kind = "number", choices }: Assumption) {
  if (kind === "choice") return oneOf(Object.keys(choices?.values ?? {}));
  return { number, year: integer, date, boolean: flag, curve: z.string() }[kind];
}

const ASSUMPTION_PARAMETERS: object = Object.fromEntries(
  Object.entries(ASSUMPTIONS).map(([name, assumption]) => [name, parameter(assumption)]),
);

const SINGLE = z
  .object({
    ...ASSUMPTION_PARAMETERS,
    group: z.string(),
    currency: z.string(),
    from: integer,
    to: integer,
    asOf: integer,
    aggregate: flag,
    sum: flag,
    weightedBy: z.string(),
    shape: oneOf(["LONG", "WIDE"]),
    totals: flag,
  })
  .partial();

/** `metrics=a,b` is a list; `metric=a` may be repeated, for a name with a comma in it. */
const LISTS = ["metrics", "metric", "insurers", "insurer"];

function listOf(parameters: URLSearchParams, one: string): string[] {
  const listed = parameters.getAll(`${one}s`).flatMap((text) => text.split(",").map((item) => item.trim()));
  return [...new Set([...listed, ...parameters.getAll(one)])].filter((item) => item !== "");
}

/** An unknown parameter is refused: a misspelt assumption would otherwise give other figures without a word. */
export function parseExportChoice(parameters: URLSearchParams) {
  const known = [...Object.keys(SINGLE.shape), ...LISTS];
  for (const name of parameters.keys()) {
    if (!known.includes(name)) throw new Refusal(`An export takes no parameter "${name}".${didYouMean(name, known)}`);
    if (!LISTS.includes(name) && parameters.getAll(name).length > 1)
      throw new Refusal(`The parameter "${name}" is given twice.`);
  }
  // A dashboard's unset variable arrives as an empty parameter.
  const parsed = SINGLE.safeParse(Object.fromEntries([...parameters].filter(([, value]) => value.trim() !== "")));
  if (!parsed.success)
    throw new Refusal(
      "The export's parameters are wrong:",
      parsed.error.issues.map(({ path, message }) => `${path.join()}: ${message}`),
    );
  const given = Object.entries(parsed.data).filter(([name]) => name in ASSUMPTIONS);
  const assumptions: Assumptions = Object.fromEntries(given);
  resolveAssumptions(assumptions);
  const insurers = listOf(parameters, "insurer");
  return {
    ...parsed.data,
    assumptions,
    metrics: listOf(parameters, "metric"),
    insurers: insurers.length > 0 ? insurers : null,
  };
}

export type ExportChoice = ReturnType<typeof parseExportChoice>;
