import { quoted, type Reading } from "../reading.js";
import { type DateOrder, spellDate } from "./dates.js";
import type { Cell, Grid, GridRow } from "./grid.js";
import { type DecimalMark, markOf, spell } from "./numbers.js";
import { type RateUnit, statedRateUnit, statedScale } from "./units.js";

export interface RateRules {
  /** The unit that the layout fixes. A sign, `--rate-unit` and the header outrank it. */
  readonly unit?: RateUnit;
  /** The unit to take where both readings are plausible. Without it such a column is refused. */
  readonly usual?: RateUnit;
  /** Where the column's largest rate can lie, as fractions. */
  readonly plausible?: readonly [number, number];
}

export interface Body {
  readonly grid: Grid;
  readonly headers: readonly string[];
  readonly titles: readonly string[];
  rows(): Iterable<GridRow>;
}

/** What the cells of each column show of a convention: every value seen. */
type Evidence<T> = Set<T>[];

const sole = <T>(values: ReadonlySet<T> | undefined) => (values?.size === 1 ? [...values][0] : undefined);

/** How a table writes its values. A column decides for itself if it can, or else follows the rest of the table. */
export class Conventions {
  private marks?: Evidence<DecimalMark>;
  private orders?: Evidence<DateOrder>;
  private readonly markByColumn = new Map<number, DecimalMark | undefined>();
  private readonly orderByColumn = new Map<number, DateOrder | undefined>();
  private readonly rateUnits = new Map<number, RateUnit | undefined>();
  private readonly scales = new Map<number, number>();

  constructor(
    private readonly body: Body,
    private readonly reading: Reading,
  ) {}

  /** @param shown The mark of the cell at hand, if it has only one reading. The first such cell fixes its column's. */
  decimalMark(column: number, shown?: DecimalMark): DecimalMark | undefined {
    if (this.reading.options.decimal) return this.reading.options.decimal;
    if (shown && !this.markByColumn.get(column)) this.markByColumn.set(column, shown);
    return remember(this.markByColumn, column, () => decide((this.marks ??= this.survey(markShown)), column));
  }

  dateOrder(column: number, shown?: DateOrder): DateOrder | undefined {
    if (this.reading.options.dateOrder) return this.reading.options.dateOrder;
    if (shown && !this.orderByColumn.get(column)) this.orderByColumn.set(column, shown);
    return remember(this.orderByColumn, column, () => decide((this.orders ??= this.survey(orderShown)), column));
  }

  /** The unit of a column's rates that carry no sign. Undefined, with a problem, where it cannot be told. */
  rateUnit(column: number, rules: RateRules): RateUnit | undefined {
    return remember(
      this.rateUnits,
      column,
      () =>
        this.reading.options.rateUnit ??
        statedRateUnit(this.body.headers[column] ?? "") ??
        rules.unit ??
        this.inferRateUnit(column, rules),
    );
  }

  /** What a column of money is multiplied by: `--scale`, or else what its header or a title says. */
  scale(column: number): number {
    return remember(this.scales, column, () => this.findScale(column));
  }

  /** Whether money was taken as written, with nothing to say what unit it is in. */
  get tookMoneyAsWritten(): boolean {
    return this.reading.options.scale === undefined && [...this.scales.values()].includes(1);
  }

  private findScale(column: number): number {
    const { scale } = this.reading.options;
    const source = [this.body.headers[column] ?? "", ...this.body.titles].find((text) => statedScale(text));
    const stated = source && statedScale(source);
    if (!stated) return scale ?? 1;
    const says = `${quoted(source)} gives amounts in units of ${stated}`;
    if (scale !== undefined) {
      if (scale !== stated) this.reading.warn(`${says}, but --scale ${scale} was applied.`);
      return scale;
    }
    if (/\b(?:except|unless|not|nicht|außer|over|above|under)\b/i.test(source)) {
      this.reading.problem(`${says}, but perhaps not all. Pass --scale ${stated}, or --scale 1 for whole units.`);
    } else this.reading.warn(`${says}, so they were multiplied by it. Pass --scale 1 if they are in whole units.`);
    return stated;
  }

  private inferRateUnit(column: number, { usual, plausible: [low, high] = [0.001, 0.25] }: RateRules) {
    const largest = this.largestUnsigned(column);
    if (largest === 0) return "fraction";
    const [canBePercent, canBeFraction] = [largest / 100 >= low, largest <= high];
    const unit = canBeFraction ? (canBePercent ? usual : "fraction") : "percent";
    const subject = `Column ${quoted(this.body.headers[column] ?? column + 1)} states no unit and reaches ${largest}`;
    if (!unit) {
      this.reading.problem(`${subject}, which could be either. Pass --rate-unit percent or --rate-unit fraction.`);
    } else if (unit !== usual) {
      const taken = unit === "percent" ? "percent" : "fractions";
      this.reading.warn(`${subject}, so it was read as ${taken}. --rate-unit overrides this.`);
    }
    return unit;
  }

  private largestUnsigned(column: number): number {
    let largest = 0;
    for (const { cells } of this.body.rows()) {
      const cell = cells[column] ?? "";
      const size = typeof cell === "number" ? Math.abs(cell) : unsignedRateSize(cell);
      if (size > largest) largest = size;
    }
    return largest;
  }

  private survey<T>(shownBy: (cell: Cell) => T | undefined): Evidence<T> {
    const evidence: Evidence<T> = this.body.headers.map(() => new Set());
    for (const { cells } of this.body.rows()) {
      cells.forEach((cell, column) => {
        const shown = shownBy(cell);
        if (shown) evidence[column]?.add(shown);
      });
    }
    return evidence;
  }
}

function remember<T>(memory: Map<number, T>, column: number, find: () => T): T {
  if (!memory.has(column)) memory.set(column, find());
  return memory.get(column) as T;
}

function decide<T>(evidence: Evidence<T>, column: number): T | undefined {
  const [own] = evidence[column] ?? [];
  return own ?? sole(new Set(evidence.flatMap((values) => [...values])));
}

function unsignedRateSize(text: string): number {
  const spelling = spell(text);
  if (!spelling || spelling.percent) return 0;
  return Math.min(...[spelling.point, spelling.comma].filter((value) => !Number.isNaN(value)).map(Math.abs));
}

function markShown(cell: Cell): DecimalMark | undefined {
  // A closing full stop belongs to a line number or a counter, and shows nothing.
  const spelling = typeof cell === "string" && /[.,]\d/.test(cell) ? spell(cell) : undefined;
  return spelling && markOf(spelling);
}

function orderShown(cell: Cell): DateOrder | undefined {
  const spelling = typeof cell === "string" && /^\d\d?[-/.]/.test(cell) ? spellDate(cell) : undefined;
  if (!spelling || (spelling.mdy && spelling.dmy)) return undefined;
  return spelling.mdy ? "mdy" : "dmy";
}
