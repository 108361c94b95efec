import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { type AssumptionUse, VALUATION } from "../estimates/unused-settings.js";
import { membersByYear, type Portfolio } from "../portfolio.js";
import { type DurationChange, splitChange, type TwoYears } from "./change.js";
import { estimateLiabilities } from "./estimate.js";
import { loadCashFlows } from "./flows.js";
import { liabilityPanel } from "./panel.js";

function sizeOfMove({ before, after }: TwoYears): number {
  return before.duration === null || after.duration === null ? -1 : Math.abs(after.duration - before.duration);
}

/** The members whose duration moved most from the year before, of those that filed in both. Those with none come last. */
export async function largestMoves(
  portfolio: Portfolio,
  year: number,
  assumptions: Assumptions | null,
  count: number,
): Promise<DurationChange[]> {
  const panel = await liabilityPanel(portfolio.snapshot, assumptions);
  const pairs = portfolio
    .membersIn(year)
    .map((id) => ({
      before: estimateLiabilities(panel, [id], year - 1),
      after: estimateLiabilities(panel, [id], year),
    }))
    .filter(({ before, after }) => before.members.length > 0 && after.members.length > 0)
    .sort((a, b) => sizeOfMove(b) - sizeOfMove(a))
    .slice(0, count);
  const flows = await loadCashFlows(
    portfolio.snapshot,
    pairs.map(({ before }) => before),
  );
  return pairs.map((pair, i) => splitChange(pair, flows[i]));
}

export interface ShiftedEstimate {
  readonly insurerId: string;
  readonly year: number;
  readonly before: number;
  readonly after: number;
}

/** Earlier years' durations with the decay profile fitted without and with a year's filings, the largest shift first. */
export async function shiftedEstimates(
  portfolio: Portfolio,
  year: number,
  assumptions: Assumptions | null,
  count: number,
): Promise<ShiftedEstimate[]> {
  const [without, including] = await Promise.all(
    [year - 1, year].map((last) =>
      liabilityPanel(portfolio.snapshot, {
        ...assumptions,
        fitThrough: Math.min(last, assumptions?.fitThrough ?? last),
      }),
    ),
  );
  return membersByYear(portfolio, (id) => including.filers.get(id)?.years, { to: year - 1 })
    .flatMap(({ year: earlier, members }) =>
      members.flatMap((insurerId) => {
        const [before, after] = [without, including].map(
          (panel) => estimateLiabilities(panel, [insurerId], earlier).duration,
        );
        return before === null || after === null || before === after ? [] : { insurerId, year: earlier, before, after };
      }),
    )
    .sort((a, b) => Math.abs(b.after - b.before) - Math.abs(a.after - a.before))
    .slice(0, count);
}

export function shiftUse(year: number): AssumptionUse {
  return (name, given) =>
    name === "fitThrough" && (given.fitThrough ?? year) >= year
      ? `neither of the two profiles is fitted beyond ${year}`
      : VALUATION(name, given);
}
