import { interpolate } from "../../src/math/interpolate.js";
import { Random } from "../../src/math/random.js";
import { sumBy } from "../../src/math/sum.js";
import { GUARANTEE_PERIODS } from "../../src/methods/accounting/ages.js";
import { DEMO } from "../demo-panel.js";
import { bandFigures, bandShares } from "./bonds.js";
import { csvOf, rounded } from "../csv.js";

export const GERMAN_INSURERS = Array.from({ length: 30 }, (_, n) => `DE${String(n + 1).padStart(3, "0")}`);

const [FIRST_YEAR, LAST_YEAR] = [2011, 2019];
const STREAM = 72_000;

/** Round figures in the manner of German history: ten-year Pfandbrief yields. */
const YIELD_YEARS = [1995, 2000, 2005, 2008, 2011, 2014, 2019];
const YIELDS = [0.07, 0.056, 0.042, 0.04, 0.027, 0.013, 0.003];
const yieldIn = (year: number) => interpolate(YIELD_YEARS, YIELDS, year);

/** Of par bonds in the five bands of maturity, at these yields. */
const BAND_DURATIONS = [0.5, 2.9, 7, 13, 19.5];

function drawInsurer(random: Random) {
  const flag = (chance: number) => Number(random.uniform() < chance);
  const [mutual, publicSector] = random.pick([
    [1, 0],
    [0, 1],
    [0, 0],
    [0, 0],
  ]);
  const stockCompany = mutual ? 0 : flag(publicSector ? 0.5 : 1);
  return {
    size: 8e9 * Math.exp(1.1 * random.normal()),
    growth: random.between(0.01, 0.05),
    tilt: random.between(-0.35, 0.15),
    assetAge: random.between(4, 7),
    liabilityDuration: random.between(10, 15),
    ownFunds: random.between(0.05, 0.1),
    flags: {
      runOff: flag(0.2),
      listedGroup: mutual || publicSector ? 0 : flag(0.6),
      mutual,
      publicSector,
      stockCompany,
      usesDerivatives: flag(0.5),
    },
  };
}

/** Each guarantee's share of the reserve: its years on offer, less what has run off since. */
function reserveShares(year: number, growth: number): [guarantee: number, share: number][] {
  const weights = [...GUARANTEE_PERIODS]
    .filter(([, [from]]) => from <= LAST_YEAR)
    .map(([guarantee, [from, to]]) => {
      const end = Math.min(to, year + 1);
      return [guarantee, Math.max(end - from, 0) * Math.exp(-(0.04 + growth) * (year + 1 - (from + end) / 2))];
    });
  const total = sumBy(weights, ([, weight]) => weight);
  return weights.map(([guarantee, weight]) => [guarantee, rounded(weight / total, 4)]);
}

function balanceSheet(random: Random, insurer: ReturnType<typeof drawInsurer>, year: number) {
  const noisy = (value: number, noise = 0.04) => value * Math.exp(noise * random.normal());
  const reserve = noisy(insurer.size * Math.exp(insurer.growth * (year - FIRST_YEAR)), 0.01);
  const shares = reserveShares(year, insurer.growth);
  const guarantee = sumBy(shares, ([points, share]) => (points * share) / 10_000);
  const [marketRate, bookRate] = [yieldIn(year) - 0.004, noisy(yieldIn(year - insurer.assetAge), 0.02)];
  const liabilityRate = yieldIn(year) - 0.006;
  const provision = 0.008 * (year - FIRST_YEAR + 0.3) * reserve;
  const hiddenLoss =
    reserve * noisy(insurer.liabilityDuration - 2 * insurer.flags.runOff) * (guarantee - liabilityRate);
  const ownFunds = noisy(insurer.ownFunds * reserve);
  const investments = 1.05 * (reserve + provision + ownFunds);
  const duration = noisy(sumBy(bandShares(insurer.tilt).entries(), ([band, share]) => share * BAND_DURATIONS[band]));
  const hiddenReserves = investments * 0.7 * duration * (bookRate - marketRate);
  return {
    Kapitalanlagen: rounded(investments),
    Bewertungsreserven: rounded(hiddenReserves),
    "laufende Erträge": rounded(investments * bookRate),
    Deckungsrückstellung: rounded(reserve + provision),
    Zinszusatzreserve: rounded(provision),
    Sicherungsbedarf: rounded(Math.max(hiddenLoss - provision, 0)),
    Eigenkapital: rounded(0.25 * ownFunds),
    "freie RfB": rounded(0.75 * ownFunds),
    Rechnungszins: rounded(guarantee, 5),
    Umlaufrendite: rounded(marketRate, 5),
    otherAssets: rounded(0.05 * investments),
    liabilityMarketRate: rounded(liabilityRate, 5),
    referenceYield: rounded(yieldIn(year) - 0.006, 5),
    assetDuration: rounded(duration, 2),
    assetConvexity: rounded(1.7 * duration ** 2),
    ...bandFigures(investments + hiddenReserves, insurer.tilt),
    ...Object.fromEntries(shares.map(([points, share]) => [`reserveShare${points}`, share])),
    regulatedShare: rounded(
      noisy(
        sumBy(shares.slice(0, 2), ([, share]) => share),
        0.1,
      ),
      4,
    ),
    premiumGrowth: rounded(insurer.flags.runOff ? -0.05 : insurer.growth + 0.01 * random.normal(), 4),
    solvencyRatio: rounded(noisy(2.6 - 0.06 * (insurer.liabilityDuration - duration), 0.12), 2),
    ...insurer.flags,
  };
}

/** Balance sheets in euros, with the items under their German names. */
export function germanPanelCsv(): string {
  const rows = GERMAN_INSURERS.flatMap((id, n) => {
    const random = new Random(DEMO.seed, STREAM + n);
    const insurer = drawInsurer(random);
    return Array.from({ length: LAST_YEAR - FIRST_YEAR + 1 }, (_, i) => ({
      insurer_id: id,
      insurer_name: `Simulated Leben ${n + 1}`,
      year: FIRST_YEAR + i,
      ...balanceSheet(random, insurer, FIRST_YEAR + i),
    }));
  });
  return csvOf(rows);
}

export function bondYieldsCsv(): string {
  const years = Array.from({ length: LAST_YEAR - YIELD_YEARS[0] + 1 }, (_, i) => YIELD_YEARS[0] + i);
  return csvOf(
    years.map((year) => ({ date: `${year}-12-31`, "pfandbriefYield (%)": rounded(100 * yieldIn(year), 3) })),
  );
}
