import { dayNumber } from "../../math/dates.js";
import { CouponCalendar } from "../../methods/assets/coupon-calendar.js";
import { duration, presentValue } from "../../methods/assets/discounted-flows.js";
import { allHoldings, valueHoldings, type HoldingOptions, type UncoveredCause } from "../../methods/assets/holdings.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { valueOrNull } from "../../methods/unavailable.js";
import { Holding } from "../../store/entities/holding.js";
import { select } from "../../store/read/select.js";
import { listUse, unusedAssumptions } from "../estimates/unused-settings.js";
import { loadInsurers, requireInsurer } from "../facts/insurers.js";
import type { Snapshot } from "../snapshot.js";
import { assetSides } from "./asset-sides.js";

export interface ValuedBond extends Holding {
  /** The value with accrued interest. Null, like `estimatedDuration`, where there is a `cause`. */
  readonly price: number | null;
  readonly estimatedDuration: number | null;
  readonly cause: UncoveredCause | null;
  readonly looksFloating: boolean;
}

export interface BondChoice {
  readonly insurer: string;
  readonly year: number;
  readonly uncovered?: boolean | null;
  readonly assumptions?: Assumptions | null;
}

function valueBond(bond: Holding, calendar: CouponCalendar, options: HoldingOptions): ValuedBond {
  const column = (value: number | null) => Float64Array.of(value ?? NaN);
  const { flows, uncovered, looksFloating } = valueHoldings(
    {
      par: column(bond.par),
      coupon: column(bond.coupon),
      maturity: column(bond.maturity === null ? null : dayNumber(bond.maturity)),
      bookValue: column(bond.bookValue),
      fairValue: column(bond.fairValue),
      duration: column(bond.duration),
      floating: column(bond.floating === null ? null : Number(bond.floating)),
      names: [[bond.description, bond.assetClass].join(" ")],
    },
    calendar,
    options,
  );
  const cause = uncovered.at(0)?.cause ?? null;
  return {
    ...bond,
    cause,
    looksFloating: looksFloating.count > 0,
    price: cause ? null : presentValue(flows),
    estimatedDuration: cause ? null : duration(flows),
  };
}

/** The places of an insurer's chosen bonds in its list, and a way to value some. Null if it has no list for the year. */
export async function chooseBonds(snapshot: Snapshot, choice: BondChoice) {
  requireInsurer(await loadInsurers(snapshot), choice.insurer);
  const { holdings, curve } = (await assetSides(snapshot, choice.assumptions ?? {})).of(choice.insurer, choice.year);
  if (!holdings) return null;
  const ordinals = choice.uncovered
    ? holdings.uncovered.flatMap((each) => each.positions).sort((a, b) => a - b)
    : [...Array(allHoldings(holdings).count).keys()];
  const { listId } = holdings;
  const value = async (ordinal: number[]) => {
    const bonds = await select(snapshot.db, Holding, { where: { listId, ordinal } });
    const calendar = new CouponCalendar(choice.year, valueOrNull(curve));
    const places = new Map(ordinal.map((each, place) => [each, place]));
    const place = (bond: Holding) => places.get(bond.ordinal) ?? 0;
    return bonds.sort((a, b) => place(a) - place(b)).map((bond) => valueBond(bond, calendar, holdings));
  };
  return { listId, ordinals, value, warnings: unusedAssumptions(choice.assumptions, [listUse(holdings)]) };
}

/** Some of an insurer's bonds in filed order, each valued by itself. */
export async function bondPage(snapshot: Snapshot, choice: BondChoice, page: { first: number; offset: number }) {
  const bonds = await chooseBonds(snapshot, choice);
  if (!bonds) return null;
  const nodes = await bonds.value(bonds.ordinals.slice(page.offset, page.offset + page.first));
  return { totalCount: bonds.ordinals.length, nodes, warnings: bonds.warnings };
}
