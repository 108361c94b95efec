import {
  accountingDuration,
  type AccountingDuration,
  accountingInputs,
  compareSides,
  type SideName,
  type TimePassing,
} from "../../methods/accounting/accounting-duration.js";
import type { SideWarning } from "../../methods/accounting/estimator.js";
import { accountingGroup, type AccountingGroup, type Pooling } from "../../methods/accounting/group.js";
import {
  ACCOUNTING_DERIVATIONS,
  ACCOUNTING_FIGURES,
  ageDerivations,
  BOND_YIELD_SERIES,
  RESERVE_SHARE,
} from "../../methods/accounting/inputs.js";
import { Figures } from "../../methods/balance-sheet/figures.js";
import { isUnavailable, reasonOrNull, type Unavailable } from "../../methods/unavailable.js";
import { type Cohort, cohortOf, type EstimateMethod, type Estimator, gatherWarnings } from "../estimates/cohort.js";
import { fromRateSeries, yearlyMeans } from "../estimates/market-rates.js";
import { figurePanel, type FigurePanel, reportedWarnings, type SourcedInput } from "../estimates/stored-figures.js";
import { noEffect } from "../estimates/unused-settings.js";
import { loadFigureNames } from "../facts/figures.js";
import { loadInsurers } from "../facts/insurers.js";
import type { Snapshot } from "../snapshot.js";

const RESULTS = [
  "accountingAssetDuration",
  "accountingLiabilityDuration",
  "accountingGap",
  "accountingWeightedGap",
  "accountingEquityDuration",
];

export interface AccountingChoice {
  readonly timePassing?: TimePassing | null;
  readonly pooling?: Pooling | null;
}

export interface AccountingMember extends AccountingDuration {
  readonly insurerId: string;
  readonly figures: Figures;
}

export interface AccountingEstimate extends Cohort<AccountingMember> {
  readonly timePassing: TimePassing;
  readonly pooling: Pooling;
  readonly figures: FigurePanel;
  readonly result: AccountingDuration;
  readonly group: AccountingGroup<AccountingMember> | Unavailable;
}

/** Each insurer-year's figures with their derivations. */
export async function accountingFigures(snapshot: Snapshot) {
  const shares = [...(await loadFigureNames(snapshot)).keys()].filter((name) => RESERVE_SHARE.test(name));
  const [panel, yields, ...marketRates] = await Promise.all([
    figurePanel(snapshot, [...ACCOUNTING_FIGURES, ...RESULTS, ...shares]),
    yearlyMeans(snapshot, BOND_YIELD_SERIES),
    fromRateSeries(snapshot, "assetMarketRate"),
    fromRateSeries(snapshot, "liabilityMarketRate"),
  ]);
  const of = (insurerId: string, year: number) => {
    const stored = panel.of(insurerId, year);
    const own = shares.filter((name) => stored.get(name) !== undefined);
    const derivations = [
      ...ACCOUNTING_DERIVATIONS,
      ...ageDerivations(own, year, yields),
      ...marketRates.map((rate) => rate(year)),
    ];
    return new Figures(stored, derivations);
  };
  return { panel, of };
}

export async function accountingEstimator(
  snapshot: Snapshot,
  choice: AccountingChoice,
): Promise<Estimator<AccountingEstimate>> {
  const [timePassing, pooling] = [choice.timePassing ?? "PUBLISHED", choice.pooling ?? "POOLED"];
  const [{ panel, of }, insurers] = await Promise.all([accountingFigures(snapshot), loadInsurers(snapshot)]);
  return (insurerIds, year) => {
    const candidates = insurerIds.map((insurerId) => {
      const figures = of(insurerId, year);
      return { insurerId, figures, ...accountingDuration(figures, timePassing) };
    });
    const cohort = cohortOf(insurers, year, candidates, ({ gap }) => reasonOrNull(gap));
    const group = cohort.unavailable ?? accountingGroup(cohort.members, pooling, timePassing);
    const result =
      candidates.length === 1 ? candidates[0] : isUnavailable(group) ? compareSides(group, group) : group.result;
    return { ...cohort, timePassing, pooling, figures: panel, result, group };
  };
}

function inputs({ members, year, figures, timePassing }: AccountingEstimate): SourcedInput[] {
  return members.flatMap((member) =>
    figures.withPlaces(member.insurerId, year, accountingInputs(member.figures, timePassing)),
  );
}

const WARNINGS: Record<SideWarning, string> = {
  SMALL_RATE_CHANGE:
    "the book and market rates are less than 0.005 apart, so a small error in either moves the duration far.",
  NON_POSITIVE_DURATION: "the duration is not positive: the value did not move against the rate.",
};

function sideWarnings(result: AccountingDuration): string[] {
  return (["assets", "liabilities"] satisfies SideName[]).flatMap((name) => {
    const side = result[name];
    return isUnavailable(side) ? [] : side.warnings.map((code) => `For the ${name}, ${WARNINGS[code]}`);
  });
}

function warnings({ members, result, pooling }: AccountingEstimate): string[] {
  const own = gatherWarnings(
    members.map((member) => [...sideWarnings(member), ...reportedWarnings(member.figures, RESULTS)]),
  );
  if (members.length > 1) return [...sideWarnings(result), ...own];
  return [...own, ...noEffect({ pooling: pooling !== "POOLED" && "there are not several insurers to combine" })];
}

export const ACCOUNTING_METHOD: EstimateMethod<AccountingEstimate> = { version: "1", inputs, warnings };
