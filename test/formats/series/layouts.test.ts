import { describe, expect, it } from "vitest";
import { csv, itReadsAsSaved, recordsOf } from "../../support/saved-tables.js";
import { problemsOf } from "../curves/samples.js";
import { FACTORS, FRED, PLAIN_SERIES, PRICES, SHOCKS } from "./samples.js";

/** Each series as `name unit date=value …`. */
async function summary(text: string, options = {}) {
  const { series } = await recordsOf(text, options);
  return series.map(({ name, unit, dates, values }) =>
    [name, unit, ...dates.map((date, i) => `${date}=${values[i]}`)].join(" "),
  );
}

describe("FRED", () => itReadsAsSaved(FRED));
describe("prices", () => itReadsAsSaved(PRICES, { options: { name: "MET" } }));
describe("factors", () => itReadsAsSaved(FACTORS));
describe("shocks", () => itReadsAsSaved(SHOCKS, { keepsHeaders: true }));
describe("plain series", () => itReadsAsSaved(PLAIN_SERIES, { keepsHeaders: true }));

it.each<[string, string, object, string[]]>([
  ["a known FRED rate", csv(FRED), {}, ["DGS10 RATE 2024-12-24=0.045 2024-12-26=0.0005"]],
  [
    "FRED series that are no known rates",
    "DATE,CPIAUCSL,DGS10_PCH\n2024-12-01,300.5,2.5",
    {},
    ["CPIAUCSL NUMBER 2024-12-01=300.5", "DGS10_PCH NUMBER 2024-12-01=2.5"],
  ],
  ["a known code in lower case", "date,dgs10\n2024-12-24,4.5", {}, ["DGS10 RATE 2024-12-24=0.045"]],
  [
    "factors with their unnamed dates in the middle",
    "Mkt-RF,,RF\n1.5,20241231,",
    {},
    ["Mkt-RF RETURN 2024-12-31=0.015"],
  ],
  [
    "retyped shocks with a remark",
    "date,MP PM,note\n2024-12-18,1,ok",
    { name: "FED" },
    ["FED-MP_pm NUMBER 2024-12-18=1"],
  ],
  ["a rate by --rate-unit", "DATE,XYZ\n2024-12-01,4", { rateUnit: "percent" }, ["XYZ RATE 2024-12-01=0.04"]],
  ["adjusted closes, by the file's name", csv(PRICES), {}, ["table PRICE 2024-12-30=1190.75 2024-12-31=1200.25"]],
  [
    "prices by ticker",
    "date,ticker,close\n2024-12-31,A,2\n2024-12-31,B,3",
    {},
    ["A PRICE 2024-12-31=2", "B PRICE 2024-12-31=3"],
  ],
  [
    "prices under yfinance's three headers",
    "Price,Close,Close,Volume\nTicker,A,B,A\nDate,,,\n2024-12-31,2,3,900",
    {},
    ["A PRICE 2024-12-31=2", "B PRICE 2024-12-31=3"],
  ],
  [
    "daily factors, less the missing ones",
    "Made by a program.\n\n,Mkt-RF,HML\n20241230,  -1.25, -99.99\n20241231,  0.50,  0.75\n\nCopyright 2025",
    {},
    ["Mkt-RF RETURN 2024-12-30=-0.0125 2024-12-31=0.005", "HML RETURN 2024-12-31=0.0075"],
  ],
  [
    "monthly factors, less the annual block",
    ",Mkt-RF\n202411,6.5\n202412,-3.25\n\n Annual Factors: January-December \n,Mkt-RF\n2024,20",
    {},
    ["Mkt-RF-monthly RETURN 2024-11-30=0.065 2024-12-31=-0.0325"],
  ],
  [
    "another market's weekly factors",
    ",Mkt-RF\n20241220,1\n20241227,2",
    { name: "Europe" },
    ["Europe-Mkt-RF-weekly RETURN 2024-12-20=0.01 2024-12-27=0.02"],
  ],
  [
    "two announcements on a day, one of them pasted twice",
    "start,SP500,MP_pm\n2024-12-18 08:00,NaN,0.25\n2024-12-18 14:00,-1,0.5\n2024-12-18 14:00,-1,0.5",
    {},
    ["FED-MP_pm NUMBER 2024-12-18=0.75", "FED-SP500 NUMBER 2024-12-18=-1"],
  ],
  [
    "monthly shocks",
    "year,month,STOXX50_hf,MP_pm\n2024,2,1,-0",
    {},
    ["ECB-STOXX50-monthly NUMBER 2024-02-29=1", "ECB-MP_pm-monthly NUMBER 2024-02-29=0"],
  ],
  [
    "a plain table",
    csv(PLAIN_SERIES),
    {},
    ["lapse_rate RATE 2023-12-29=0.035 2024-12-31=0.04", "vix NUMBER 2023-12-29=12.5 2024-12-31=17.25"],
  ],
  ["a nameless column", "date,value\n2024-12-31,4.5%", {}, ["table RATE 2024-12-31=0.045"]],
  ["a named return", "date,return (%)\n2024-12-31,-0.5", { name: "fund" }, ["fund RETURN 2024-12-31=-0.005"]],
  [
    "a long table by year",
    "series,year,percent,source\nlife,1984,6,Bulletin\nannuity,1984,11.25,Bulletin",
    {},
    ["life RATE 1984-12-31=0.06", "annuity RATE 1984-12-31=0.1125"],
  ],
])("reads %s", async (_, text, options, expected) => {
  expect(await summary(text, options)).toEqual(expected);
});

it("leaves a table of insurers to be figures", async () => {
  expect(Object.keys(await recordsOf("insurer_id,date,lapse_rate\n90001,2024-12-31,0.04"))).toEqual(["figures"]);
});

const calm = Array.from({ length: 25 }, (_, i) => `${20241201 + i},0.01`).join("\n");

it.each([
  ["date,vix\n2024-12-31,17\n2024-12-31,18", /Row 3.*differs from an earlier value for 2024-12-31/],
  ["date,vix\n2024-12-30,17\n2024-12-31,high\n2024-13-45,1", /Row 3.*not a number.*Row 4.*not a date/s],
  ["date,spread\n2024-12-31,0.2", /--rate-unit/],
  ["Date,Close\n2024-12-31,0", /not a positive price/],
  ["year,surplus\n2024,1000", /No header of a known layout|insurer/],
  [`,Mkt-RF\n${calm}`, /too small to be in percent/],
  ["Created using the Bloomberg database.\n,Mkt-RF\n20241231,1", /Pass --name/],
  ["date,pc1,MP_pm\n2024-12-18,1,1", /--name FED or --name ECB/],
  ["year,month,SP500_hf,MP_pm\n2024,13,1,1", /is not a month/],
])("refuses %j", async (text, reason) => {
  expect(await problemsOf(text)).toMatch(reason);
});
