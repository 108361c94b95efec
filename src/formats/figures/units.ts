import { quoted, type Reading, someOf } from "../reading.js";
import { hasExceptions, RATE_PLACES, statedRateUnit, statedScale } from "../table/units.js";
import { isNamedAsRate, type NumericFigure, type Sort, sortOf } from "./sorts.js";

/** The interest rates that the methods read. None of them reaches 25%. */
const INTEREST_RATES = new Set([
  "assetBookRate",
  "assetMarketRate",
  "guaranteedRate",
  "liabilityMarketRate",
  "referenceYield",
]);

const list = (names: readonly string[]) => someOf(names.map(quoted), 40) || "nothing";

/**
 * A table of figures does not say which of them are money. So a scale leaves out those that are marked as something
 * else, the warnings list both sorts, and a figure that could as well be a count refuses the table.
 */
export class FigureUnits {
  /** Of the figures whose own header states no scale. */
  private readonly sorts = new Map<string, Sort>();
  private readonly remark?: string;

  /** @param remarks The table's titles and notes. */
  constructor(
    private readonly reading: Reading,
    remarks: readonly string[],
  ) {
    this.remark = remarks.find(statedScale);
  }

  private get scale(): number {
    return this.reading.options.scale ?? statedScale(this.remark ?? "") ?? 1;
  }

  /** What a figure's numbers are multiplied by. */
  factor(figure: NumericFigure): number {
    const sort = sortOf(figure);
    const stated = statedScale(figure.header);
    if (sort === "money" && stated && stated !== this.reading.options.scale) return this.statedFactor(figure, stated);
    this.sorts.set(figure.name, sort);
    return sort === "other" ? this.rateFactor(figure) : this.scale;
  }

  report(): void {
    const { scale, remark = "", reading } = this;
    if (scale === 1) return;
    const named = (...sorts: Sort[]) => [...this.sorts].flatMap(([name, sort]) => (sorts.includes(sort) ? name : []));
    const [scaled, doubtful, unscaled] = [named("money", "unknown", "either"), named("either"), named("other")];
    const byFlag = reading.options.scale !== undefined;
    if (!byFlag && scaled.length === 0) return;
    if (!byFlag && (named("money").length < scaled.length || hasExceptions(remark))) {
      const advice = `Pass --scale ${scale} to store whole units, or --scale 1 to store them as written.`;
      reading.problem(`The table says ${quoted(remark)}, but not which figures are money. ${advice}`);
    } else if (doubtful.length > 0 && doubtful.length < this.sorts.size) {
      reading.problem(
        `--scale cannot tell whether these count policies or money: ${list(doubtful)}. ` +
          'Put "count" or "amount" in each name, or import them from a file of their own.',
      );
    } else {
      reading.warn(`${byFlag ? "--scale" : `The remark ${quoted(remark)}`} multiplied ${list(scaled)} by ${scale}.`);
      if (unscaled.length > 0)
        reading.warn(`These figures do not look like money and were not scaled: ${list(unscaled)}.`);
    }
  }

  private statedFactor({ header, name }: NumericFigure, stated: number): number {
    const { scale } = this.reading.options;
    const says = `${quoted(header)} is in units of ${stated}`;
    if (name === header && scale === undefined) {
      this.reading.warn(`${says} and was stored as written. Pass --scale ${stated} for whole units.`);
      return 1;
    }
    this.reading.warn(`${says} and was multiplied by ${scale ?? stated}.`);
    return scale ?? stated;
  }

  private rateFactor({ header, name, values, percentages }: NumericFigure): number {
    const known = INTEREST_RATES.has(name);
    const flag = isNamedAsRate(name) || percentages.length > 0 ? this.reading.options.rateUnit : undefined;
    // A figure that keeps its header as its name also keeps the unit that the header states.
    const unit = flag ?? (name === header ? undefined : statedRateUnit(header));
    if (unit) return 10 ** RATE_PLACES[unit];
    if (known && values.filter((value) => value > 0.25 && value < 25).length > values.length / 2) {
      this.reading.warn(
        `${quoted(header)} is too large for fractions, so it was read as percent. --rate-unit overrides this.`,
      );
      return 0.01;
    }
    if (largest(percentages) > 0 && largest(values) > 10 * largest(percentages)) {
      this.reading.problem(
        `Only some values of ${quoted(header)} have a percent sign. ` +
          "Pass --rate-unit percent or --rate-unit fraction for the others.",
      );
    }
    return 1;
  }
}

const largest = (values: readonly number[]) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
