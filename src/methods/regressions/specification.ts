export const ESTIMATORS = ["OLS", "HUBER", "RANDOM_EFFECTS"] as const;
export const VCOVS = ["IID", "HC1", "CLUSTER", "NEWEY_WEST", "DRISCOLL_KRAAY"] as const;

export type Estimator = (typeof ESTIMATORS)[number];
export type Vcov = (typeof VCOVS)[number];

/** A regression as its caller writes it. */
export interface Specification {
  readonly formula: string;
  /** OLS by default, which is two-stage least squares when the formula has instruments. */
  readonly estimator?: Estimator;
  readonly weights?: string;
  /** Keeps the rows where it is true, after everything has been evaluated on the whole table. */
  readonly where?: string;
  /** CLUSTER if `cluster` is given, otherwise IID. */
  readonly vcov?: Vcov;
  /** One or two groupings. The default is the table's unit. */
  readonly cluster?: readonly string[];
  readonly lag?: number;
  /** Of the intervals; 0.95 by default. */
  readonly confidence?: number;
  /** Short names for expressions. Each can use those before it, and can replace a column of the same name. */
  readonly define?: Readonly<Record<string, string>>;
}
