import { quoted, type Reading } from "../reading.js";
import { type DateOrder, spellDate } from "./dates.js";
import type { Cell, GridRow } from "./grid.js";
import { type DecimalMark, markOf, spell } from "./numbers.js";
import { hasExceptions, type RateUnit, statedRateUnit, statedScale } from "./units.js";

export interface RateRules {
  /** The unit that the layout fixes. A sign, `--rate-unit` and the header outrank it. */
  readonly unit?: RateUnit;
  /** The unit to take where both readings are plausible. Without it such a column is refused. */
  readonly usual?: RateUnit;
  /** Where the column's largest rate can lie, as fractions. */
  readonly plausible?: readonly [number, number];
}

interface Source {
  readonly headers: readonly string[];
  readonly titles: readonly string[];
  rows(): Iterable<GridRow>;
}

/** One convention that cells can show, such as the decimal mark. Rows are read ahead only until it is known. */
class Survey<T> {
  private readonly byColumn = new Map<number, T>();
  private readonly anywhere = new Set<T>();
  private ahead?: Iterator<GridRow>;

  constructor(
    private readonly source: Source,
    private readonly shownBy: (cell: Cell) => T | undefined,
  ) {}

  /** @param shown By the cell at hand. The first cell of a column to show anything decides for the column. */
  of(column: number, shown?: T): T | undefined {
    if (shown) this.note(column, shown);
    while (!this.byColumn.has(column)) {
      const next = (this.ahead ??= this.source.rows()[Symbol.iterator]()).next();
      if (next.done) return this.anywhere.size === 1 ? [...this.anywhere][0] : undefined;
      next.value.cells.forEach((cell, index) => this.note(index, this.shownBy(cell)));
    }
    return this.byColumn.get(column);
  }

  private note(column: number, shown: T | undefined): void {
    if (shown === undefined || this.byColumn.has(column)) return;
    this.byColumn.set(column, shown);
    this.anywhere.add(shown);
  }
}

/** How a table writes its values. A column decides for itself if it can, or else follows the rest of the table. */
export class Conventions {
  private readonly marks: Survey<DecimalMark>;
  private readonly orders: Survey<DateOrder>;
  private readonly rateUnits = new Map<number, RateUnit | undefined>();
  private readonly scales = new Map<number, number>();

  constructor(
    private readonly source: Source,
    private readonly reading: Reading,
  ) {
    this.marks = new Survey(source, markShown);
    this.orders = new Survey(source, orderShown);
  }

  decimalMark(column: number, shown?: DecimalMark): DecimalMark | undefined {
    return this.reading.options.decimal ?? this.marks.of(column, shown);
  }

  dateOrder(column: number, shown?: DateOrder): DateOrder | undefined {
    return this.reading.options.dateOrder ?? this.orders.of(column, shown);
  }

  /** The unit of a column's rates that carry no sign. Undefined, with a problem, where it cannot be told. */
  rateUnit(column: number, rules: RateRules): RateUnit | undefined {
    return remember(
      this.rateUnits,
      column,
      () =>
        this.reading.options.rateUnit ??
        statedRateUnit(this.source.headers[column] ?? "") ??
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
    const source = [this.source.headers[column] ?? "", ...this.source.titles].find((text) => statedScale(text));
    const stated = source && statedScale(source);
    if (!stated) return scale ?? 1;
    const says = `${quoted(source)} gives amounts in units of ${stated}`;
    if (scale !== undefined) {
      if (scale !== stated) this.reading.warn(`${says}, but --scale ${scale} was applied.`);
      return scale;
    }
    if (hasExceptions(source)) {
      this.reading.problem(`${says}, but perhaps not all. Pass --scale ${stated}, or --scale 1 for whole units.`);
    } else this.reading.warn(`${says}, so they were multiplied by it. Pass --scale 1 if they are in whole units.`);
    return stated;
  }

  private inferRateUnit(column: number, { usual, plausible: [low, high] = [0.001, 0.25] }: RateRules) {
    const largest = this.largestUnsigned(column);
    if (largest === 0) return "fraction";
    const [canBePercent, canBeFraction] = [largest / 100 >= low, largest <= high];
    const unit = canBeFraction ? (canBePercent ? usual : "fraction") : "percent";
    const subject = `Column ${quoted(this.source.headers[column] ?? column + 1)} states no unit and reaches ${largest}`;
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
    for (const { cells } of this.source.rows()) {
      const cell = cells[column] ?? "";
      const size = typeof cell === "number" ? Math.abs(cell) : unsignedRateSize(cell);
      if (size > largest) largest = size;
    }
    return largest;
  }
}

function remember<T>(memory: Map<number, T>, column: number, find: () => T): T {
  if (!memory.has(column)) memory.set(column, find());
  return memory.get(column) as T;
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
