import { groupBy } from "../../math/group.js";
import { subsidiariesCountedTwice } from "../../methods/balance-sheet/subsidiaries.js";
import type { BalanceSheet } from "../../methods/exposure/balance-sheet.js";
import { addValuations, type Valuation } from "../../methods/exposure/valuation.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, reasonOrNull, type Unavailable } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import type { ValuationCurve } from "../curves/valuation-curves.js";
import { type Cohort, cohortOf, type Estimator } from "../estimates/cohort.js";
import { loadInsurerYears } from "../facts/insurers.js";
import { membersByYear, type Portfolio, type YearRange } from "../portfolio.js";
import { cached, type Snapshot } from "../snapshot.js";
import {
  type BalanceSheets,
  exposureSettings,
  type ExposureSettings,
  loadBalanceSheets,
  type ValuedSheet,
} from "./balance-sheets.js";

export interface ExposureMember {
  readonly insurerId: string;
  readonly valued: ValuedSheet | Unavailable;
}

/** The balance sheets of one insurer or several in one year, added up. */
export interface ValuedBook {
  readonly basis: BalanceSheets;
  readonly year: number;
  readonly insurerIds: readonly string[];
  readonly sheets: readonly BalanceSheet[];
  readonly curve: ValuationCurve;
  /** The members' surplus that other members carry as stock. It is left out of `valuation`. */
  readonly subsidiaries: number;
  readonly valuation: Valuation;
}

export interface ExposureEstimate extends Cohort<ExposureMember> {
  readonly basis: BalanceSheets;
  readonly isGroup: boolean;
  readonly book: ValuedBook | Unavailable;
}

/** Some insurers in one year. */
export interface ExposureChoice {
  readonly basis: BalanceSheets;
  readonly insurerIds: readonly string[];
  readonly year: number;
  /** Whether they all belong together. Otherwise only those do that share a NAIC group code. */
  readonly isGroup: boolean;
}

function addUp(
  { basis, year, isGroup }: Omit<ExposureChoice, "insurerIds">,
  members: readonly ExposureMember[],
): ValuedBook {
  const parts = members.flatMap(({ insurerId, valued }) => (isUnavailable(valued) ? [] : { insurerId, ...valued }));
  const subsidiaries = subsidiariesCountedTwice(
    parts.map(({ insurerId, sheet: { figures } }) => ({
      surplus: figures.surplus,
      affiliatedCommonStocks: figures.affiliatedCommonStocks,
      group: isGroup ? "all" : (basis.groupCodes.get(insurerId)?.get(year) ?? null),
    })),
  );
  const valuations = parts.map(({ valuation }) => valuation);
  return {
    basis,
    year,
    insurerIds: parts.map(({ insurerId }) => insurerId),
    sheets: parts.map(({ sheet }) => sheet),
    curve: parts[0].curve,
    subsidiaries,
    valuation: parts.length === 1 ? valuations[0] : addValuations(valuations, subsidiaries),
  };
}

function estimateExposure(choice: ExposureChoice, candidates: readonly ExposureMember[]): ExposureEstimate {
  const { basis, year, isGroup } = choice;
  const cohort = cohortOf(basis.insurers, year, candidates, ({ valued }) => reasonOrNull(valued));
  return { ...cohort, basis, isGroup, book: cohort.unavailable ?? addUp(choice, cohort.members) };
}

const valueMember = (basis: BalanceSheets, insurerId: string, year: number): ExposureMember => ({
  insurerId,
  valued: basis.valued(insurerId, year),
});

/** Under the default model, and whatever assumptions were imported. */
export async function exposureEstimator(snapshot: Snapshot, given: Assumptions): Promise<Estimator<ExposureEstimate>> {
  const basis = await loadBalanceSheets(snapshot, exposureSettings(given));
  return (insurerIds, year, group) => {
    const candidates = insurerIds.map((id) => valueMember(basis, id, year));
    return estimateExposure({ basis, insurerIds, year, isGroup: group !== undefined }, candidates);
  };
}

function valueMembers(snapshot: Snapshot, basis: BalanceSheets, year: number, insurerIds: readonly string[]) {
  const value = cached({ method: "balance-sheets", reads: FACT_KINDS }, (_snapshot, _key: unknown) =>
    pacedMap(insurerIds, (id) => valueMember(basis, id, year)),
  );
  return value(snapshot, [basis.settings, year, insurerIds]);
}

/** The same estimates as the estimator's, but paced and cached: the insurers of each year are valued together. */
export async function estimateChoices(
  snapshot: Snapshot,
  choices: readonly ExposureChoice[],
): Promise<ExposureEstimate[]> {
  const estimates = new Array<ExposureEstimate>(choices.length);
  for (const [basis, alike] of groupBy(choices.keys(), (i) => choices[i].basis)) {
    for (const [year, places] of groupBy(alike, (i) => choices[i].year)) {
      const ids = [...new Set(places.flatMap((i) => choices[i].insurerIds))].sort();
      const members = await valueMembers(snapshot, basis, year, ids);
      const byId = new Map(members.map((member) => [member.insurerId, member]));
      await pacedMap(places, (i) => {
        const candidates = choices[i].insurerIds.flatMap((id) => byId.get(id) ?? []);
        estimates[i] = estimateExposure(choices[i], candidates);
      });
    }
  }
  return estimates;
}

export interface ExposureRequest {
  readonly portfolio: Portfolio;
  readonly range: YearRange;
  readonly settings: ExposureSettings;
}

/** For each request, the years in which a member has product lines or an Exhibit 5. Ask for many at once. */
export async function estimateExposures(
  snapshot: Snapshot,
  requests: readonly ExposureRequest[],
): Promise<ExposureEstimate[][]> {
  const years = await loadInsurerYears(snapshot);
  const choices = new Array<ExposureChoice[]>(requests.length);
  for (const places of groupBy(requests.keys(), (i) => JSON.stringify(requests[i].settings)).values()) {
    const basis = await loadBalanceSheets(snapshot, requests[places[0]].settings);
    await pacedMap(places, (i) => {
      const { portfolio, range } = requests[i];
      choices[i] = membersByYear(portfolio, (id) => years.get(id), range)
        .filter(({ year, members }) => members.some((id) => basis.hasReserves(id, year)))
        .map(({ year, members }) => ({ basis, insurerIds: members, year, isGroup: portfolio.group !== undefined }));
    });
  }
  const estimates = await estimateChoices(snapshot, choices.flat());
  return choices.map(({ length }) => estimates.splice(0, length));
}
