import { z } from "zod";
import { ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";
import { type Assumptions, resolveAssumptions } from "../../methods/liabilities/assumptions.js";
import { assumptionParameters, assumptionsAmong, flag, integer, listOf, oneOf, parseParameters } from "./parameters.js";

const SINGLE = z
  .object({
    ...assumptionParameters(ASSUMPTIONS),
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
    details: flag,
  })
  .partial();

const LISTS = ["metrics", "metric", "insurers", "insurer"];

export function parseExportChoice(parameters: URLSearchParams) {
  const parsed = parseParameters(parameters, SINGLE, LISTS, "export");
  const assumptions: Assumptions = assumptionsAmong(parsed, ASSUMPTIONS);
  resolveAssumptions(assumptions);
  const insurers = listOf(parameters, "insurer");
  return {
    ...parsed,
    assumptions,
    metrics: listOf(parameters, "metric"),
    insurers: insurers.length > 0 ? insurers : null,
  };
}

export type ExportChoice = ReturnType<typeof parseExportChoice>;
