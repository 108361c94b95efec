import { clamp } from "../../math/clamp.js";
import { sumBy } from "../../math/sum.js";
import { HIGHEST_FILED_OUTFLOW, isLife, lineClass, type ProductLine } from "../exposure/product-lines.js";
import { cellOf, CELLS, type Profile } from "./decay-profile.js";
import { OLDEST_AGE } from "./decay-sample.js";
import type { Ledger } from "./ledger.js";
import { publishedDecay } from "./published-decay.js";
import { RESERVE_TYPES } from "./standards.js";

/** What one year's product lines say of the pace at which an insurer's annuities are paid out. */
export interface FiledPace {
  /** The least decay of each of `RESERVE_TYPES`; null where no matching line shows one. */
  readonly floors: readonly (number | null)[];
  /** Over all annuity lines, net of reinsurance. Null where none gives its deductions, or none has an opening reserve. */
  readonly annuities: Outflow | null;
}

interface Outflow {
  readonly opening: number;
  readonly deductions: number;
}

/** A ledger with the paces that its insurer filed, by year. Only the `FILED` model needs them. */
export interface PacedLedger extends Ledger {
  readonly paces?: ReadonlyMap<number, FiledPace>;
}

function outflow(lines: readonly ProductLine[]): Outflow | null {
  const opening = sumBy(lines, (line) => line.opening ?? 0);
  if (opening <= 0 || lines.every(({ deductions }) => deductions === null)) return null;
  return { opening, deductions: sumBy(lines, (line) => line.deductions ?? 0) };
}

export function filedPace(lines: readonly ProductLine[]): FiledPace {
  const annuities = outflow(lines.filter((line) => !isLife(line)));
  const matching = {
    LIFE: null,
    IMMEDIATE_ANNUITY: outflow(lines.filter((line) => lineClass(line) === "PAYOUT")),
    DEFERRED_ANNUITY: outflow(lines.filter((line) => lineClass(line) === "DEFERRED")),
    OTHER_ANNUITY: annuities,
  };
  const floors = RESERVE_TYPES.map((type) => {
    const filed = matching[type];
    return filed && clamp(filed.deductions / filed.opening, 0, HIGHEST_FILED_OUTFLOW);
  });
  return { floors, annuities };
}

/** The `FILED` model: the published profile, under which no annuity decays more slowly than its kind just did. */
export function filedProfile({ floors }: Pick<FiledPace, "floors">): Profile {
  const profile = new Float64Array(CELLS);
  floors.forEach((floor, type) => {
    for (let age = 1; age <= OLDEST_AGE; age++)
      profile[cellOf(type, age)] = Math.max(publishedDecay(type, age), floor ?? -Infinity);
  });
  return profile;
}
