import { joinFlows, scaledTo } from "../../methods/assets/discounted-flows.js";
import { combineAll } from "../../methods/balance-sheet/combine.js";
import type { BothSides } from "../../methods/gaps/scenario.js";
import { totalFlows, type TypeFlows } from "../../methods/liabilities/book-flows.js";
import { discountFactors, HORIZON } from "../../methods/liabilities/cash-flows.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { flowsOf } from "../liabilities/flows.js";
import type { Snapshot } from "../snapshot.js";
import { isReported, type GapEstimate, type GapMember } from "./estimate.js";

const YEARS = Array.from({ length: HORIZON }, (_, i) => i + 1);

function sidesOf(member: GapMember, byType: readonly TypeFlows[] | null): BothSides | Unavailable {
  const { insurerId, side, book, gap } = member;
  if (isReported(member) || !byType || !book.curve || isUnavailable(side.duration)) {
    return unavailable("MISSING_INPUT", `The gap of ${insurerId} is a reported figure, which has no cash flows.`);
  }
  const [assetFlows, amounts] = [side.duration.flows, totalFlows(byType)];
  const values = Array.from(discountFactors(book.curve), (factor, h) => factor * amounts[h]);
  return combineAll([gap.assets, gap.liabilities], ([assets, liabilities]) => ({
    assets: scaledTo(assetFlows, assets),
    liabilities: scaledTo({ times: YEARS, values }, liabilities),
  }));
}

/** The cash flows behind each gap, scaled up to all assets and all liabilities. Ask for many at once. */
export async function bothSidesOf(
  snapshot: Snapshot,
  estimates: readonly GapEstimate[],
): Promise<(BothSides | Unavailable)[]> {
  const members = estimates.flatMap((estimate) => (estimate.unavailable ? [] : estimate.members));
  const flows = await flowsOf(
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
