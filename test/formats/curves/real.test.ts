import { expect, it } from "vitest";
import { readFiles } from "../../../src/formats/read-files.js";
import { discountFactor, zeroRate } from "../../../src/methods/curves/zero-curve.js";
import { describeRealData, realFile } from "../../support/real-data.js";
import { sumBy } from "../../../src/math/sum.js";

/** What a stored curve says in its publisher's terms, in percent. */
const QUOTED = {
  continuous: (curve, tenor) => 100 * zeroRate(curve, tenor),
  annual: (curve, tenor) => 100 * Math.expm1(zeroRate(curve, tenor)),
  semiannual: (curve, tenor) => 200 * Math.expm1(zeroRate(curve, tenor) / 2),
  par: (curve, tenor) => {
    const dates = Array.from({ length: 2 * tenor }, (_, i) => (i + 1) / 2);
    return (200 * (1 - discountFactor(curve, tenor))) / sumBy(dates, (date) => discountFactor(curve, date));
  },
};

const BUNDESBANK = ["B0", "B1", "B2", "B3", "T1", "T2"].map(
  (parameter) => `eu/bundesbank/BBSIS.D.I.ZST.${parameter}.EUR.S1311.B.A604._Z.R.A.A._Z._Z.A.csv`,
);

/** Files, how they quote, and checks written as `curve date tenor percent`. */
const CURVES: [string | string[], keyof typeof QUOTED, ...string[]][] = [
  ["us/curves/gsw/feds200628-native-1961-head.csv", "continuous", "UST 1961-06-14 1 2.9825"],
  [
    "us/curves/gsw/feds200628-2022-2025-rebuilt.csv",
    "continuous",
    "UST 2022-12-30 10 3.8708",
    "UST 2024-12-31 10 4.5924",
  ],
  ["us/curves/gsw/sveny-daily-1961-2023.csv", "continuous", "UST 1989-12-29 10 7.9107", "UST 2020-12-31 10 0.9331"],
  ["us/curves/treasury/par-1991.csv", "par", "UST 1991-12-31 10 6.71"],
  ["us/curves/treasury/par-2003.csv", "par", "UST 2003-12-31 10 4.27"],
  ["us/curves/treasury/par-2021.csv", "par", "UST 2021-12-31 10 1.52"],
  ["us/curves/treasury/par-2021.xml", "par", "UST 2021-12-31 10 1.52"],
  ["us/curves/treasury/par-2024h1.csv", "par", "UST 2024-06-25 10 4.23"],
  ["us/curves/treasury/par-archive-1990-2024.csv", "par", "UST 1990-12-31 10 8.08", "UST 2024-12-31 10 4.58"],
  ["us/curves/treasury/par-2023-iso.csv", "par", "UST 2023-12-29 10 3.88"],
  ["us/curves/treasury/par-2025-iso.csv", "par", "UST 2025-12-31 10 4.18"],
  [
    "us/curves/treasury/par-2024-iso.csv",
    "continuous",
    ...["1 4.11651", "5 4.34206", "10 4.56077", "20 4.92341", "30 4.74037"].map((point) => `UST 2024-12-31 ${point}`),
  ],
  ["us/curves/hqm/hqm-spot-1984-2023-merged.csv", "semiannual", "HQM 2019-12-31 10 2.92", "HQM 2019-12-31 30 3.55"],
  [
    "eu/EIOPA_RFR_20191231_Term_Structures.xlsx",
    "annual",
    ...["1 -0.421", "10 0.113", "20 0.500"].map((point) => `EIOPA-EUR 2019-12-31 ${point}`),
    "EIOPA-EUR-VA 2019-12-31 10 0.183",
  ],
  ["eu/EIOPA_RFR_20251231_Term_Structures.xlsx", "annual", "EIOPA-EUR 2025-12-31 10 2.863"],
  ["eu/eiopa-eur-year-ends.csv", "annual", "EIOPA-EUR 2019-12-31 10 0.113", "EIOPA-EUR-VA 2019-12-31 10 0.183"],
  [BUNDESBANK, "annual", "BUND 2019-12-30 10 -0.194022"],
  ["eu/ecb-spot-curve-2026-08-12.csv", "continuous", "ECB-AAA 2026-08-12 10 3.1654173208"],
  ["eu/ecb-svensson-daily.csv", "continuous", "ECB-AAA 2019-12-30 10 -0.141614", "ECB-AAA 2017-02-09 30 1.228092"],
];

/** A file, and a check written as `series unit date value`. */
const SERIES = [
  ["us/curves/fred/AAA-old-header.csv", "AAA RATE 2019-01-01 0.0393"],
  ["us/curves/fred/AAA.csv", "AAA RATE 2019-12-01 0.0301"],
  ["us/curves/fred/GS10.csv", "GS10 RATE 2019-12-01 0.0186"],
  ["us/curves/fred/DGS10.csv", "DGS10 RATE 2019-12-31 0.0192"],
  ["us/curves/hqm/HQMCB10YR.csv", "HQMCB10YR RATE 2019-12-01 0.0292"],
  ["us/markets/prices-yahoo/LNC.csv", "LNC PRICE 2019-12-31 54.4188"],
  ["us/markets/prices-adjusted/LNC.csv", "LNC PRICE 2019-12-31 42.7744"],
  ["us/markets/prices-adjusted/SPY.csv", "SPY PRICE 2019-12-31 293.3816"],
  ["us/markets/F-F_Research_Data_Factors_daily.csv", "Mkt-RF RETURN 2019-12-31 0.0028"],
  ["us/markets/F-F_Research_Data_Factors_weekly.csv", "Mkt-RF-weekly RETURN 2019-12-27 0.0049"],
  ["us/markets/F-F_daily-iso-dates.csv", "Mkt-RF RETURN 2025-12-31 -0.0076"],
  ["us/markets/shocks_fed_jk_t.csv", "FED-pc1 NUMBER 2019-07-31 0.04764201"],
  ["us/markets/fomc_surprises_jk.csv", "FOMC-ED4 NUMBER 1988-02-04 -0.01"],
  ["us/rates/valuation-rates.csv", "life_guarantee_over_20y RATE 1984-12-31 0.0600"],
  ["eu/ecb-sdw-spot-30y.csv", "ECB-AAA-30Y RATE 2017-02-09 0.01228092"],
  ["eu/IRLTLT01DEM156N.csv", "IRLTLT01DEM156N RATE 2019-12-01 -0.00299444444"],
  ["eu/shocks_ecb_mpd_me_d.csv", "ECB-MP_median NUMBER 2019-09-12 0.03217407"],
  ["eu/shocks_ecb_mpd_me_m.csv", "ECB-pc1-monthly NUMBER 2019-09-30 0.0670526"],
  ["eu/shocks_fed_jk_m.csv", "FED-pc1-monthly NUMBER 2019-07-31 0.04764201"],
  ["eu/hoechstrechnungszins.csv", "rate_31_december RATE 2022-12-31 0.0025"],
];

const REFUSED = [
  ["us/curves/treasury/bill-rates-2026-06.csv", /bill rates.*Daily Treasury Par Yield Curve Rates/],
  ["us/curves/hqm/hqm_qh_pars.xls", /\.xlsx or CSV/],
  ["eu/eiopa-eur-parameters.csv", /parameters of EIOPA's curves/],
  [BUNDESBANK[0], /Add BETA1, BETA2, BETA3, TAU1, TAU2/],
] as const;

async function read(paths: string | string[]) {
  const files = await readFiles([paths].flat().map(realFile), {});
  expect(files.flatMap((file) => file.problems)).toEqual([]);
  return files.map((file) => file.records);
}

const asPrinted = (value: number, published: string) => value.toFixed(published.split(".")[1].length);

describeRealData("published curves and series", () => {
  it.each(CURVES)("%s", async (paths, quoted, ...checks) => {
    const curves = (await read(paths)).flatMap((records) => records.curves ?? []);
    for (const [name, date, tenor, percent] of checks.map((check) => check.split(" "))) {
      const curve = curves.find((curve) => curve.name === name && curve.date === date);
      expect(asPrinted(QUOTED[quoted](curve, Number(tenor)), percent)).toBe(percent);
    }
  });

  it.each(SERIES)("%s", async (path, check) => {
    const [name, unit, date, value] = check.split(" ");
    const series = (await read(path))[0].series!.find((one) => one.name === name)!;
    expect([series.unit, asPrinted(series.values[series.dates.indexOf(date)], value)]).toEqual([unit, value]);
  });

  it.each(REFUSED)("refuses %s", async (path, reason) => {
    expect((await readFiles([realFile(path)], {}))[0].problems.join()).toMatch(reason);
  });
});
