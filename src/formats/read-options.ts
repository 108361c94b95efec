export const FILE_KINDS = [
  "reserves",
  "curves",
  "figures",
  "series",
  "quotes",
  "mortality",
  "holdings",
  "corrections",
  "groups",
  "product-lines",
  "decay-profiles",
] as const;

export type FileKind = (typeof FILE_KINDS)[number];

/** What a file does not say, or says ambiguously. Each is a flag of `lifepanel import`: `dateOrder` is `--date-order`. */
export interface ReadOptions {
  readonly kind?: FileKind;
  /** Of a curve, series, mortality table, decay profile or group; or of the figure in a table with one column per year. */
  readonly name?: string;
  readonly insurer?: string;
  readonly year?: number;
  /** ISO date of quotes or of a curve. */
  readonly date?: string;
  readonly sheets?: readonly string[];
  /** From a header in the file to the column it stands for: `--map "Co No=insurer_id"`. */
  readonly map?: Readonly<Record<string, string>>;
  /** Multiplies amounts of money: 1000 for a file in thousands. */
  readonly scale?: number;
  readonly decimal?: "point" | "comma";
  readonly dateOrder?: "mdy" | "dmy";
  readonly rateUnit?: "percent" | "fraction";
  /** The premium that a shoppers' table quotes income for. */
  readonly premium?: number;
  /** Accept a statement PDF whose Exhibit 5 does not add up, or that is partly damaged. */
  readonly force?: boolean;
}
