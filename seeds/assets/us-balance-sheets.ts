import { yearOf } from "../../src/math/dates.js";
import { groupBy } from "../../src/math/group.js";
import { Random } from "../../src/math/random.js";
import { zeroRate } from "../../src/methods/curves/zero-curve.js";
import { simulateCurves } from "../curves.js";
import { DEMO } from "../demo-panel.js";
import { simulateFilings } from "../filings.js";
import { bandFigures, simulateBonds } from "./bonds.js";
import { csvOf, rounded } from "../csv.js";
import { FIRST_DAILY_YEAR, LISTED } from "./markets.js";

const NET_TOTAL = 9_999_999;
const STREAM = 70_000;
const BOND_SHARE = 0.7;

/** The first insurers list their bonds in recent years, and the last reports its asset duration. */
const WITH_BONDS = { insurers: 6, firstYear: 2021, count: 120 };

/** Balance sheets that fit the demo's filings, and some lists of bonds. */
export function usAssets(): { figures: string; holdings: string } {
  const yearEnds = simulateCurves(DEMO).filter(({ date }) => date.endsWith("12-31"));
  const rates = new Map(yearEnds.map((curve) => [yearOf(curve.date), zeroRate(curve, 10)]));
  const filers = [...groupBy(simulateFilings(DEMO), ({ insurer }) => insurer.id ?? "")];
  const rows = filers.flatMap(([insurerId, filings], n) => {
    const random = new Random(DEMO.seed, STREAM + n);
    const [tilt, capital, withheld] = [random.between(0, 0.6), random.between(0.14, 0.24), n % 4 === 1 ? 0.15 : 0];
    let bookYield = rates.get(DEMO.firstYear) ?? 0;
    return filings.map(({ year, lines }) => {
      const marketYield = rates.get(year) ?? 0;
      bookYield += 0.1 * (marketYield - bookYield);
      const reserve = lines.find(({ line }) => line === NET_TOTAL)?.reserve ?? 0;
      const liabilitiesBook = rounded(reserve * (1.08 + withheld));
      const surplus = rounded(reserve * capital * Math.exp(0.05 * random.normal()));
      const assetsBook = liabilitiesBook + surplus;
      const listed = n < LISTED.length && year > FIRST_DAILY_YEAR;
      const figures = {
        insurer_id: insurerId,
        year,
        assetsBook,
        hiddenReserves: rounded(assetsBook * 8 * (bookYield - marketYield)),
        liabilitiesBook,
        fundsWithheld: rounded(reserve * withheld),
        surplus,
        netGain: rounded(assetsBook * (0.008 + 0.004 * random.normal())),
        ...bandFigures(BOND_SHARE * assetsBook, tilt + 0.03 * random.normal()),
        assetDuration: n === DEMO.insurers - 1 ? rounded(random.between(8, 9), 2) : undefined,
        marketCap: listed ? rounded(surplus * random.between(2, 2.4)) : undefined,
        shareSeries: listed ? LISTED[n].series : undefined,
      };
      const count = n < WITH_BONDS.insurers && year >= WITH_BONDS.firstYear ? WITH_BONDS.count : 0;
      return {
        figures,
        bonds: simulateBonds(random, { insurerId, year, count, bookValue: BOND_SHARE * assetsBook, marketYield }),
      };
    });
  });
  return { figures: csvOf(rows.map(({ figures }) => figures)), holdings: csvOf(rows.flatMap(({ bonds }) => bonds)) };
}
