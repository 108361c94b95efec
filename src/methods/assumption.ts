/**
 * One row of a table of assumptions. Its GraphQL field, command flag, export parameter, and dashboard control and address
 * parameter are all derived from this.
 */
export interface Assumption {
  /** The default is `number`. A `curve` is the name of a stored yield curve, and a `name` that of another fact. */
  readonly kind?: "number" | "year" | "date" | "boolean" | "curve" | "name" | "choice";
  readonly choices?: Choices;
  readonly default: string | number | boolean | null;
  readonly description: string;
  readonly unit?: string;
  readonly lowest?: number;
  readonly highest?: number;
  readonly control?: Control;
}

export interface Choices {
  /** Of the GraphQL enum. */
  readonly name: string;
  readonly description: string;
  /** What each value means. */
  readonly values: Readonly<Record<string, string>>;
}

/** Where the dashboard's control differs from what the assumption's name and values would give. */
export interface Control {
  readonly label?: string;
  /** For some of the values, and under "" for leaving it unset. */
  readonly labels?: Readonly<Record<string, string>>;
  /** A fraction is typed in these, and they end the name of its address parameter. */
  readonly scale?: "Bp" | "Percent";
  /** Shown before the reader asks for every assumption. */
  readonly prominent?: boolean;
}

export type AssumptionTable = Readonly<Record<string, Assumption>>;

type Value<Row> = Row extends { choices: { values: infer Values } }
  ? keyof Values
  : Row extends { kind: "date" | "curve" | "name" }
    ? string
    : Row extends { kind: "boolean" }
      ? boolean
      : number;

/** With the defaults filled in. */
export type Resolved<Table extends AssumptionTable> = {
  readonly [Name in keyof Table]: Value<Table[Name]> | Extract<Table[Name]["default"], null>;
};

/** As a caller gives them: absent and null both mean the default. */
export type Given<Table extends AssumptionTable> = { readonly [Name in keyof Table]?: Value<Table[Name]> | null };
