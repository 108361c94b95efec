import { sumBy } from "../../math/sum.js";
import { ASSET_CLASSES } from "../../methods/exposure/balance-sheet.js";
import { net } from "../../methods/exposure/classes.js";
import { BASIS_POINT } from "../../methods/exposure/curve-move.js";
import type { ProductLine } from "../../methods/exposure/product-lines.js";
import type { Valuation } from "../../methods/exposure/valuation.js";
import { DEFAULTS } from "../../methods/surrender-simulation/defaults.js";
import type { SurrenderParameters } from "../../methods/surrender-simulation/parameters.js";
import {
  bookCreditingRate,
  bookPenalty,
  bookSurrenderRate,
  PAPERS_RISE,
  risingShortRate,
} from "../../methods/surrender-simulation/us-statement.js";
import { shortRateFor } from "../../methods/surrender-simulation/curve.js";
import { valueOrNull } from "../../methods/unavailable.js";
import { storedCurves } from "../curves/stored-curves.js";
import { GOVERNMENT_CURVES, yearEndRates } from "../curves/year-end-rates.js";
import { exposureSettings, loadBalanceSheets } from "../exposure/balance-sheets.js";
import { loadFigure } from "../facts/figures.js";
import { loadProductLines } from "../facts/product-lines.js";
import type { Snapshot } from "../snapshot.js";
import { finding, type Finding, type StoredInputs } from "./findings.js";

const POLICY_CLASSES = ["DEFERRED", "PAYOUT", "LIFE"] as const;

function policyDuration({ value, dv01 }: Valuation): number | undefined {
  const policies = sumBy(POLICY_CLASSES, (name) => value[name]);
  return policies > 0 ? sumBy(POLICY_CLASSES, (name) => dv01[name]) / (BASIS_POINT * policies) : undefined;
}

function bookFindings(lines: readonly ProductLine[], year: number): Finding[] {
  const crediting = bookCreditingRate(lines);
  return [
    finding(
      "penalty",
      { value: bookPenalty(lines), year, note: "1 − cash value ÷ reserve, over the cashable product lines" },
      "product lines with a cash surrender value",
    ),
    finding(
      "pastCrediting",
      {
        value: crediting === undefined ? undefined : [[0, crediting]],
        year,
        note: "the interest on all product lines, for every past year",
      },
      "product lines with their interest and opening reserve",
    ),
  ];
}

/** Year-end 10-year rates from `year` backwards, as far as they are stored without a gap. */
async function pastRates(snapshot: Snapshot, curve: string, year: number): Promise<number[]> {
  const years = DEFAULTS.pastYield.map((_, back) => year - back);
  const rates = await yearEndRates(await storedCurves(snapshot, curve), years, 10);
  const gap = years.findIndex((each) => !rates.has(each));
  return years.slice(0, gap < 0 ? undefined : gap).flatMap((each) => rates.get(each) ?? []);
}

interface StatementRequest {
  readonly insurerId: string;
  readonly currency: string;
  /** The defaults with the `given` parameters. */
  readonly model: SurrenderParameters;
  readonly given: Partial<SurrenderParameters>;
}

async function rateFindings(snapshot: Snapshot, request: StatementRequest, year: number, reported?: number) {
  const { currency, model, given } = request;
  const curve = GOVERNMENT_CURVES.get(currency);
  const past = curve ? await pastRates(snapshot, curve, year) : [];
  const rate = reported === undefined ? past.at(0) : Math.log1p(reported);
  const needs = `referenceYield${curve ? ` or a year-end ${curve} curve` : ""} in ${year}`;
  const note = reported === undefined ? `the 10-year ${curve} rate at the end of ${year}` : "referenceYield";
  const solve = "theta" in given ? shortRateFor : risingShortRate;
  const r0 = given.r0 ?? (rate === undefined ? undefined : solve(rate, model));
  const yields = past.length > 0 ? past.map(Math.expm1) : reported === undefined ? undefined : [reported];
  const history = past.length > 0 ? `year-end 10-year ${curve} rates back to ${year - past.length + 1}` : note;
  return [
    finding("r0", { value: r0, year, note }, needs),
    finding(
      "theta",
      {
        value: r0 === undefined ? undefined : r0 + PAPERS_RISE,
        year,
        note: `r0 plus the paper's rise of ${PAPERS_RISE.toFixed(2)}`,
      },
      needs,
    ),
    finding("pastYield", { value: yields, year, note: history }, needs),
  ];
}

/**
 * What the insurer's latest product lines, and the exposure of that year, say in place of its single figures.
 * Null without product lines.
 */
export async function statementInputs(snapshot: Snapshot, request: StatementRequest): Promise<StoredInputs | null> {
  const { insurerId, currency, given } = request;
  const latest = [...((await loadProductLines(snapshot)).get(insurerId) ?? [])].at(-1);
  if (!latest) return null;
  const [year, lines] = latest;
  const stored = async (name: string) =>
    (await loadFigure(snapshot, name)).get(insurerId)?.get(year)?.value ?? undefined;
  const [surrenderRate, capitalRatio, referenceYield] = await Promise.all(
    ["surrenderRate", "capitalRatio", "referenceYield"].map(stored),
  );
  const findings = [...bookFindings(lines, year), ...(await rateFindings(snapshot, request, year, referenceYield))];

  if (surrenderRate === undefined && !("beta" in given)) {
    const found = {
      value: bookSurrenderRate(lines),
      year,
      note: "surrenders ÷ opening reserve, over all product lines",
    };
    findings.push(finding("targetSurrenderRate", found, "surrenderRate, or product lines with their surrenders"));
  }

  const exposure =
    currency === "USD"
      ? valueOrNull((await loadBalanceSheets(snapshot, exposureSettings())).valued(insurerId, year))
      : null;
  if (!exposure) return { findings, assets: null };
  const { valuation } = exposure;
  const assets = sumBy(ASSET_CLASSES, (name) => valuation.value[name]);
  if (capitalRatio === undefined) {
    const found = { value: net(valuation.value) / assets, year, note: "the exposure's net assets ÷ its assets" };
    findings.push(finding("capitalRatio", found, "an exposure"));
  }
  return {
    findings,
    assets: assets > 0 ? { value: assets, currency, note: `the exposure's assets of ${year}` } : null,
    exposureDuration: policyDuration(valuation),
  };
}
