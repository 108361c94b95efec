import { ANNUITY_SECTION } from "../exhibit5/lines.js";
import { isUnavailable } from "../unavailable.js";
import { classify } from "../valuation-standards/index.js";
import type { Position, Positions } from "./positions.js";
import { ageIn, isValued, RESERVE_TYPES, type Standard } from "./standards.js";

/** All that a position's cash flows depend on. */
export interface Block {
  /** An index into `RESERVE_TYPES`. */
  readonly type: number;
  /** Null for an undated line, which takes a stand-in age. */
  readonly age: number | null;
  readonly rate: number;
  readonly table: string | null;
  /** Lacks a table or a rate, and so is valued only under `imputeMissing`. */
  readonly imputed: boolean;
}

function meanRate(positions: readonly Position[]): number | null {
  let weight = 0;
  let weighted = 0;
  for (const { standard, reserve } of positions) {
    weight += reserve;
    weighted += reserve * (standard.rate ?? 0);
  }
  return weight > 0 ? weighted / weight : null;
}

/** The mean rate of the section's valued lines that share an issue year with this one; failing that, of all. */
function standInRate({ section, parts }: Standard, positions: Positions): number | null {
  const valued = [...positions.values()].filter(
    ({ standard, reserve }) => reserve > 0 && standard.section === section && isValued(standard),
  );
  const sharing = valued.filter(({ standard }) => parts.issueYears.some((y) => standard.parts.issueYears.includes(y)));
  return meanRate(sharing) ?? meanRate(valued);
}

/** Null for a line that no assumption values. */
export function blockOf(standard: Standard, year: number, positions: Positions): Block | null {
  const age = ageIn(year, standard);
  const table = standard.parts.mortalityTable;
  if (isValued(standard)) {
    return { type: RESERVE_TYPES.indexOf(standard.type), age, rate: standard.rate, table, imputed: false };
  }
  if (standard.section > ANNUITY_SECTION) return null;
  const type = classify({ ...standard.parts, mortalityTable: "any", rate: 0.01 }, standard.section);
  if (isUnavailable(type)) return null;
  const rate = standard.rate ?? standInRate(standard, positions);
  return rate === null ? null : { type: RESERVE_TYPES.indexOf(type), age, rate, table, imputed: true };
}
