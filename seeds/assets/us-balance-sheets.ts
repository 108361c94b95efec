import { yearOf } from "../../src/math/dates.js";
import { groupBy } from "../../src/math/group.js";
import { Random } from "../../src/math/random.js";
import { zeroRate } from "../../src/methods/curves/zero-curve.js";
import { simulateCurves } from "../curves.js";
import { DEMO } from "../demo-panel.js";
import { type FilingSimulation, simulateFilings } from "../filings.js";
import { bandFigures, simulateBonds } from "./bonds.js";
import { csvOf, rounded } from "../csv.js";
import { FIRST_DAILY_YEAR, LISTED } from "./markets.js";
import { NET_TOTAL, reserveOn, simulateProductLines } from "./product-lines.js";
import { addSubsidiaries, BOND_SHARE, groupCode, statementFigures, statementStyle } from "./statement-figures.js";

const STREAM = 70_000;
const STATEMENT_STREAM = 170_000;

/** The first insurers list their bonds in recent years, and the last reports its asset duration. */
const WITH_BONDS = { insurers: 6, firstYear: 2021, count: 120 };

/** Balance sheets and product lines that fit the filings of the same simulation, and some lists of bonds, each as CSV. */
export function usAssets(simulation: FilingSimulation = DEMO): Record<"figures" | "productLines" | "holdings", string> {
  const yearEnds = simulateCurves(simulation).filter(({ date }) => date.endsWith("12-31"));
  const rates = new Map(yearEnds.map((curve) => [yearOf(curve.date), zeroRate(curve, 10)]));
  const filers = [...groupBy(simulateFilings(simulation), ({ insurer }) => insurer.id ?? "")];
  const rows = filers.flatMap(([insurerId, filings], n) => {
    const random = new Random(simulation.seed, STREAM + n);
    const forStatement = new Random(simulation.seed, STATEMENT_STREAM + n);
    const [style, productLines] = [statementStyle(forStatement), simulateProductLines(forStatement, filings)];
    const [tilt, capital, withheld] = [random.between(0, 0.6), random.between(0.14, 0.24), n % 4 === 1 ? 0.15 : 0];
    let bookYield = rates.get(simulation.firstYear) ?? 0;
    return filings.map((filing, index) => {
      const { year } = filing;
      const marketYield = rates.get(year) ?? 0;
      bookYield += 0.1 * (marketYield - bookYield);
      const reserve = reserveOn(filing, NET_TOTAL);
      const liabilitiesBook = rounded(reserve * (1.08 + withheld));
      const surplus = rounded(reserve * capital * Math.exp(0.05 * random.normal()));
      const assetsBook = liabilitiesBook + surplus;
      const hiddenReserves = rounded(assetsBook * 8 * (bookYield - marketYield));
      const listed = n < LISTED.length && year > FIRST_DAILY_YEAR;
      const figures = {
        insurer_id: insurerId,
        year,
        assetsBook,
        hiddenReserves,
        liabilitiesBook,
        fundsWithheld: rounded(reserve * withheld),
        surplus,
        netGain: rounded(assetsBook * (0.008 + 0.004 * random.normal())),
        ...bandFigures(BOND_SHARE * assetsBook, tilt + 0.03 * random.normal()),
        assetDuration: n === simulation.insurers - 1 ? rounded(random.between(8, 9), 2) : undefined,
        marketCap: listed ? rounded(surplus * random.between(2, 2.4)) : undefined,
        shareSeries: listed ? LISTED[n].series : undefined,
        naicGroupCode: groupCode(n),
        ...statementFigures(style, { assetsBook, hiddenReserves, surplus, lifeReserve: reserve }, productLines[index]),
      };
      const count = n < WITH_BONDS.insurers && year >= WITH_BONDS.firstYear ? WITH_BONDS.count : 0;
      return {
        figures,
        lines: productLines[index].map((line) => ({ insurer_id: insurerId, year, ...line })),
        bonds: simulateBonds(random, { insurerId, year, count, bookValue: BOND_SHARE * assetsBook, marketYield }),
      };
    });
  });
  const figures = rows.map((row) => row.figures);
  addSubsidiaries(figures);
  return {
    figures: csvOf(figures),
    productLines: csvOf(rows.flatMap(({ lines }) => lines)),
    holdings: csvOf(rows.flatMap(({ bonds }) => bonds)),
  };
}
