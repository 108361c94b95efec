import { monthEnd } from "../src/math/dates.js";
import { Random } from "../src/math/random.js";
import { mean } from "../src/math/sum.js";
import { GERMAN_INSURERS } from "./assets.js";
import { csv } from "./csv.js";
import { DEMO, type DemoImport, simulatedFile } from "./demo-panel.js";

const FIRST_MARKET_YEAR = 1990;
const FIRST_YEAR = 1994;
const LAST_YEAR = 2019;
/** Before it, insurers report the early and late rates instead. */
const FIRST_REPORTED_YEAR = 2016;

/** What the studies should find: the rise in the surrender rate for a rise of 1 in last year's 10-year rate. */
export const RATE_SENSITIVITY = 0.25;

const STREAM = 81_000;

const yearsFrom = (first: number) => Array.from({ length: LAST_YEAR - first + 1 }, (_, i) => first + i);

/** US policy shocks, in percentage points, and a German 10-year rate that follows their sum down. */
function simulateMonths() {
  const random = new Random(DEMO.seed, STREAM);
  let surprises = 0;
  let noise = 0;
  return yearsFrom(FIRST_MARKET_YEAR).flatMap((year) =>
    Array.from({ length: 12 }, (_, i) => {
      const policy = -0.007 + 0.025 * random.normal();
      const information = -0.003 + 0.015 * random.normal();
      surprises += policy + information;
      noise = 0.95 * noise + 0.0015 * random.normal();
      return { year, date: monthEnd(year, i + 1), policy, information, rate10: 0.075 + 0.02 * surprises + noise };
    }),
  );
}

type Month = ReturnType<typeof simulateMonths>[number];

function macroCsv(rateIn: (year: number) => number): string {
  const random = new Random(DEMO.seed, STREAM + 1);
  const around = (level: number, deviation: number) => (level + deviation * random.normal()).toFixed(4);
  const rows = yearsFrom(FIRST_MARKET_YEAR).map((year) => [
    monthEnd(year, 12),
    `${Math.max(0.5, Math.round(240 * rateIn(Math.max(year - 3, FIRST_MARKET_YEAR))) / 4)}%`,
    around(0.016, 0.007),
    around(0.014, 0.018),
    around(0.015, 0.035),
    year === 2008 || year === 2009 ? 1 : 0,
    Math.round(6e6 * Math.exp(0.15 * random.normal())),
    around(0.12, 0.02),
    around(0.68, 0.02),
  ]);
  const controls = "inflation,gdpGrowth,investmentGrowth,bankingCrisis,newContracts,termLifeShare";
  return csv(`date,newGuarantee,${controls},usImportShare`, rows);
}

function* surrenderRows(insurer: number, rateIn: (year: number) => number): Iterable<(string | number)[]> {
  const random = new Random(DEMO.seed, STREAM + 2 + insurer);
  const usualRate = random.between(0.03, 0.045);
  const usualIssued = random.between(0.06, 0.14);
  let inForce = Math.round(2e10 * Math.exp(random.normal()));
  let issued = Math.round(usualIssued * inForce);
  for (const year of yearsFrom(FIRST_YEAR)) {
    const rate = usualRate + RATE_SENSITIVITY * rateIn(year - 1) + 0.003 * random.normal();
    const [opening, young] = [inForce, issued];
    issued = Math.round(usualIssued * opening * Math.exp(0.3 * random.normal()));
    inForce = Math.round(opening * (0.96 - rate) + issued);
    const early = random.between(0.08, 0.12);
    const late = ((rate * (opening + inForce)) / 2 - young * early) / opening;
    const rates = year < FIRST_REPORTED_YEAR ? [early.toFixed(6), late.toFixed(6), ""] : ["", "", rate.toFixed(6)];
    yield [GERMAN_INSURERS[insurer], year, inForce, issued, ...rates];
  }
}

function shocksCsv(months: readonly Month[]): string {
  const rows = months.map(({ date, policy, information }) => [
    date,
    ...[policy + information, policy, information].map((shock) => shock.toFixed(5)),
  ]);
  return csv("date,FED-pc1,FED-MP_median,FED-CBI_median", rows);
}

function curveCsv(months: readonly Month[]): string {
  const rows = months.flatMap(({ date, rate10 }) =>
    [1, 10, 30].map((tenor) => [date, tenor, (rate10 + 0.004 * Math.log(tenor / 10)).toFixed(6)]),
  );
  return csv("date,tenor,zero_rate", rows);
}

export function surrenderDemo(): DemoImport[] {
  const months = simulateMonths();
  const rateIn = (year: number) => mean(months.filter((month) => month.year === year).map(({ rate10 }) => rate10));
  const header = "insurer_id,year,insuranceInForce,insuranceIssued,earlySurrenderRate,lateSurrenderRate,surrenderRate";
  const rows = GERMAN_INSURERS.flatMap((_, insurer) => [...surrenderRows(insurer, rateIn)]);
  const files = [
    simulatedFile("surrenders.csv", csv(header, rows)),
    simulatedFile("german-economy.csv", macroCsv(rateIn)),
    simulatedFile("policy-shocks.csv", shocksCsv(months)),
  ];
  return [
    { files: [simulatedFile("bund.csv", curveCsv(months))], options: { name: "BUND" } },
    { files, options: { currency: "EUR" } },
  ];
}
