import { tooLarge } from "../figure-size.js";
import { unavailable, type Unavailable } from "../unavailable.js";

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

export type StoredFigures = Pick<ReadonlyMap<string, number | string>, "get">;

export function zeroIfAbsent(name: string): Derivation {
  return { name, formula: "0 if absent", from: [], source: "ASSUMED", value: () => 0 };
}

/** A figure with what it was derived from. */
interface Trace extends Input {
  readonly from: readonly Trace[];
}

const flatten = ({ from, ...input }: Trace): Input[] => [input, ...from.flatMap(flatten)];

/** One insurer-year's figures. A stored figure wins; failing that, the first derivation that applies. */
export class Figures {
  constructor(
    private readonly stored: StoredFigures,
    private readonly derivations: readonly Derivation[],
  ) {}

  /** Whether the figure is stored, as against derived or missing. */
  has(name: string): boolean {
    return this.stored.get(name) !== undefined;
  }

  get(name: string): number | Unavailable {
    const trace = this.trace(name) ?? this.missing([name]);
    return "value" in trace ? trace.value : trace;
  }

  /** For a method's own results, over which a stored figure wins too. */
  storedOr(name: string, derived: number | Unavailable): number | Unavailable {
    return this.has(name) ? this.get(name) : derived;
  }

  /** Every figure asked for, or one reason that names all that are missing. */
  all<Name extends string>(names: readonly Name[]): Record<Name, number> | Unavailable {
    const traces = this.traceAll(names);
    if (!Array.isArray(traces)) return traces ?? this.missing(names.filter((name) => !this.trace(name)));
    const values = {} as Record<Name, number>;
    names.forEach((name, i) => (values[name] = traces[i].value));
    return values;
  }

  /** Those of the named figures that can be had, each followed by what it was derived from. */
  inputs(names: readonly string[]): Input[] {
    const traced = names
      .map((name) => this.trace(name))
      .flatMap((trace) => (trace && "value" in trace ? flatten(trace) : []));
    return traced.filter((input, i) => traced.findIndex(({ name }) => name === input.name) === i);
  }

  /** Null if the figure is missing. `open` stops two figures deriving each other. */
  private trace(name: string, open: readonly string[] = []): Trace | Unavailable | null {
    const stored = this.stored.get(name);
    if (typeof stored === "number")
      return tooLarge(name, stored) ?? { name, value: stored, source: "REPORTED", formula: null, from: [] };
    if (stored !== undefined) {
      return unavailable("NOT_A_NUMBER", `${name} is stored as the text "${stored}". Import it again as a number.`);
    }
    if (open.includes(name)) return null;
    for (const derivation of this.derivations) {
      const derived = derivation.name === name && this.derive(derivation, [...open, name]);
      if (derived) return derived;
    }
    return null;
  }

  /** Null if any is missing, which outranks another's reason. */
  private traceAll(names: readonly string[], open: readonly string[] = []): Trace[] | Unavailable | null {
    const traces: Trace[] = [];
    let failure: Unavailable | undefined;
    for (const name of names) {
      const trace = this.trace(name, open);
      if (!trace) return null;
      if ("value" in trace) traces.push(trace);
      else failure ??= trace;
    }
    return failure ?? traces;
  }

  private derive(derivation: Derivation, open: readonly string[]): Trace | Unavailable | null {
    const from = this.traceAll(derivation.from, open);
    if (!Array.isArray(from)) return from;
    const value = derivation.value(...from.map((part) => part.value));
    if (typeof value !== "number") return value;
    const { name, formula, source = "DERIVED" } = derivation;
    return { name, value, source, formula, from };
  }

  private missing(names: readonly string[]): Unavailable {
    const described = names.map((name) => {
      const formulas = this.derivations.filter((derivation) => derivation.name === name).map(({ formula }) => formula);
      return formulas.length > 0 ? `${name} (or ${formulas.join(", or ")})` : name;
    });
    const advice = `Import a table with the columns insurer_id, year, ${names.join(", ")}.`;
    return unavailable("MISSING_INPUT", `Missing: ${described.join("; ")}. ${advice}`);
  }
}
