import { percent } from "../../math/format.js";
import { type BalanceSheet, totalReserve } from "../../methods/exposure/balance-sheet.js";
import { BALANCE_SHEET_FIGURES } from "../../methods/exposure/inputs.js";
import { ASSUMPTION_NAMES } from "../../methods/exposure/model.js";
import { exposureWarnings, unusedModel } from "../../methods/exposure/warnings.js";
import { WITHDRAWAL_FIGURES } from "../../methods/exposure/withdrawal-terms.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import { isUnavailable } from "../../methods/unavailable.js";
import { durationInputs, sideUse, sideWarnings } from "../assets/estimate.js";
import { type EstimateMethod, gatherWarnings } from "../estimates/cohort.js";
import { reportedWarnings, type SourcedInput } from "../estimates/stored-figures.js";
import { ALWAYS_NET, type AssumptionUse, reading } from "../estimates/unused-settings.js";
import type { StoredProductLine } from "../facts/product-lines.js";
import { RESULT_FIGURES } from "./balance-sheets.js";
import type { ExposureEstimate, ValuedBook } from "./estimate.js";

const INPUT_NAMES = [...BALANCE_SHEET_FIGURES, ...WITHDRAWAL_FIGURES, ...ASSUMPTION_NAMES];
const LINE_AMOUNTS = ["opening", "premiums", "interest", "deductions", "closing", "cashSurrenderValue"] as const;

function lineInputs(insurerId: string, line: StoredProductLine): SourcedInput[] {
  return LINE_AMOUNTS.flatMap((amount) => {
    const [name, value] = [`${line.segment}.${line.product}.${amount}`, line[amount]];
    return value === null ? [] : { insurerId, name, value, source: "REPORTED" as const, formula: null, place: line };
  });
}

function exposureInputs({ members, year, basis }: ExposureEstimate): SourcedInput[] {
  const panel = basis.sides.figures;
  return members.flatMap(({ insurerId }) => {
    const { side, figures, productLines } = basis.statement(insurerId, year);
    const inputs = [
      ...panel.withPlaces(insurerId, year, figures.inputs(INPUT_NAMES)),
      ...durationInputs(side, year, panel),
    ];
    const byName = new Map(inputs.map((input) => [input.name, input]));
    return [...byName.values(), ...productLines.flatMap((line) => lineInputs(insurerId, line))];
  });
}

const LOW_VALUED_SHARE = 0.5;

/** Life lines for less of the assets than this are not warned of. */
const SMALL_SHARE = 0.03;

function lifeCoverageWarnings({ basis, year }: ValuedBook, insurerId: string, sheet: BalanceSheet): string[] {
  const share = (basis.lifePositions(insurerId, year)?.reserve ?? 0) / totalReserve(sheet.lines.LIFE);
  if (sheet.life.reserves.EXHIBIT_5 <= SMALL_SHARE * sheet.figures.assetsBook || share >= LOW_VALUED_SHARE) return [];
  return [`The valued life lines of Exhibit 5 are only ${percent(share, 0)} of the life reserve that they represent.`];
}

function memberWarnings(book: ValuedBook, insurerId: string, sheet: BalanceSheet): string[] {
  const { side, figures } = book.basis.statement(insurerId, book.year);
  const currency = book.basis.insurers.get(insurerId)?.currency;
  const isForeign = book.curve.name === DEFAULT_CURVE && currency !== "USD";
  return [
    ...(isForeign ? [`A balance sheet in ${currency} is valued on the US Treasury curve.`] : []),
    ...reportedWarnings(figures, RESULT_FIGURES),
    ...sideWarnings(side),
    ...lifeCoverageWarnings(book, insurerId, sheet),
    ...exposureWarnings(sheet, figures).map(({ message }) => message),
  ];
}

function curveWarnings({ basis }: ValuedBook): string[] {
  const { flatRate, curveDate, curveTiming } = basis.settings.assumptions;
  if (flatRate === null && curveDate === null && curveTiming === "YEAR_END") return [];
  return [
    "Liabilities are valued at the assumed rates, but assets keep the fair values filed for the year's end, " +
      "so netAssets mixes two sets of rates.",
  ];
}

function warnings({ book }: ExposureEstimate): string[] {
  if (isUnavailable(book)) return [];
  const byMember = book.sheets.map((sheet, i) => memberWarnings(book, book.insurerIds[i], sheet));
  // The largest members first, since a reader may stop after a few.
  const order = [...byMember.keys()].sort(
    (a, b) => book.sheets[b].figures.assetsBook - book.sheets[a].figures.assetsBook,
  );
  return [
    ...unusedModel(book.sheets, book.basis.settings.model),
    ...curveWarnings(book),
    ...gatherWarnings(order.map((i) => byMember[i])),
  ];
}

const OF_THE_CURVE = ["curve", "curveTiming", "curveDate", "flatRate"] as const;
const OF_EXHIBIT_5 = ["decayModel", "decayProfile", "fitThrough", "imputeMissing"] as const;

function exposureUse(readsExhibit5: boolean): AssumptionUse {
  return (name, given) => {
    if (name === "shift") return "it would move the liabilities alone. A scenario moves the whole balance sheet";
    if (name === "rateSensitivity") return "in an exposure, dynamicSurrenders sets how surrenders respond";
    if (name === "basis") return ALWAYS_NET;
    if (!readsExhibit5 && OF_EXHIBIT_5.some((each) => each === name))
      return "it affects only the life positions of Exhibit 5, and none is used";
    return reading(...OF_THE_CURVE, ...OF_EXHIBIT_5, "inferFloating")(name, given);
  };
}

export const EXPOSURE_USE = exposureUse(true);

export function exposureUses({ book, basis, year }: ExposureEstimate): AssumptionUse[] {
  if (isUnavailable(book)) return [EXPOSURE_USE];
  const hasLife = (id: string, i: number) => book.sheets[i].lines.LIFE.length > 0 && basis.hasExhibit5(id, year);
  const use = exposureUse(book.insurerIds.some(hasLife));
  return book.insurerIds.map(
    (id) => (name, given) => (name === "inferFloating" ? sideUse(basis.sides.of(id, year)) : use)(name, given),
  );
}

export const EXPOSURE_METHOD: EstimateMethod<ExposureEstimate> = {
  version: "1",
  inputs: exposureInputs,
  warnings,
  uses: exposureUses,
  curve: ({ book }) => (isUnavailable(book) ? undefined : book.curve),
};
