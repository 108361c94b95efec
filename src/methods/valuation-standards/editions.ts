// When each mortality table was in use, by its canonical name.

/** Each table of a line is replaced by the next. */
const SUCCESSIONS = [
  ["1941 CSO", "1958 CSO", "1980 CSO", "2001 CSO", "2017 CSO"],
  ["1941 CET", "1958 CET", "1980 CET", "2001 CET"],
  ["1906 SI", "1941 SI", "1961 CSI"],
  ["1907 SSI", "1941 SSI", "1961 CSI"],
  ["2001 VBT", "2008 VBT", "2015 VBT"],
  ["1937 SA", "a-1949", "1971 IAM", "1983 IAM", "Annuity 2000", "2012 IAR"],
  ["1955 American Annuity", "1971 IAM"],
  ["Progressive Annuity", "1971 IAM"],
  ["1951 GAM", "1971 GAM", "1983 GAM", "1994 GAR"],
  ["UP-1984", "UP-1994", "RP-2000", "RP-2014"],
  ["1959 ADB", "1996 ADB"],
];

/** Tables from before the Standard Valuation Law, and what replaced them. */
const OLD_TABLES = new Map([
  ["Actuaries' Table", "1941 CSO"],
  ["American Experience", "1941 CSO"],
  ["American Men", "1941 CSO"],
  ["American Annuitants", "1937 SA"],
  ["Combined Annuity", "1937 SA"],
  ["McClintock", "1937 SA"],
]);

const SUCCESSORS = new Map([
  ...OLD_TABLES,
  ...SUCCESSIONS.flatMap((line) => line.slice(1).map((next, i) => [line[i], next] as const)),
]);

/** How long new policies may still use a table after the next one is made. */
const YEARS_OF_OVERLAP = 6;

/** The year in a table's name. */
export function tableYear(table: string): number | null {
  const digits = /\d{4}/.exec(table);
  return digits && Number(digits[0]);
}

/** The first year in which policies could use a table. Annuity 2000 was published in 1996. */
export function firstIssueYear(table: string): number {
  return table === "Annuity 2000" ? 1996 : (tableYear(table) ?? -Infinity);
}

/** The first year in which a table is closed to new policies, or null if nothing has replaced it. */
export function closingYear(table: string): number | null {
  const next = tableYear(SUCCESSORS.get(table) ?? "");
  return next === null ? null : next + YEARS_OF_OVERLAP;
}

export function isOldTable(table: string): boolean {
  return OLD_TABLES.has(table);
}
