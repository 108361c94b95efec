import { z } from "zod";
import { isIsoDate } from "../../math/dates.js";
import type { Assumption, AssumptionTable, Given } from "../../methods/assumption.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";

const number = z.string().pipe(z.coerce.number("expected a number"));
export const integer = number.pipe(z.int32("expected a whole number"));
export const flag = z.stringbool();
export const oneOf = <const Values extends readonly string[]>(values: Values) =>
  z
    .string()
    .transform((text) => text.toUpperCase().replaceAll("-", "_"))
    .pipe(z.enum(values));
const date = z.string().refine(isIsoDate, "expected a date such as 2024-12-31");

function parameter({ kind = "number", choices }: Assumption) {
  if (kind === "choice") return oneOf(Object.keys(choices?.values ?? {}));
  return { number, year: integer, date, boolean: flag, curve: z.string(), name: z.string() }[kind];
}

export function assumptionParameters(table: AssumptionTable): object {
  return Object.fromEntries(Object.entries(table).map(([name, assumption]) => [name, parameter(assumption)]));
}

export function assumptionsAmong<Table extends AssumptionTable>(parsed: object, table: Table): Given<Table> {
  return Object.fromEntries(Object.entries(parsed).filter(([name]) => name in table)) as Given<Table>;
}

/** `metrics=a,b` is a list; `metric=a` may be repeated, for a name with a comma in it. */
export function listOf(parameters: URLSearchParams, one: string): string[] {
  const listed = parameters.getAll(`${one}s`).flatMap((text) => text.split(",").map((item) => item.trim()));
  return [...new Set([...listed, ...parameters.getAll(one)])].filter((item) => item !== "");
}

/**
 * An unknown parameter is refused: a misspelt assumption would otherwise give other figures without a word.
 * @param lists Those that may be repeated, and are read with `listOf`.
 */
export function parseParameters<Schema extends z.ZodObject>(
  parameters: URLSearchParams,
  schema: Schema,
  lists: readonly string[],
  what: "export" | "note",
): z.output<Schema> {
  const known = [...Object.keys(schema.shape), ...lists];
  const subject = what === "export" ? "An export" : "A note";
  for (const name of parameters.keys()) {
    if (!known.includes(name)) throw new Refusal(`${subject} takes no parameter "${name}".${didYouMean(name, known)}`);
    if (!lists.includes(name) && parameters.getAll(name).length > 1)
      throw new Refusal(`The parameter "${name}" is given twice.`);
  }
  // A dashboard's unset variable arrives as an empty parameter.
  const parsed = schema.safeParse(Object.fromEntries([...parameters].filter(([, value]) => value.trim() !== "")));
  if (parsed.success) return parsed.data;
  throw new Refusal(
    `The ${what}'s parameters are wrong:`,
    parsed.error.issues.map(({ path, message }) => `${path.join()}: ${message}`),
  );
}
