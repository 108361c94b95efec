import { beforeAll, expect, it } from "vitest";
import { runCli } from "../support/cli.js";
import { expectClose } from "../support/close.js";
import { describeApiOnce } from "../support/one-database.js";
import { importUnevenPanel } from "../support/uneven-panel.js";

/** By typed field of a book: each metric's path in it, then the path of its insurer count where that is not the row's. */
const TWINS: Record<string, Record<string, string>> = {
  liabilities: {
    reserve: "reserve",
    valuedReserve: "valuedReserve",
    coverage: "coverage",
    liabilityValue: "value valuedInsurerCount",
    liabilityDuration: "duration valuedInsurerCount",
    liabilityDurationLow: "range.low valuedInsurerCount",
    liabilityDurationHigh: "range.high valuedInsurerCount",
    liabilityConvexity: "convexity valuedInsurerCount",
    liabilityDv01: "dv01 valuedInsurerCount",
  },
  assets: {
    assetDuration: "duration",
    assetConvexity: "convexity",
    measuredAssetShare: "measuredShare",
    holdingsCoverage: "holdings.coverage",
  },
  gaps: {
    durationGap: "gap",
    durationGapLow: "range.gap.low",
    durationGapHigh: "range.gap.high",
    economicAssets: "assets",
    economicLiabilities: "liabilities",
    economicAssetDuration: "assetDuration",
    economicLiabilityDuration: "liabilityDuration",
    economicNetAssets: "netAssets",
    netAssetDuration: "netAssetDuration",
    surplusDuration: "surplusDuration",
    franchiseValue: "franchise.value franchise.insurerCount",
    franchiseDuration: "franchise.duration franchise.insurerCount",
  },
  exposures: {
    exposureNetAssets: "netAssets",
    exposureDv01: "dv01",
    exposureUp100: "up.change",
    exposureUp100ToSurplus: "up.shareOfSurplus",
    exposureDown100: "down.change",
    exposureDown100ToSurplus: "down.shareOfSurplus",
  },
  accountingDurations: {
    accountingAssetDuration: "assets.duration",
    accountingLiabilityDuration: "liabilities.duration",
    accountingGap: "gap",
    accountingWeightedGap: "weightedGap",
    accountingEquityDuration: "equityDuration",
  },
  criticalRates: {
    buffer: "buffer",
    bufferShare: "bufferShare",
    criticalShock: "criticalShock",
    criticalRate: "criticalRate",
  },
};

/** These need an input beyond the estimate's own, so they can be of fewer insurers than its row. */
const OF_FEWER = ["measuredAssetShare", "holdingsCoverage", "surplusDuration"];

/** A method's inputs: a total is of every insurer that has one, and a typed field shows what entered its estimate. */
const INPUTS = `assetsMarket liabilitiesBook liabilitiesMarket assetBookRate assetMarketRate liabilityMarketRate assetAge
  liabilityAge surrenderValue ownFunds otherLiabilities referenceYield`;

/** Their typed fields are by date, and not by book and year. */
const BY_DATE = "annuityRate annuitySpread marketBeta treasuryBeta equityDuration";

const NO_TWIN = `valueToReserve netReserve lifeShare annuityShare reserveRateBeta leverage netGainRatio lapseRate shareIssued
  shareTerm shareAssumed shareRevived lapseSize yieldChange surrenderRate newBusinessShare rbcRatio`;

const BOOKS = [
  ...["FULL", "BANDS", "NOFILING", "NOSHEET", "NOBONDS", "STATED", "UNREAD", "DE1", "DE3"].map(
    (id) => `insurer(id: "${id}")`,
  ),
  ...["FULL NOFILING", "NOFILING NOSHEET", "FULL DE1", "NOBONDS UNREAD", "FULL BANDS NOSURPLUS"].map(
    (ids) => `portfolio(insurers: ${JSON.stringify(ids.split(" "))})`,
  ),
  'portfolio(group: "Mixed")',
  'portfolio(currency: "USD")',
  'portfolio(currency: "EUR")',
  "portfolio",
];

/** Steps of a path that stand for a field with arguments. */
const ALIASES = { up: "up: scenario(shift: 0.01)", down: "down: scenario(shift: -0.01)" };

const selection = (path: string) =>
  path.split(".").reduceRight((inner, name) => `${ALIASES[name] ?? name} { ${inner} }`);
const at = (row, path: string) => path.split(".").reduce((part, name) => part?.[name], row) ?? null;

describeApiOnce("totals over insurers that lack inputs", (api) => {
  beforeAll(() => importUnevenPanel(api));

  it("lists every computed metric with its twin, or as having none", async () => {
    const { metrics } = await api.query("{ metrics { name computed } }");
    const listed = [...Object.values(TWINS).flatMap(Object.keys), ...`${INPUTS} ${BY_DATE} ${NO_TWIN}`.split(/\s+/)];
    expect(metrics.flatMap(({ name, computed }) => (computed ? name : [])).sort()).toEqual(listed.sort());
  });

  const cases = Object.entries(TWINS).flatMap(([field, twins]) =>
    Object.entries(twins).map((twin) => [...twin, field]),
  );
  it.each(cases)("gives %s as the typed field does", async (metric, paths, field) => {
    const [path, countPath = "insurerCount"] = paths.split(" ");
    const fields = `typed: ${field} { year ${selection(path)} ${selection(countPath)} }
      observations(metrics: ["${metric}"]) { year value insurerCount excluded { insurerId } }
      all: observations(metrics: ["reserve"]) { year insurerCount excluded { insurerId } }`;
    const books = await api.query(`{ ${BOOKS.map((book, i) => `b${i}: ${book} { ${fields} }`).join(" ")} }`);
    let totals = 0;
    for (const [i, book] of BOOKS.entries()) {
      const { typed, observations, all } = books[`b${i}`];
      for (const [j, { year, value, insurerCount, excluded }] of observations.entries()) {
        const [row, label] = [typed.find((each) => each.year === year), `${book} in ${year}`];
        expect(value === null, label).toBe(at(row, path) === null);
        if (value === null) continue;
        expectClose(value, at(row, path), 1e-12, label);
        // A lone insurer shows the parts that it has, even where its row has no main result and so counts none.
        if (at(row, countPath) === 0) expect([insurerCount, excluded], label).toEqual([1, []]);
        else if (OF_FEWER.includes(metric)) expect(insurerCount, label).toBeLessThanOrEqual(at(row, countPath));
        else expect(insurerCount, label).toBe(at(row, countPath));
        if (book.startsWith("portfolio"))
          expect(insurerCount + excluded.length, label).toBe(all[j].insurerCount + all[j].excluded.length);
        if (insurerCount > 1) totals++;
      }
    }
    expect(totals).toBeGreaterThan(0);
  });

  it("gives annuityRate as the year's only curve does, for an insurer and for the market", async () => {
    const rate = 'observations(metrics: ["annuityRate"], from: 2024) { value insurerCount }';
    const points = "points(horizons: [10]) { zeroRate }";
    const { insurer, portfolio, marketAnnuityCurves } = await api.query(`{
      insurer(id: "FULL") { ${rate} annuityCurves { ${points} } } portfolio { ${rate} }
      marketAnnuityCurves { insurerCount ${points} }
    }`);
    expectClose(insurer.observations[0].value, insurer.annuityCurves[0].points[0].zeroRate, 1e-12);
    expectClose(portfolio.observations[0].value, marketAnnuityCurves[0].points[0].zeroRate, 1e-12);
    expect(portfolio.observations[0].insurerCount).toBe(marketAnnuityCurves[0].insurerCount);
  });

  it("leaves the assets of an insurer with no Exhibit 5 out of economicAssets, unless a plain sum is asked for", async () => {
    const rows = 'observations(metrics: ["economicAssets"], from: 2024';
    const { portfolio } = await api.query(`{ portfolio(insurers: ["FULL", "NOFILING"]) {
      ${rows}) { value excluded { insurerId unavailable { reason } } } sum: ${rows}, aggregation: {}) { value } } }`);
    expect(portfolio).toEqual({
      observations: [{ value: 10_000, excluded: [{ insurerId: "NOFILING", unavailable: { reason: "NO_FILING" } }] }],
      sum: [{ value: 100_000 }],
    });
  });

  it("has the commands name the insurers that a total leaves out", async () => {
    await api.stop();
    const commands = [
      "durations --total",
      "gap --total",
      "export --aggregate --metrics durationGap",
      "export cash-flows --aggregate",
    ];
    try {
      for (const command of commands) {
        const { stderr } = await runCli(
          api.scratch.location,
          `${command} --group Mixed --from 2024 --fit-through 2023 --decay-model published`.split(" "),
        );
        expect(stderr, command).toMatch(/for 2024 leaves out NOFILING\. No Exhibit 5/);
        expect(stderr, command).toMatch(/for 2024 leaves out UNREAD\. No life or annuity line/);
        expect(stderr, command).toMatch(/fitThrough has no effect/);
      }
    } finally {
      await api.start();
    }
  });
});
