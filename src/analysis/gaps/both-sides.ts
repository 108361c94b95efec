import { type DiscountedFlows, joinFlows, scaledTo } from "../../methods/assets/discounted-flows.js";
import { combineAll } from "../../methods/balance-sheet/combine.js";
import type { BothSides } from "../../methods/gaps/scenario.js";
import { totalFlows, type TypeFlows } from "../../methods/liabilities/book-flows.js";
import { discountFactors, HORIZON } from "../../methods/liabilities/cash-flows.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { loadCashFlows } from "../liabilities/flows.js";
import type { Snapshot } from "../snapshot.js";
import { isReported, type GapEstimate, type GapMember } from "./estimate.js";
import type { ZeroCurve } from "../../methods/curves/zero-curve.js";
import type { Panel } from "../liabilities/panel.js";
import { groupBy } from "../../math/group.js";

const YEARS = Array.from({ length: HORIZON }, (_, i) => i + 1);

function discounted(byType: readonly TypeFlows[], curve: ZeroCurve): DiscountedFlows {
  const amounts = totalFlows(byType);
  return { times: YEARS, values: Array.from(discountFactors(curve), (factor, h) => factor * amounts[h]) };
}

function sidesOf(member: GapMember, byType: readonly TypeFlows[] | null): BothSides | Unavailable {
  const { insurerId, side, book, gap } = member;
  if (isReported(member) || !byType || !book.curve || isUnavailable(side.duration)) {
    return unavailable("MISSING_INPUT", `The gap of ${insurerId} is a reported figure, which has no cash flows.`);
  }
  const [assetFlows, liabilityFlows] = [side.duration.flows, discounted(byType, book.curve)];
  return combineAll([gap.assets, gap.liabilities], ([assets, liabilities]) => ({
    assets: scaledTo(assetFlows, assets),
    liabilities: scaledTo(liabilityFlows, liabilities),
  }));
}

/** The cash flows behind each gap, scaled up to all assets and all liabilities. Ask for many at once. */
export async function projectBothSides(
  snapshot: Snapshot,
  estimates: readonly GapEstimate[],
): Promise<(BothSides | Unavailable)[]> {
  const members = estimates.flatMap((estimate) => (estimate.unavailable ? [] : estimate.members));
  const flows = await loadCashFlows(
    snapshot,
    members.map(({ book }) => book),
  );
  const flowsByMember = new Map(members.map((member, i) => [member, flows[i]]));
  return estimates.map(
    (estimate) =>
      estimate.unavailable ??
      combineAll(
        estimate.members.map((member) => sidesOf(member, flowsByMember.get(member) ?? null)),
        (sides) => ({
          assets: joinFlows(sides.map(({ assets }) => assets)),
          liabilities: joinFlows(sides.map(({ liabilities }) => liabilities)),
        }),
      ),
  );
}

export interface DecayMove {
  /** One that has cash flows. */
  readonly estimate: GapEstimate;
  /** Added to the decay profile. */
  readonly decayShift: number;
}

const NOT_PROJECTED = unavailable("OUT_OF_RANGE", "The liabilities cannot be projected once their decay has moved.");

/** The liabilities' cash flows under a moved decay, on the gap's own curve and scale. Ask for many at once. */
export async function projectRespondingFlows(
  snapshot: Snapshot,
  moves: readonly DecayMove[],
): Promise<(DiscountedFlows | Unavailable)[]> {
  const results = new Map<DecayMove, DiscountedFlows | Unavailable>();
  for (const [decayShift, alike] of groupBy(moves, (move) => move.decayShift)) {
    for (const [panel, own] of groupBy(alike, ({ estimate }) => estimate.basis.panel)) {
      // Cash flows need only the panel's decay, so no filing is valued again.
      const moved: Panel = { ...panel, decay: { ...panel.decay, decayShift: panel.decay.decayShift + decayShift } };
      const members = own.flatMap(({ estimate }) => estimate.members);
      const flows = await loadCashFlows(
        snapshot,
        members.map(({ book }) => ({ ...book, panel: moved })),
      );
      const flowsByMember = new Map(members.map((member, i) => [member, flows[i]]));
      for (const move of own) {
        const each = move.estimate.members.map((member) => onScaleOf(member, flowsByMember.get(member)));
        results.set(move, combineAll(each, joinFlows));
      }
    }
  }
  return moves.map((move) => results.get(move) ?? NOT_PROJECTED);
}

function onScaleOf(
  { book: { curve, value }, gap }: GapMember,
  byType?: readonly TypeFlows[] | null,
): DiscountedFlows | Unavailable {
  if (!byType || !curve || !value) return NOT_PROJECTED;
  const { times, values } = discounted(byType, curve);
  return combineAll([gap.liabilities], ([all]) => ({ times, values: values.map((each) => (each * all) / value) }));
}
