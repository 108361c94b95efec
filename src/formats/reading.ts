import type { OnProgress } from "../runtime/task.js";
import { LIMITS } from "./limits.js";
import type { ReadOptions } from "./read-options.js";

/** A table that has some of a layout's columns and lacks others. */
export interface Miss {
  /** So close that the table is probably of this layout, with a header misspelt or left out. */
  readonly narrow: boolean;
  readonly columnsFound: number;
  readonly message: string;
}

/** One layout's attempt at one file: the user's options, and what there is to tell them. */
export class Reading {
  /** Set by a layout whose files imply a currency. */
  currency?: string;
  /** Set where the file says that it is. */
  simulated = false;
  miss?: Miss;
  private readonly warned = new Set<string>();
  private readonly listed = new Set<string>();
  private unlisted = 0;

  constructor(
    readonly options: ReadOptions,
    readonly onProgress: OnProgress = () => undefined,
  ) {}

  /** Says what was inferred or passed over. Repeats are dropped. */
  warn(message: string): void {
    if (this.warned.size < LIMITS.problems) this.warned.add(message);
  }

  /** Refuses the file, but lets reading go on so that one run lists all there is to fix. Repeats are dropped. */
  problem(message: string): void {
    if (this.listed.size < LIMITS.problems) this.listed.add(message);
    else if (!this.listed.has(message)) this.unlisted++;
  }

  get warnings(): string[] {
    return [...this.warned];
  }

  get problems(): string[] {
    return this.unlisted > 0 ? [...this.listed, `and ${this.unlisted} more`] : [...this.listed];
  }
}

/** A user's text for a message: quoted, cut short, and with control characters escaped. */
export function quoted(value: string | number): string {
  const text = String(value);
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

/** The first few of a list, for a message. */
export function someOf(items: readonly (string | number)[], shown = 8): string {
  const rest = items.length - shown;
  return items.slice(0, shown).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
