import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { lapseFigureNamed } from "../../methods/mass-lapse/rates.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import { loadCatalogue } from "../metrics/catalogue.js";
import { metricValues } from "../metrics/values.js";
import type { Snapshot } from "../snapshot.js";

export interface InsurerYear {
  readonly insurerId: string;
  readonly year: number;
}

export type Variable = (row: InsurerYear) => number | string | Unavailable;

/** A metric, a text figure, `year` or `insurer`. A lapse metric also answers to its plain names. */
export async function loadVariable(
  snapshot: Snapshot,
  name: string,
  assumptions?: Assumptions | null,
): Promise<Variable> {
  if (name === "year") return (row) => row.year;
  if (name === "insurer" || name === "insurer_id") return (row) => row.insurerId;
  const known = (await loadCatalogue(snapshot)).has(name) ? name : (lapseFigureNamed(name) ?? name);
  const { of, stored } = await metricValues(snapshot, known, assumptions);
  return ({ insurerId, year }) => stored(insurerId, year)?.text ?? of(insurerId, year);
}

/** The same variable, with its values on these rows computed once, and without holding up other requests. */
export async function evaluatedOn(rows: readonly InsurerYear[], variable: Variable): Promise<Variable> {
  const values = new Map(await pacedMap(rows, (row) => [row, variable(row)] as const));
  return (row) => values.get(row) ?? variable(row);
}
