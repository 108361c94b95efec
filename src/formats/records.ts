import type { IsoDate } from "../math/dates.js";
import type { Correction } from "../methods/valuation-standards/parts.js";
import type { ProductLine } from "../methods/exposure/product-lines.js";
import type { DecayByType } from "../methods/liabilities/imported-decay.js";
import type { ZeroCurve } from "../methods/curves/zero-curve.js";

// What every layout is read into. Values are checked and converted: money in whole units, rates as fractions.

/** Where in its file a value stood: a table's row or a PDF's page, counted from 1. */
export interface Place {
  readonly row?: number;
  readonly page?: number;
}

/** An insurer as a file gives it: by code, by name, or both. The import matches a bare name to a stored insurer. */
export interface InsurerRef {
  readonly id?: string;
  readonly name?: string;
  readonly currency?: string;
}

/** A detail or total line of Exhibit 5. */
export interface ReserveLine extends Place {
  /** The seven-digit line number: 100001 is line 0100001. */
  readonly line: number;
  readonly text: string;
  /** Null where the cell is blank. */
  readonly reserve: number | null;
}

export interface FilingRecord {
  readonly insurer: InsurerRef;
  readonly year: number;
  readonly lines: readonly ReserveLine[];
}

export interface CurveRecord extends ZeroCurve {
  readonly name: string;
  readonly date: IsoDate;
  /** Derived from par yields, and so outranked by a published zero curve of the same day. */
  readonly bootstrapped?: boolean;
  /** Set for one insurer's annuity curve. */
  readonly insurer?: InsurerRef;
}

/** One cell of a table of figures. An empty cell gives no record. */
export interface FigureRecord extends Place {
  readonly insurer: InsurerRef;
  readonly year: number;
  readonly name: string;
  readonly value: number | string;
  /** Set only where the statement of a later year gave the figure: that statement's year. */
  readonly statementYear?: number;
}

export interface ProductLineRecord extends ProductLine, Place {
  /** A statement prints `surrenders` on another page than the rest. */
  readonly surrendersPage?: number;
}

/** All of one insurer's product lines for a year. */
export interface ProductLinesRecord {
  readonly insurer: InsurerRef;
  readonly year: number;
  readonly lines: readonly ProductLineRecord[];
}

export interface SeriesRecord {
  readonly name: string;
  /** RATE is a yearly rate and RETURN a return per period, both as fractions. NUMBER is kept as published. */
  readonly unit: "RATE" | "RETURN" | "PRICE" | "NUMBER";
  /** Ascending and distinct. */
  readonly dates: readonly IsoDate[];
  readonly values: readonly number[];
}

export interface QuoteRecord extends Place {
  readonly insurer: InsurerRef;
  readonly date: IsoDate;
  readonly product: "PERIOD_CERTAIN" | "LIFE" | "JOINT" | "CASH_REFUND";
  readonly sex: "M" | "F" | null;
  readonly age: number | null;
  readonly certainYears: number;
  readonly deferralYears: number;
  readonly increase: number;
  readonly secondSex: "M" | "F" | null;
  readonly secondAge: number | null;
  readonly survivorShare: number | null;
  readonly premium: number;
  readonly monthlyIncome: number;
}

export interface MortalityTableRecord {
  readonly name: string;
  readonly description: string;
  /** Yearly death probabilities, yearly improvement rates, or factors by year since selection. */
  readonly kind: "MORTALITY" | "IMPROVEMENT" | "SELECTION";
  readonly firstAge: number;
  /** One for each age from `firstAge`. */
  readonly rates: readonly number[];
  readonly baseYear: number | null;
}

export interface DecayProfileRecord extends DecayByType {
  readonly name: string;
}

export interface HoldingRecord extends Place {
  readonly cusip: string | null;
  readonly description: string | null;
  readonly par: number | null;
  readonly coupon: number | null;
  readonly maturity: IsoDate | null;
  readonly bookValue: number | null;
  readonly fairValue: number | null;
  readonly duration: number | null;
  /** These two are absent where the list does not say. */
  readonly floating?: boolean;
  readonly assetClass?: string;
}

export interface HoldingListRecord {
  readonly insurer: InsurerRef;
  readonly year: number;
  readonly holdings: readonly HoldingRecord[];
}

export interface CorrectionRecord extends Place {
  readonly insurer: InsurerRef;
  readonly text: string;
  readonly parts: Correction;
}

/** An insurer belongs to a group from one year through another; null leaves that end open. */
export interface MembershipRecord extends Place {
  readonly group: string;
  readonly insurer: InsurerRef;
  readonly from: number | null;
  readonly through: number | null;
}

export interface Records {
  readonly filings?: readonly FilingRecord[];
  readonly curves?: readonly CurveRecord[];
  readonly figures?: readonly FigureRecord[];
  readonly productLines?: readonly ProductLinesRecord[];
  readonly series?: readonly SeriesRecord[];
  readonly quotes?: readonly QuoteRecord[];
  readonly mortalityTables?: readonly MortalityTableRecord[];
  readonly decayProfiles?: readonly DecayProfileRecord[];
  readonly holdingLists?: readonly HoldingListRecord[];
  readonly corrections?: readonly CorrectionRecord[];
  readonly memberships?: readonly MembershipRecord[];
}

/** One file, or one sheet of a workbook, or one member of an archive, once read. */
export interface ReadFile {
  /** `panel.zip/2024.csv` for a member, `book.xlsx [Life]` for a sheet. */
  readonly name: string;
  readonly sha256: string;
  /** The layout's name; null if none was recognised. */
  readonly layout: string | null;
  /** The currency that the file itself implies, if any. */
  readonly currency?: string;
  /** The file says that it is. */
  readonly simulated?: boolean;
  readonly records: Records;
  /** What was inferred or passed over. The import puts the file's name in front. */
  readonly warnings: readonly string[];
  /** Each names the place, the value and the cause. Any problem refuses the file. The import adds the file's name. */
  readonly problems: readonly string[];
}

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}
