import { bindArguments, literalNumber, WHOLE } from "./arguments.js";
import type { Call } from "./syntax.js";
import { mistake } from "./tokens.js";

export const YEARLY_SUMMARIES = ["yearEnd", "yearMean", "monthEndMean", "yearSum", "runningSum"] as const;

export type YearlySummary = (typeof YEARLY_SUMMARIES)[number];

/** One value a year, common to all rows: `yearMean("vix")` of a series, or `yearEnd("UST", 10)` of a curve. */
export interface YearlyValue {
  readonly summary: YearlySummary;
  readonly source: string;
  /** In years. Given for a curve, and for nothing else. */
  readonly tenor?: number;
  /** The first year of a running sum. */
  readonly from?: number;
}

const TENOR = { wanted: "a tenor in years", allows: (years: number) => years > 0 && years <= 150 };

/** What the call asks for, if it is to one of the yearly summaries. Its column is supplied under the call's text. */
export function yearlyValue(call: Call): YearlyValue | undefined {
  const summary = YEARLY_SUMMARIES.find((name) => name === call.name);
  if (!summary) return undefined;
  const [source, tenor, from] = bindArguments(call, ["name", "tenor?", ...(summary === "runningSum" ? ["from?"] : [])]);
  if (source?.kind !== "string" && source?.kind !== "name") {
    throw mistake((source ?? call).place, "Expected the name of a stored series or curve");
  }
  return {
    summary,
    source: source.kind === "name" ? source.name : source.value,
    tenor: tenor && literalNumber(tenor, TENOR),
    from: from && literalNumber(from, WHOLE),
  };
}
