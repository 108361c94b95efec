import { decimal } from "../../requests/exposure-words.js";
import type { Note } from "../note.js";

/** The unit of a note's tables and charts. */
export class Scale {
  readonly divisor: number;
  /** Such as "$ million". */
  readonly unit: string;
  private readonly digits: number;

  constructor(note: Note) {
    const assets = note.figure(note.members[0].id, "assetsBook") ?? Infinity;
    const parts = new Intl.NumberFormat("en-US", { style: "currency", currency: note.currency }).formatToParts(0);
    const symbol = parts.find(({ type }) => type === "currency")?.value;
    [this.divisor, this.unit] = assets < 2e8 ? [1e3, `${symbol} thousand`] : [1e6, `${symbol} million`];
    this.digits = assets >= 2e8 && assets < 5e9 ? 1 : 0;
  }

  amount(value: number | null): string {
    return value === null ? "–" : decimal(value / this.divisor, this.digits);
  }

  change(value: number): string {
    return decimal(value / this.divisor, this.digits, true);
  }
}
