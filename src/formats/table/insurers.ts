import type { Reading } from "../reading.js";
import type { InsurerRef } from "../records.js";
import type { Cell } from "./grid.js";

/** The insurers of one table, each as one object however many rows name it. */
export class Insurers {
  private readonly byCells = new Map<Cell, Map<Cell, InsurerRef>>();
  private last?: { id: Cell; name: Cell; insurer: InsurerRef };

  constructor(
    private readonly reading: Reading,
    private readonly textOf: (cell: Cell) => string,
  ) {}

  /** Either cell may be empty, but not both. */
  find(id: Cell, name: Cell, currency?: string): InsurerRef {
    // An insurer's rows mostly come together, and comparing is cheaper than looking up.
    if (this.last?.id === id && this.last.name === name && this.last.insurer.currency === currency)
      return this.last.insurer;
    let byName = this.byCells.get(id);
    if (!byName) this.byCells.set(id, (byName = new Map()));
    let insurer = byName.get(name);
    if (!insurer || insurer.currency !== currency) {
      byName.set(name, (insurer = { ...this.describe(id, name), ...(currency && { currency }) }));
    }
    this.last = { id, name, insurer };
    return insurer;
  }

  /** The insurer of a table that has no column for it. */
  ofTable(): InsurerRef | null {
    const { insurer } = this.reading.options;
    if (insurer) return this.find(insurer, "");
    this.reading.problem(
      'No column names the insurer. Add insurer_id, or pass --insurer or --map "HEADER=insurer_id".',
    );
    return null;
  }

  private describe(idCell: Cell, nameCell: Cell): InsurerRef {
    // A program that held the code as a number writes 91642.0.
    const id = this.textOf(idCell).replace(/^(\d+)[.,]0{1,2}$/, "$1");
    const name = this.textOf(nameCell);
    if (id !== "") return name === "" ? { id } : { id, name };
    // A column headed `insurer` or `company` may hold codes.
    return /^\d+$/.test(name) ? { id: name } : { name };
  }
}

/** Tells insurers apart within a file: by code, or by name where there is none. */
export function insurerKey({ id, name }: InsurerRef): string {
  return id === undefined ? `name ${name}` : `id ${id}`;
}

/** Collects items by insurer and year. A later row's name does not split an insurer with a code. */
export class InsurerYears<Item> {
  private readonly groups = new Map<string, { insurer: InsurerRef; year: number; items: Item[] }>();
  private last?: { insurer: InsurerRef; year: number; items: Item[] };

  add(insurer: InsurerRef, year: number, item: Item): void {
    if (this.last?.insurer !== insurer || this.last.year !== year) {
      const key = `${year} ${insurerKey(insurer)}`;
      this.last = this.groups.get(key) ?? { insurer, year, items: [] };
      if (this.last.insurer.name === undefined) this.last.insurer = insurer;
      this.groups.set(key, this.last);
    }
    this.last.items.push(item);
  }

  /** In order of first appearance. */
  list(): readonly { insurer: InsurerRef; year: number; items: Item[] }[] {
    return [...this.groups.values()];
  }
}
