import { sumBy } from "../../math/sum.js";
import { type Amount, combineAll, isAvailable } from "../../methods/balance-sheet/combine.js";
import { Figures } from "../../methods/balance-sheet/figures.js";
import { net } from "../../methods/exposure/classes.js";
import type { CurveMove } from "../../methods/exposure/curve-move.js";
import { EXPOSURE_ASSUMPTIONS } from "../../methods/exposure/assumption-table.js";
import { ASSUMPTION_NAMES } from "../../methods/exposure/model.js";
import { classChanges } from "../../methods/exposure/scenarios.js";
import { shareOfSurplus } from "../../methods/exposure/summary.js";
import { isUnavailable, reasonOrNull, unavailable } from "../../methods/unavailable.js";
import type { ValuationCurve } from "../curves/valuation-curves.js";
import { cohortOf, derivedFrom } from "../estimates/cohort.js";
import { figurePanel } from "../estimates/stored-figures.js";
import { loadInsurers } from "../facts/insurers.js";
import type { Metric } from "../metrics/metric.js";
import type { Snapshot } from "../snapshot.js";
import { sharedMarket } from "./balance-sheets.js";
import { exposureEstimator, type ValuedBook } from "./estimate.js";
import { EXPOSURE_USE } from "./method.js";

function ofBook(pick: (book: ValuedBook) => Amount) {
  const derive = derivedFrom(exposureEstimator, ({ book }) => (isUnavailable(book) ? book : pick(book)));
  return { aggregate: "parts", method: "exposure", uses: EXPOSURE_USE, derive } as const;
}

/** The change in money, and over surplus. */
function scenarioMetrics(name: string, shift: number, when: string): Metric[] {
  const moves = new WeakMap<ValuationCurve, CurveMove>();
  const change = ({ curve, sheets }: ValuedBook) => {
    const { unmoved } = sharedMarket(curve);
    const move = moves.get(curve) ?? unmoved.plus(shift);
    moves.set(curve, move);
    return sumBy(sheets, (sheet) => net(classChanges(sheet, unmoved, [move])[0]));
  };
  return [
    {
      name,
      unit: "money",
      description: `The gain in net assets ${when}, before tax and net of reinsurance.`,
      addsStored: true,
      ...ofBook(change),
    },
    {
      name: `${name}ToSurplus`,
      unit: "fraction",
      description: `${name} as a share of surplus. A loss is negative. Net of reinsurance.`,
      ...ofBook((book) => shareOfSurplus(change(book), book.valuation.surplus)),
    },
  ];
}

const CAPITAL = ["adjustedCapital", "controlLevelCapital"] as const;
const NO_REQUIREMENT = unavailable("ZERO_DENOMINATOR", "controlLevelCapital is not positive.");

async function capitalEstimator(snapshot: Snapshot) {
  const [panel, insurers] = await Promise.all([figurePanel(snapshot, CAPITAL), loadInsurers(snapshot)]);
  return (insurerIds: readonly string[], year: number) => {
    const candidates = insurerIds.map((insurerId) => {
      const figures = new Figures(panel.of(insurerId, year), []).all(CAPITAL);
      return {
        insurerId,
        capital: isAvailable(figures) && figures.controlLevelCapital <= 0 ? NO_REQUIREMENT : figures,
      };
    });
    const cohort = cohortOf(insurers, year, candidates, ({ capital }) => reasonOrNull(capital));
    const ratio = combineAll(
      cohort.members.map(({ capital }) => capital),
      (all) => sumBy(all, (each) => each.adjustedCapital) / sumBy(all, (each) => each.controlLevelCapital),
    );
    return { ...cohort, ratio: cohort.unavailable ?? ratio };
  };
}

function importableAssumption(name: (typeof ASSUMPTION_NAMES)[number]): Metric {
  const { description, unit, default: usual } = EXPOSURE_ASSUMPTIONS[name];
  return {
    name,
    unit: unit === "factor" ? "ratio" : unit,
    description: `${description} Import it to replace the default of ${usual}.`,
    aggregate: "none",
  };
}

export const EXPOSURE_METRICS: readonly Metric[] = [
  {
    name: "exposureNetAssets",
    unit: "money",
    description: "Assets less liabilities at market rates, net of reinsurance. A portfolio counts subsidiaries once.",
    addsStored: true,
    ...ofBook(({ valuation }) => net(valuation.value)),
  },
  {
    name: "exposureDv01",
    unit: "money",
    description: "The rise in exposureNetAssets when all rates fall by 1 bp. Net of reinsurance.",
    addsStored: true,
    ...ofBook(({ valuation }) => net(valuation.dv01)),
  },
  ...scenarioMetrics("exposureUp100", 0.01, "when all rates rise by 100 bp"),
  ...scenarioMetrics("exposureDown100", -0.01, "when all rates fall by 100 bp"),
  {
    name: "rbcRatio",
    unit: "ratio",
    description:
      "Total adjusted capital over authorized control level risk-based capital. Companies usually quote half of it, " +
      "the ratio to the company action level.",
    aggregate: "parts",
    derive: derivedFrom(capitalEstimator, ({ ratio }) => ratio),
  },
  {
    name: "hedgeDv01",
    unit: "money",
    description: "The gain on derivatives when all rates fall by 1 bp. Import it to bring hedges into the exposure.",
    aggregate: "sum",
  },
  ...ASSUMPTION_NAMES.map(importableAssumption),
];
