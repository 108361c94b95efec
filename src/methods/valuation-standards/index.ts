export { classify, reserveRate, type ReserveType } from "./classify.js";
export { applyCorrection } from "./correction.js";
export type { Correction, Payout, StandardParts } from "./parts.js";
export { canonicalTable, READER_VERSION, readIssueYears, readStandard, type Reading } from "./read.js";
