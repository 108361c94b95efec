/** A family of mortality tables. An edition's canonical name is its year and the family's name, unless renamed. */
export interface TableFamily {
  readonly name: string;
  readonly spellings: string;
  readonly editions: readonly number[];
  /** The spellings are also everyday words or stray letters, so they name a table only beside a known edition. */
  readonly loose?: boolean;
}

export const TABLE_FAMILIES: readonly TableFamily[] = [
  {
    name: "CSO",
    spellings:
      "cso|lcso|cs 0|c so|cs o|commissioners standard ordinary|commissioners std ord|comm std ord|standard ordinary|std ord",
    editions: [1941, 1958, 1980, 2001, 2017],
  },
  { name: "CSO", spellings: "cos|sco", editions: [1941, 1958, 1980, 2001, 2017], loose: true },
  { name: "CET", spellings: "cet|c et|ce t|commissioners extended term", editions: [1941, 1958, 1980, 2001] },
  {
    name: "CSI",
    spellings: "csi|c si|cs i|commissioners standard industrial|commissioners std ind|comm std ind",
    editions: [1961],
  },
  { name: "CIET", spellings: "ciet|csiet|commissioners industrial extended term", editions: [1961] },
  { name: "CSG", spellings: "csg|commissioners standard group", editions: [1960] },
  {
    name: "SI",
    spellings: "std ind|std indus|std indust|std industrial|stand ind|standard ind|standard industrial",
    editions: [1941, 1906],
  },
  { name: "SI", spellings: "si|industrial", editions: [1941, 1906], loose: true },
  {
    name: "SSI",
    spellings: "ssi|sub std ind|substd ind|substandard ind|substandard industrial|sub standard industrial",
    editions: [1941, 1907],
  },
  { name: "VBT", spellings: "vbt|valuation basic", editions: [2001, 2008, 2015] },

  {
    name: "IAM",
    spellings: "iam|i am|ia m|1 am|a iam|individual annuity mortality|individual annuitant mortality",
    editions: [1949, 1971, 1983, 2000, 2012],
  },
  {
    name: "IAM",
    spellings:
      "ia|iat|iav|ima|lam|individual|individual annuity|individual annuitant|individual ann|indiv annuity|indiv ann|" +
      "ind annuity|ind ann|indv annuity|indv ann",
    editions: [1949, 1971, 1983, 2000, 2012],
    loose: true,
  },
  {
    name: "IAR",
    spellings: "iar|i ar|ia r|ia res|ind ann res|individual annuity reserving|individual annuity reserve",
    editions: [2012],
  },
  {
    name: "Annuity",
    spellings:
      "a|annuity|ann|annty|annuity table|annuity table for|annuity mortality|table a|tbl a|tab a|basic annuity",
    editions: [1937, 1949, 1971, 1983, 2000, 2012],
    loose: true,
  },
  {
    name: "Annuity",
    spellings: "at|mort table|mortality table",
    editions: [1949, 2000],
    loose: true,
  },
  { name: "GAM", spellings: "gam|g am|ga m|group annuity mortality", editions: [1951, 1971, 1983, 1994] },
  {
    name: "GAM",
    spellings: "g|ga|gat|gav|group annuity|group ann|grp annuity|grp ann|gr ann",
    editions: [1951, 1971, 1983, 1994],
    loose: true,
  },
  {
    name: "GAR",
    spellings:
      "gar|g ar|ga r|ga res|ga reserving|grp ann res|group ann res|group annuity res|group annuity reserving|group annuity reserve",
    editions: [1994],
  },
  { name: "SA", spellings: "standard annuity|standard ann|std annuity|std ann|stand ann", editions: [1937] },
  { name: "SA", spellings: "sa|sat|standard|std", editions: [1937], loose: true },
  {
    name: "American Annuity",
    spellings: "american annuity|american ann|amer annuity|amer ann|am annuity|am ann",
    editions: [1955],
    loose: true,
  },
  { name: "Japan", spellings: "japan|japanese", editions: [1985, 1996, 2007, 2018], loose: true },
  { name: "UP", spellings: "up|unisex pension", editions: [1984, 1994], loose: true },
  { name: "RP", spellings: "rp", editions: [2000, 2014], loose: true },
  { name: "Pri", spellings: "pri", editions: [2012], loose: true },
  { name: "MGDB", spellings: "mgdb|gmdb|va mgdb|va gmdb", editions: [1994], loose: true },

  { name: "ADB", spellings: "adb|accidental death|acc death|ad & d", editions: [1959, 1996], loose: true },
  {
    name: "Disability",
    spellings:
      "disability|disab|disa|dis|interco disa|interco dis|interco disab|interco disability|inter co dis|" +
      "inter co disab|inter co disability|" +
      "intercompany disab|intercompany dis|intercompany disability|inter company disability",
    editions: [1952, 1970],
    loose: true,
  },
  { name: "Class 3", spellings: "class 3|class iii", editions: [1926], loose: true },
  { name: "CDT", spellings: "cdt|commissioners disability", editions: [1964] },
  { name: "CIDA", spellings: "cida", editions: [1985] },
  { name: "CIDB", spellings: "cidb", editions: [1985] },
  { name: "CIDC", spellings: "cidc", editions: [1985] },
  { name: "CGDT", spellings: "cgdt", editions: [1987] },
  { name: "GTLW", spellings: "gtlw|group term life waiver", editions: [2005, 2023] },
];

/** Editions that go by another name. */
export const RENAMED_TABLES: ReadonlyMap<string, string> = new Map([
  ["1937 Annuity", "1937 SA"],
  ["1949 Annuity", "a-1949"],
  ["1949 IAM", "a-1949"],
  ["1971 Annuity", "1971 IAM"],
  ["1983 Annuity", "1983 IAM"],
  ["2000 Annuity", "Annuity 2000"],
  ["2000 IAM", "Annuity 2000"],
  ["2012 Annuity", "2012 IAR"],
  ["1984 UP", "UP-1984"],
  ["1994 UP", "UP-1994"],
  ["2000 RP", "RP-2000"],
  ["2014 RP", "RP-2014"],
  ["2012 Pri", "Pri-2012"],
]);

/** Tables whose names need no year, with their spellings. */
export const UNDATED_TABLES: Readonly<Record<string, string>> = {
  "American Experience":
    "ae|a e|aet|am exp|am ex|am exper|am experience|amer exp|amer exper|amer experience|american exp|american exper|" +
    "american experience|amex|amexp",
  "American Men": "am|am 5|amu|am men|am men 5|amer men|american men|american men 5",
  "Annuity 2000": "a 2 k|a 200|annuity 200|a 20000",
  "Combined Annuity": "combined annuity|combined ann|comb annuity|comb ann",
  "Progressive Annuity": "progressive annuity|progressive ann|prog annuity|prog ann",
  "American Annuitants": "american annuitants|amer annuitants|am annuitants",
  "Actuaries' Table": "actuaries|combined experience",
  McClintock: "mcclintock|mcclintocks",
};
