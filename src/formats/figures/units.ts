import { quoted, type Reading, someOf } from "../reading.js";
import { RATE_PLACES, statedRateUnit, statedScale } from "../table/units.js";

/** The interest rates that the methods read. None of them reaches 25%. */
const INTEREST_RATES = new Set([
  "assetBookRate",
  "assetMarketRate",
  "guaranteedRate",
  "liabilityMarketRate",
  "referenceYield",
]);
const RATE_WORDS = /\b(?:rates?|yields?|spreads?)\b|(?:zins|rendite|quote)\b/i;
const MEASURES =
  "ratios?|share|coverage|growth|run off|leverage|roe|roa|beta|shock|index|duration|convexity|gap|ages?|years?";
const COUNTS_AND_CODES = "count|number|anzahl|policies|employees|code|id|sector";
const FLAGS = "listed group|mutual|stock company|uses derivatives";
const NOT_MONEY_WORDS = new RegExp(`\\b(?:${MEASURES}|${COUNTS_AND_CODES})\\b|^(?:${FLAGS})$`, "i");

/** `lapse Rate` for `lapseRate` and `lapse_Rate`. */
const wordsOf = (name: string) => name.replace(/(?<=[a-z])(?=[A-Z\d])|_/g, " ");

interface NumericFigure {
  readonly header: string;
  readonly name: string;
  /** Those written without a percent sign. */
  readonly values: readonly number[];
  readonly hasPercentSigns: boolean;
}

function isMoney({ header, name, values, hasPercentSigns }: NumericFigure): boolean {
  if (hasPercentSigns || statedRateUnit(header) || RATE_WORDS.test(wordsOf(name))) return false;
  if (statedScale(header)) return true;
  const yesOrNo = new Set(values).size === 2 && values.every((value) => value === 0 || value === 1);
  return !yesOrNo && !NOT_MONEY_WORDS.test(wordsOf(name));
}

/**
 * A table of figures does not say which of them are money. So `--scale` leaves out those that their name or a percent
 * sign marks as something else, and the warnings list both sorts.
 */
export class FigureUnits {
  private readonly scaled: string[] = [];
  private readonly unscaled: string[] = [];

  constructor(private readonly reading: Reading) {}

  /** What a figure's numbers are multiplied by. */
  factor(figure: NumericFigure): number {
    const { header, name } = figure;
    const { scale } = this.reading.options;
    if (!isMoney(figure)) {
      this.unscaled.push(name);
      return RATE_WORDS.test(wordsOf(name)) ? this.rateFactor(figure) : 1;
    }
    this.scaled.push(name);
    const stated = statedScale(header);
    if (!stated || stated === scale) return scale ?? 1;
    const says = `${quoted(header)} is in units of ${stated}`;
    if (name === header && scale === undefined) {
      this.reading.warn(`${says} and was stored as written. Pass --scale ${stated} for whole units.`);
      return 1;
    }
    this.reading.warn(`${says} and was multiplied by ${scale ?? stated}.`);
    return scale ?? stated;
  }

  /** @param remarks The table's titles and notes. */
  report(remarks: readonly string[]): void {
    const { scale } = this.reading.options;
    if (scale === undefined) {
      const remark = remarks.find((text) => statedScale(text));
      if (!remark || this.scaled.length === 0) return;
      const advice = `Pass --scale ${statedScale(remark)} to store whole units, or --scale 1 to store them as written.`;
      this.reading.problem(`The table says ${quoted(remark)}, but not which figures are money. ${advice}`);
    } else if (scale !== 1) {
      const list = (names: string[]) => someOf(names.map(quoted), 40) || "nothing";
      this.reading.warn(`--scale multiplied ${list(this.scaled)} by ${scale}.`);
      if (this.unscaled.length > 0)
        this.reading.warn(`Not taken for money, and so not scaled: ${list(this.unscaled)}.`);
    }
  }

  private rateFactor({ header, name, values }: NumericFigure): number {
    const known = INTEREST_RATES.has(name);
    // Any other figure keeps its header, and so the unit that the header states.
    const unit = this.reading.options.rateUnit ?? (known ? statedRateUnit(header) : undefined);
    if (unit) return 10 ** RATE_PLACES[unit];
    if (!known || values.filter((value) => value > 0.25 && value < 25).length <= values.length / 2) return 1;
    this.reading.warn(
      `${quoted(header)} is too large for fractions, so it was read as percent. --rate-unit overrides this.`,
    );
    return 0.01;
  }
}
