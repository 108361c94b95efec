import type { TestApi } from "./api.js";
import { textFile } from "./fixtures.js";
import { flatCurveFile } from "./reserves.js";

const YEARS = [2022, 2023, 2024];
const table = (name: string, header: string, rows: (year: number, age: number) => string[]) =>
  textFile(name, [header, ...YEARS.flatMap((year) => rows(year, year - YEARS[0])), ""].join("\n"));

const reserves = table("reserves.csv", "insurer_id,year,line,valuation_standard,reserve", (year, age) => [
  ...["FULL", "BANDS", "NOSHEET", "NOBONDS", "NOSURPLUS", "STATED"].flatMap((id, i) => {
    const life = 3000 - (200 + 10 * i) * age - 40 * age * age;
    return [
      `${id},${year},0100001,1980 CSO 4.5% 1995,${life}`,
      `${id},${year},0100002,1980 CSO 1995,100`,
      `${id},${year},0199997,Totals (gross),${life + 100}`,
      `${id},${year},0199998,Reinsurance ceded,1000`,
      `${id},${year},0199999,Totals (net),${life - 900}`,
      `${id},${year},0200001,Annuity 2000 5% Immediate 2005,${3000 + 100 * i - 300 * age}`,
      `${id},${year},0200002,Annuity 2000 5% Immediate 2010,${1000 - 50 * age}`,
    ];
  }),
  `UNREAD,${year},0100001,Miscellaneous,700`,
]);

const SHEET =
  "assetsBook,hiddenReserves,liabilitiesBook,surplus,assetDuration,bonds1To5,bonds10To20,marketCap,equityDuration,bondsUpTo1,bonds5To10,bondsOver20";
const sheets = table("sheets.csv", `insurer_id,year,${SHEET}`, (year) => [
  `FULL,${year},10000,0,7000,3000,,,,5000,-2,,,`,
  `BANDS,${year},12000,300,8000,4000,,3000,4000,6000,1,100,100,100`,
  `NOFILING,${year},90000,0,80000,10000,,9000,9000,7000,3,100,100,100`,
  `NOBONDS,${year},11000,0,7500,3500,,,,,,,,`,
  `NOSURPLUS,${year},9500,0,7100,,,2000,1000,,,100,100,100`,
  `STATED,${year},13000,0,9000,4000,7,,,,,,,`,
  `UNREAD,${year},900,0,700,200,5,,,,,,,`,
]);

const bonds = table("bonds.csv", "insurer_id,year,cusip,par,coupon,maturity,book_value,fair_value", (year) =>
  ["FULL", "NOSHEET"].flatMap((id) => [
    `${id},${year},SHORT,3000,0.04,2028-12-31,3000,2950`,
    `${id},${year},LONG,4000,0.05,2044-12-31,4000,4100`,
    `${id},${year},PAST,50,0.05,2020-06-30,50,50`,
  ]),
);

const PRODUCT_LINE = "segment,product,opening,premiums,interest,deductions,closing,cash_surrender_value";
const productLines = table("product-lines.csv", `insurer_id,year,${PRODUCT_LINE}`, (year) => [
  `NOFILING,${year},individualAnnuities,fixed,70000,5000,2000,7000,70000,65000`,
  `STATED,${year},individualLife,wholeLife,8000,400,300,200,8500,6000`,
  `UNREAD,${year},individualAnnuities,payout,700,0,20,70,650,0`,
]);
const reserveTotals = table("totals.csv", "insurer_id,year,lifeReserve,bonds,affiliatedCommonStocks", (year) => [
  `NOFILING,${year},70000,18300,150`,
  `STATED,${year},8500,,`,
  `UNREAD,${year},650,,`,
]);

const GERMAN =
  "assetsBook,hiddenReserves,currentIncome,premiumReserve,additionalInterestProvision,safeguardAmount,guaranteedRate," +
  "assetMarketRate,liabilityMarketRate,assetAge,liabilityAge,assetDuration,surplus,referenceYield,freeBonusProvision";
const german = table("german.csv", `insurer_id,year,${GERMAN}`, (year) => [
  `DE1,${year},1000,120,40,900,20,90,0.033,0.015,0.016,4,9,8,40,0.01,10`,
  `DE2,${year},3000,300,110,2750,50,300,0.031,0.015,0.016,5,10,9,90,0.01,30`,
  `DE3,${year},500,40,,,,,,,,,,,,,`,
]);

const quotes = textFile(
  "quotes.csv",
  "insurer_id,date,product,certain_years,premium,monthly_income\n" +
    "FULL,2024-12-31,PERIOD_CERTAIN,10,100000,1000\nBANDS,2024-12-31,PERIOD_CERTAIN,10,100000,1030\n",
);

/** Simulated insurers, each named for what it has or lacks. 2022 has no curve, and the three German ones report in euros. */
export async function importUnevenPanel(api: TestApi) {
  const sloped = "date,tenor,zero_rate\n2024-12-31,1,0.03\n2024-12-31,30,0.05\n2024-06-28,1,0.02\n2024-06-28,30,0.06\n";
  await api.import([
    reserves,
    sheets,
    productLines,
    reserveTotals,
    bonds,
    quotes,
    flatCurveFile("2023-12-31", 0.04),
    textFile("curve.csv", sloped),
  ]);
  await api.import(textFile("other.csv", "date,tenor,zero_rate\n2024-12-31,1,0.01\n2024-12-31,30,0.07\n"), {
    name: "OTHER",
  });
  await api.import(german, { currency: "EUR" });
  await api.import(
    textFile("groups.csv", "group,insurer_id\nMixed,FULL\nMixed,NOFILING\nMixed,NOSHEET\nMixed,UNREAD\n"),
  );
}
