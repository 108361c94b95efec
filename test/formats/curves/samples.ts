import type { ReadOptions } from "../../../src/formats/read-options.js";
import { readFiles } from "../../../src/formats/read-files.js";
import { textFile } from "../../support/fixtures.js";

// Publishers' layouts, with invented figures.

export const PLAIN = [
  ["date", "tenor", "zero_rate"],
  ["2024-12-31", 10, 0.045],
  ["2024-12-31", 0.5, -0.0025],
  ["2023-12-29", 10, 0.039],
];

export const FED = [
  ["Date", "BETA0", "SVENPY01", "SVENY01", "SVENY10"],
  ["2024-12-24", 3.5, 4.3, 4.25, 4.5],
  ["2024-12-25", "NA", "NA", "NA", "NA"],
  ["2024-12-26", 3.5, 4.3, 4.125, "NA"],
];

export const TREASURY = [
  ["Date", "1 Mo", "1.5 Month", "6 Mo", "2 Yr", "10 Yr"],
  ["2024-12-31", 5.5, 5.25, 4, 4, 4],
  ["2024-12-30", 5.5, "", 4.25, 4.5, ""],
];

export const EIOPA = [
  ["", "Main menu", "Euro", "United Kingdom"],
  ["", "", "EUR_31_12_2024_SWP_LLP_20_EXT_40_UFR_3.3", "UK_31_12_2024_OIS_LLP_50_EXT_40_UFR_3.3"],
  ["", "alpha", 0.1, 0.1],
  ["", "VA", "", ""],
  ["", 1, 0.02, 0.04],
  ["", 2, 0.025, 0.045],
];

export const SVENSSON = [
  ["date", "BETA0", "BETA1", "BETA2", "BETA3", "TAU1", "TAU2"],
  ["2024-12-30", 2.5, 0, 0, 0, 1.5, 10],
];

export const ECB_KEY = "YC.B.U2.EUR.4F.G_N_A.SV_C_YM";

export const ecbLong = (values: Record<string, number>) => [
  ["KEY", "DATA_TYPE_FM", "TIME_PERIOD", "OBS_VALUE"],
  ...Object.entries(values).map(([type, value]) => [`${ECB_KEY}.${type}`, type, "2024-12-30", value]),
];

export function bundesbank(parameter: string, value: string) {
  const key = `BBSIS.D.I.ZST.${parameter}.EUR.S1311.B.A604._Z.R.A.A._Z._Z.A`;
  const rows = ["Dezimalstellen;5;", `2024-12-30;${value};`, "2024-12-31;.;Kein Wert vorhanden"];
  return [`"";${key};${key}_FLAGS`, ...rows].join("\n");
}

export const feed = (title: string, properties: string) =>
  `<?xml version="1.0"?><feed xmlns:d="d" xmlns:m="m"><title>${title}</title><entry><content><m:properties>` +
  `<d:NEW_DATE m:type="Edm.DateTime">2024-12-31T00:00:00</d:NEW_DATE>${properties}` +
  "</m:properties></content></entry></feed>";

export const readTexts = (texts: string[], options: ReadOptions = {}) =>
  readFiles(
    texts.map((text, i) => textFile(`file${i}.csv`, text)),
    options,
  );

export const problemsOf = async (text: string, options?: ReadOptions) =>
  (await readTexts([text], options))[0].problems.join("\n");
