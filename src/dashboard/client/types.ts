// The parts of the schema that several pages select.

export interface Explained {
  readonly unavailable: { readonly message: string } | null;
}

export const WHY = "unavailable { message }";

export interface Observation extends Explained {
  readonly year: number;
  readonly metric: string;
  readonly value: number | null;
  readonly insurerCount: number;
}

export const OBSERVATION = `year metric value insurerCount ${WHY}`;

export interface Source {
  readonly file: string;
  readonly page: number | null;
  readonly row: number | null;
  readonly revision: number;
  readonly sha256: string;
}

export const SOURCE = "file page row revision sha256";

export interface Percentiles extends Explained {
  readonly year: number;
  readonly p5: number | null;
  readonly p25: number | null;
  readonly p50: number | null;
  readonly p75: number | null;
  readonly p95: number | null;
}

export const PERCENTILES = `year p5 p25 p50 p75 p95 ${WHY}`;

export interface Standard extends Explained {
  readonly text: string;
  readonly mortalityTable: string | null;
  readonly rate: number | null;
  readonly secondRate: number | null;
  readonly rateForm: string | null;
  readonly issueYears: readonly number[];
  readonly payout: string | null;
  readonly methods: readonly string[];
  readonly unread: readonly string[];
  readonly doubts: readonly string[];
  readonly predetermined: boolean;
  readonly corrected: boolean;
  readonly type: string | null;
}

export const STANDARD = `text mortalityTable rate secondRate rateForm issueYears payout methods unread doubts predetermined corrected type ${WHY}`;

export interface FiledText {
  readonly insurerId: string;
  readonly year: number;
  readonly line: string;
  readonly text: string;
  readonly reserve: number;
}

export const FILED_TEXT = "insurerId year line text reserve";

export interface DoubtfulText extends FiledText {
  readonly doubts: readonly string[];
}

export const RESERVE_TYPES = ["LIFE", "IMMEDIATE_ANNUITY", "DEFERRED_ANNUITY", "OTHER_ANNUITY"];
