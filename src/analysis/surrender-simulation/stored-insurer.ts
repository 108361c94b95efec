import { yearEnd } from "../../math/dates.js";
import { shortRateFor } from "../../methods/surrender-simulation/curve.js";
import { allocationFrom, HOLDINGS } from "../../methods/surrender-simulation/allocation.js";
import type { SurrenderParameters } from "../../methods/surrender-simulation/parameters.js";
import { isUnavailable, valueOrNull } from "../../methods/unavailable.js";
import { zeroRate } from "../../methods/curves/zero-curve.js";
import { curvesOn } from "../curves/curve-history.js";
import { storedCurves } from "../curves/stored-curves.js";
import { GOVERNMENT_CURVES } from "../curves/year-end-rates.js";
import { loadInsurers, loadInsurerYears, requireInsurer } from "../facts/insurers.js";
import { loadCatalogue } from "../metrics/catalogue.js";
import { metricValues } from "../metrics/values.js";
import type { Snapshot } from "../snapshot.js";
import { finding, type StoredInputs } from "./findings.js";
import { statementInputs } from "./us-statement.js";

/** Each target, the metrics that can set it in order of preference, and the parameters that it would overrule. */
const TARGETS = [
  { name: "targetGuarantee", metrics: ["guaranteedRate"], overrules: ["pastGuarantee"] },
  { name: "targetSurrenderRate", metrics: ["surrenderRate", "lapseRate"], overrules: ["beta"] },
  {
    name: "targetBondDuration",
    metrics: ["bondDuration", "assetDuration", "accountingAssetDuration"],
    overrules: ["issuers", "governmentDurationScale"],
  },
] as const;

/** Assets and liabilities at market value. */
const BALANCE_SHEETS = [
  ["economicAssets", "economicLiabilities"],
  ["assetsMarket", "liabilitiesMarket"],
] as const;

const SIZES = ["economicAssets", "assetsMarket", "assetsBook"];

const METRICS = [...HOLDINGS, ...BALANCE_SHEETS.flat(), ...SIZES, "capitalRatio", "referenceYield"];

type Read = (metric: string) => number | undefined;

/** One insurer's metrics, searched from its latest year backwards. */
class LatestFigures {
  constructor(
    readonly years: readonly number[],
    readonly readIn: (year: number) => Read,
  ) {}

  latest<Found>(find: (read: Read) => Found | undefined): (Found & { year: number }) | undefined {
    for (const year of this.years) {
      const found = find(this.readIn(year));
      if (found) return { ...found, year };
    }
    return undefined;
  }
}

async function loadLatestFigures(snapshot: Snapshot, insurerId: string): Promise<LatestFigures> {
  const [catalogue, years] = await Promise.all([loadCatalogue(snapshot), loadInsurerYears(snapshot)]);
  const names = [...METRICS, ...TARGETS.flatMap(({ metrics }) => metrics)].filter((name) => catalogue.has(name));
  const loaded = await Promise.all([...new Set(names)].map((name) => metricValues(snapshot, name)));
  const byName = new Map(loaded.map((values) => [values.metric.name, values]));
  const readIn = (year: number) => (name: string) => valueOrNull(byName.get(name)?.of(insurerId, year)) ?? undefined;
  return new LatestFigures((years.get(insurerId) ?? []).toReversed(), readIn);
}

function firstOf(metrics: readonly string[], read: Read) {
  for (const metric of metrics) {
    const value = read(metric);
    if (value !== undefined) return { value, note: metric };
  }
  return undefined;
}

function capitalRatioIn(read: Read) {
  for (const [assetsName, liabilitiesName] of BALANCE_SHEETS) {
    const [assets = 0, liabilities] = [read(assetsName), read(liabilitiesName)];
    if (assets > 0 && liabilities !== undefined) {
      return { value: 1 - liabilities / assets, note: `1 − ${liabilitiesName} ÷ ${assetsName}` };
    }
  }
  return undefined;
}

/** From the 10-year rate at the end of the insurer's latest year. */
async function shortRate(snapshot: Snapshot, figures: LatestFigures, currency: string, model: SurrenderParameters) {
  const [year] = figures.years;
  const reported = figures.readIn(year)("referenceYield");
  if (reported !== undefined) return { value: shortRateFor(Math.log1p(reported), model), year, note: "referenceYield" };
  const name = GOVERNMENT_CURVES.get(currency);
  if (!name || year === undefined) return undefined;
  const [curve] = await curvesOn(await storedCurves(snapshot, name), [yearEnd(year)]);
  if (isUnavailable(curve)) return undefined;
  return { value: shortRateFor(zeroRate(curve, 10), model), year, note: `the 10-year ${name} rate of ${curve.date}` };
}

/** @param model The defaults with the `given` parameters, which always win. */
export async function storedInputs(
  snapshot: Snapshot,
  insurerId: string,
  model: SurrenderParameters,
  given: Partial<SurrenderParameters>,
): Promise<StoredInputs> {
  const { currency } = requireInsurer(await loadInsurers(snapshot), insurerId);
  const figures = await loadLatestFigures(snapshot, insurerId);
  const curve = GOVERNMENT_CURVES.get(currency);
  const findings = [
    finding("allocation", figures.latest(allocationFrom), "bonds, or governmentBonds and corporateBonds"),
    finding(
      "capitalRatio",
      figures.latest((read) => firstOf(["capitalRatio"], read) ?? capitalRatioIn(read)),
      `capitalRatio, or ${BALANCE_SHEETS.map((pair) => pair.join(" and ")).join(", or ")}`,
    ),
    finding(
      "r0",
      await shortRate(snapshot, figures, currency, model),
      `referenceYield${curve ? ` or a year-end ${curve} curve` : ""} in the insurer's latest year`,
    ),
    ...TARGETS.map(({ name, metrics, overrules }) => {
      const kept = overrules.find((parameter) => parameter in given);
      if (kept) return { name, note: `Not taken from the store, since ${kept} is given.` };
      const found = figures.latest((read) => firstOf(metrics, read));
      return finding(name, found, metrics.join(" or "));
    }),
  ];
  const size = figures.latest((read) => firstOf(SIZES, read));
  const assets = size && size.value > 0 ? { value: size.value, currency, note: `${size.note} of ${size.year}` } : null;
  const statement = await statementInputs(snapshot, { insurerId, currency, model, given });
  const byName = new Map([...findings, ...(statement?.findings ?? [])].map((found) => [found.name, found]));
  return {
    findings: [...byName.values()].filter(({ name }) => !(name in given)),
    assets: statement?.assets ?? assets,
    exposureDuration: statement?.exposureDuration,
  };
}
