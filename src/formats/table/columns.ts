// The columns that several layouts share, with their other spellings.

/** The columns that `TableRow.insurer` reads. */
export const INSURER_COLUMNS = {
  insurer_id: [
    ...["naic", "naic code", "naic company code", "naic co code", "naic no", "naic number", "naic id", "naic cocode"],
    ...["naic company number", "naic company no", "naic company id", "naic co number", "naic co no"],
    ...["cocode", "company code", "company id", "company no", "company number", "co num", "insurer code"],
    ...["insurer no", "insurer number", "entity id", "firm id", "lei", "bafin id", "registernummer", "id", "code"],
  ],
  insurer_name: [
    ...["company name", "co name", "entity name", "firm name", "insurer", "company", "insurance company", "carrier"],
    ...["entity", "firm", "undertaking", "relatienaam", "versicherer", "unternehmen", "gesellschaft", "name"],
    ...["amb company name", "naic company name", "statutory entity name", "institution name"],
  ],
} as const;

/** For `TableSpec.keys`. */
export const INSURER_AND_YEAR = ["insurer", "year"] as const;

/** For tables in which a currency is the insurer's own, and not a bond's. `TableRow.insurer` reads it too. */
export const CURRENCY_COLUMN = { reporting_currency: ["currency", "ccy", "währung"] } as const;

/** The column that `TableRow.year` reads. */
export const YEAR_COLUMN = {
  year: [
    ...["statement year", "filing year", "report year", "reporting year", "fiscal year", "financial year", "data year"],
    ...["calendar year", "yr", "fy", "year end", "jahr", "geschäftsjahr", "jaar", "period", "periode", "period end"],
    ...["statement date", "report date", "reporting date", "reference date", "as of", "as of date", "stichtag", "date"],
  ],
} as const;

/** Most tables have these, so they say nothing of a table's kind. */
export const COMMON_COLUMNS = new Set(["insurer_id", "insurer_name", "reporting_currency", "year", "date"]);
