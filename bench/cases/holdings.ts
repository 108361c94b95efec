// Values a million bonds from cold, beside a plain read of the same rows.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { simulateBonds } from "../../seeds/assets/bonds.js";
import { csvOf } from "../../seeds/csv.js";
import { curvesCsv, simulateCurves } from "../../seeds/curves.js";
import { Analysis } from "../../src/analysis/analysis.js";
import { assetEstimator, tallyHoldings, weightedDuration } from "../../src/analysis/assets/estimate.js";
import { choosePortfolio } from "../../src/analysis/portfolio.js";
import { importFiles } from "../../src/imports/import-files.js";
import { Random } from "../../src/math/random.js";
import { sumBy } from "../../src/math/sum.js";
import { Store, type StoreLocation } from "../../src/store/store.js";
import { DATABASES, scratchStore } from "../../test/support/stores.js";
import { interleave, report, reportMemory, seconds } from "../measure.js";

const YEARS = [2020, 2021, 2022, 2023, 2024];
const [INSURERS, BONDS_A_LIST] = [200, 1000];
const HOLDINGS = YEARS.length * INSURERS * BONDS_A_LIST;

async function load(store: Store) {
  const file = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });
  await importFiles(store, [
    file("curves.csv", curvesCsv(simulateCurves({ seed: 1, firstYear: YEARS[0], lastYear: 2024 }))),
  ]);
  for (const year of YEARS) {
    const book = { year, count: BONDS_A_LIST, bookValue: 1e10, marketYield: 0.03 };
    const bonds = Array.from({ length: INSURERS }, (_, n) =>
      simulateBonds(new Random(year, n), { ...book, insurerId: String(90_001 + n) }),
    );
    await importFiles(store, [file(`holdings-${year}.csv`, csvOf(bonds.flat()))]);
  }
}

/** The industry's asset duration in every year, with nothing cached in memory or in the store. */
async function value(store: Store) {
  await store.db.execute("DELETE FROM computed_metric");
  const analysis = new Analysis(store);
  const taken = await seconds(async () => {
    const snapshot = await analysis.snapshot();
    const [{ insurerIds }, estimateOf] = await Promise.all([choosePortfolio(snapshot), assetEstimator(snapshot, {})]);
    const estimates = YEARS.map((year) => estimateOf(insurerIds, year));
    const listed = sumBy(estimates, (estimate) => tallyHoldings(estimate)?.all.count ?? 0);
    if (listed !== HOLDINGS || estimates.some((estimate) => typeof weightedDuration(estimate) !== "number")) {
      throw new Error("Some bonds were not valued.");
    }
  });
  await analysis.cache.flush();
  return taken;
}

/** Only the columns that a valuation needs. */
const read = (store: Store) =>
  seconds(() => store.db.query("SELECT list_id, par, coupon, maturity, book_value, fair_value, duration FROM holding"));

const STEPS = { load: (store: Store) => seconds(() => load(store)), value, read };

/** Each step has a process of its own, so that it starts cold and its peak memory is its own. */
function inNewProcess(step: keyof typeof STEPS, location: StoreLocation): { taken: number; megabytes: number } {
  const args = [fileURLToPath(import.meta.url), step, JSON.stringify(location)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }));
}

if (process.argv.length > 2) {
  const store = await Store.open(JSON.parse(process.argv[3]));
  const taken = await STEPS[process.argv[2] as keyof typeof STEPS](store);
  console.log(JSON.stringify({ taken, megabytes: process.resourceUsage().maxRSS / 1024 }));
  await store.close();
} else {
  for (const database of DATABASES) {
    const { location, remove } = await scratchStore(database);
    inNewProcess("load", location);
    let peak = 0;
    const { ours, raw } = await interleave({
      async ours() {
        const { taken, megabytes } = inNewProcess("value", location);
        peak = Math.max(peak, megabytes);
        return taken;
      },
      raw: async () => inNewProcess("read", location).taken,
    });
    const work = `${database}: value 1,000,000 holdings, cold`;
    report({ work, ours, peer: { name: "a raw read of them", figure: raw }, unit: "s", target: { atMost: 1.5 } });
    reportMemory(work, 1024, peak);
    await remove();
  }
}
