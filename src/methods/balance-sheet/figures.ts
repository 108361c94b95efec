import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";

export type InputSource = "REPORTED" | "DERIVED" | "ASSUMED";

/** A number that a method used, and where it came from. */
export interface Input {
  readonly name: string;
  readonly value: number;
  readonly source: InputSource;
  /** How it was derived or why it was assumed; null if reported. */
  readonly formula: string | null;
}

/** One way to get a figure that is not stored. */
export interface Derivation {
  readonly name: string;
  readonly formula: string;
  readonly from: readonly string[];
  readonly source?: InputSource;
  /** Null where the derivation does not apply to these values. */
  readonly value: (...from: number[]) => number | Unavailable | null;
}

export type StoredFigures = ReadonlyMap<string, number | string>;

export function zeroIfAbsent(name: string): Derivation {
  return { name, formula: "0 if absent", from: [], source: "ASSUMED", value: () => 0 };
}

export function howToLoad(names: readonly string[]): string {
  return `Import a table with the columns insurer_id, year, ${names.join(", ")}.`;
}

/** One insurer-year's figures. A stored figure wins; failing that, the first derivation that applies. */
export class Figures {
  constructor(
    private readonly stored: StoredFigures,
    private readonly derivations: readonly Derivation[],
  ) {}

  /** Whether the figure is stored, as against derived or missing. */
  has(name: string): boolean {
    return this.stored.has(name);
  }

  get(name: string): number | Unavailable {
    const result = this.all([name]);
    return isUnavailable(result) ? result : result[name];
  }

  /** For a method's own results, over which a stored figure wins too. */
  storedOr(name: string, derived: number | Unavailable): number | Unavailable {
    return this.has(name) ? this.get(name) : derived;
  }

  /** Every figure asked for, or one reason that names all that are missing. */
  all<Name extends string>(names: readonly Name[]): Record<Name, number> | Unavailable {
    const traces = names.map((name) => this.trace(name, []));
    const missing = names.filter((_, i) => traces[i] === null);
    if (missing.length > 0) return this.missing(missing);
    const values = {} as Record<Name, number>;
    for (const [i, trace] of traces.entries()) {
      if (isUnavailable(trace)) return trace;
      if (trace) values[names[i]] = trace[0].value;
    }
    return values;
  }

  /** Those of the named figures that can be had, each followed by what it was derived from. */
  inputs(names: readonly string[]): Input[] {
    const traced = names.map((name) => this.trace(name, [])).flatMap((trace) => (Array.isArray(trace) ? trace : []));
    return traced.filter((input, i) => traced.findIndex(({ name }) => name === input.name) === i);
  }

  /** The figure, then its ingredients; null if it is missing. `open` stops two figures deriving each other. */
  private trace(name: string, open: readonly string[]): Input[] | Unavailable | null {
    const stored = this.stored.get(name);
    if (typeof stored === "number") return [{ name, value: stored, source: "REPORTED", formula: null }];
    if (stored !== undefined) {
      return unavailable("NOT_A_NUMBER", `${name} is stored as the text "${stored}". Import it again as a number.`);
    }
    if (open.includes(name)) return null;
    for (const derivation of this.derivationsOf(name)) {
      const derived = this.derive(derivation, [...open, name]);
      if (derived) return derived;
    }
    return null;
  }

  private derive(derivation: Derivation, open: readonly string[]): Input[] | Unavailable | null {
    const traces = derivation.from.map((name) => this.trace(name, open));
    if (traces.includes(null)) return null;
    const parts = traces.filter((trace) => Array.isArray(trace));
    const value = traces.find(isUnavailable) ?? derivation.value(...parts.map(([part]) => part.value));
    if (typeof value !== "number") return value;
    const { name, formula, source = "DERIVED" } = derivation;
    return [{ name, value, source, formula }, ...parts.flat()];
  }

  private derivationsOf(name: string): Derivation[] {
    return this.derivations.filter((derivation) => derivation.name === name);
  }

  private missing(names: readonly string[]): Unavailable {
    const described = names.map((name) => {
      const formulas = this.derivationsOf(name).map(({ formula }) => formula);
      return formulas.length > 0 ? `${name} (or ${formulas.join(", or ")})` : name;
    });
    return unavailable("MISSING_INPUT", `Missing: ${described.join("; ")}. ${howToLoad(names)}`);
  }
}
