export type Payout = "IMMEDIATE" | "DEFERRED" | "BOTH";

/** What a valuation standard's text says, in canonical names. Rates are annual fractions. */
export interface StandardParts {
  readonly mortalityTable: string | null;
  /** 1.3 for `130%`. */
  readonly mortalityLoading: number | null;
  readonly rate: number | null;
  readonly secondRate: number | null;
  /** How the two rates relate; null with one rate. */
  readonly rateForm: "RANGE" | "STEP" | null;
  /** How long the first rate of a step lasts. */
  readonly stepYears: number | null;
  /** Ascending and distinct; empty for an undated line. */
  readonly issueYears: readonly number[];
  readonly payout: Payout | null;
  /** What the reserve method implies where the text states no payout. */
  readonly presumedPayout?: Payout;
  /** Reserve methods, such as CRVM, in a fixed order. */
  readonly methods: readonly string[];
  /** Age basis, timing, sex, smoker status and the like, in a fixed order. */
  readonly qualifiers: readonly string[];
  /** False where the benefits follow a fund or an account. */
  readonly predetermined: boolean;
  /** The words that were not understood. They are no part of a position's identity. */
  readonly unread: readonly string[];
}

/** A user's correction of a reading: each part given replaces the one read. */
export type Correction = Partial<
  Pick<StandardParts, "mortalityTable" | "rate" | "secondRate" | "rateForm" | "issueYears" | "payout" | "predetermined">
> & {
  /** The user has checked the reading, so no doubt about it stands. */
  readonly confirmed?: boolean;
};
