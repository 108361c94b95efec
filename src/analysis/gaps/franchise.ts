import { combineAll, isAvailable } from "../../methods/balance-sheet/combine.js";
import { franchise, type Franchise } from "../../methods/gaps/franchise.js";
import { exposure, netAssets } from "../../methods/gaps/gap.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { metricValues } from "../metrics/values.js";
import type { Snapshot } from "../snapshot.js";
import type { GapEstimate } from "./estimate.js";
import type { Exclusion } from "../estimates/cohort.js";

export type FranchiseFinder = (
  estimate: GapEstimate,
) => (Franchise & { readonly insurerCount: number; readonly excluded: readonly Exclusion[] }) | Unavailable;

const NO_MARKET_CAP = unavailable(
  "NON_POSITIVE_VALUE",
  "marketCap is not positive. Import the value of all the shares.",
);

/** The franchise of those members of a gap that have a market value and an equity duration. */
export async function franchiseFinder(snapshot: Snapshot, assumptions: Assumptions): Promise<FranchiseFinder> {
  const [marketCaps, durations] = await Promise.all([
    metricValues(snapshot, "marketCap"),
    metricValues(snapshot, "equityDuration", assumptions),
  ]);
  return ({ members, year, unavailable: why }) => {
    if (why) return why;
    const insurers = members.map(({ insurerId, gap }) =>
      combineAll(
        [marketCaps.of(insurerId, year), durations.of(insurerId, year), netAssets(gap), exposure(gap)],
        ([marketCap, equityDuration, net, moneyYears]) =>
          marketCap > 0 ? { marketCap, equityDuration, netAssets: net, exposure: moneyYears } : NO_MARKET_CAP,
      ),
    );
    const listed = insurers.filter(isAvailable);
    const excluded = insurers.flatMap((each, i) =>
      isUnavailable(each) ? { insurerId: members[i].insurerId, unavailable: each } : [],
    );
    if (listed.length === 0 && excluded.length > 0) return excluded[0].unavailable;
    return { ...franchise(listed), insurerCount: listed.length, excluded };
  };
}
