import { beforeAll, expect, it } from "vitest";
import { DEFAULTS } from "../../src/methods/surrender-simulation/defaults.js";
import { OUTPUTS } from "../../src/methods/surrender-simulation/outputs.js";
import { expectClose } from "../support/close.js";
import { textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";
import { importUnevenPanel } from "../support/uneven-panel.js";

/** A setting, and what stands beside it. */
const CHANGES: [string, unknown, object?][] = [
  ["decayModel", "PUBLISHED"],
  ["decayProfile", "mine"],
  ["curve", "OTHER"],
  ["curveTiming", "YEAR_AVERAGE"],
  ["curveDate", "2024-06-28"],
  ["flatRate", 0.02],
  ["shift", 0.01],
  ["rateSensitivity", 0.5],
  ["rateSensitivity", 0.5, { shift: 0.01 }],
  ["basis", "NET", { basis: "GROSS" }],
  ["imputeMissing", true],
  ["fitThrough", 2023],
  ["fitThrough", 2023, { decayModel: "PUBLISHED" }],
  ["curve", "OTHER", { flatRate: 0.02 }],
  ["curveTiming", "YEAR_AVERAGE", { flatRate: 0.02 }],
  ["curveDate", "2024-06-28", { flatRate: 0.02 }],
  ["annuityCurve", "OTHER"],
  ["inferFloating", true],
];

const PROFILE = "type,age,decay\nLIFE,1,0.2\nIMMEDIATE_ANNUITY,1,0.2\nDEFERRED_ANNUITY,1,0.2\n";

const ofInsurers = (field: string, figures: string) =>
  ["FULL", "BANDS", "STATED"].map(
    (id) => `insurer(id: "${id}") { ${field}(from: 2024, assumptions: $a) { ${figures} warnings } }`,
  );

const QUERIES = [
  ...ofInsurers("liabilities", "value duration"),
  ...ofInsurers("assets", "duration"),
  ...ofInsurers("gaps", "gap"),
  'insurer(id: "DE1") { criticalRates(from: 2024, assumptions: $a) { criticalShock warnings } }',
  'holdings(insurer: "FULL", year: 2024, assumptions: $a) { nodes { estimatedDuration } warnings }',
  'insurer(id: "FULL") { liabilityChange(from: 2023, to: 2024, assumptions: $a) { after { value } change warnings } }',
  "portfolio { largestChanges(year: 2024, assumptions: $a) { change { after { value } warnings } } }",
  'insurer(id: "FULL") { filing(year: 2024) { positions { liability(assumptions: $a) { value warnings } } } }',
  // Every insurer that has this one reports it.
  'statistics(metric: "assetDuration", currency: "EUR", assumptions: $a) { overall { mean } warnings }',
  'ranking(metric: "assetDuration", insurers: ["STATED", "NOBONDS"], assumptions: $a) { rows { value } warnings }',
  'regression(formula: "equityDuration ~ assetsBook", assumptions: $a) { coefficients { estimate } warnings }',
  ...["liabilityDuration", "surplus"].flatMap((metric) => [
    `statistics(metric: "${metric}", currency: "USD", assumptions: $a) { overall { mean } warnings }`,
    `ranking(metric: "${metric}", currency: "USD", assumptions: $a) { rows { value } warnings }`,
    `regression(formula: "${metric} ~ assetsBook", assumptions: $a) { coefficients { estimate } warnings }`,
  ]),
];

const POLICY = `lapseRates: [0.1, 0.08, 0.05] spotRates: [0.02, 0.02, 0.03]
  pricingMortality: [0.01, 0.02, 0.03] bestEstimateMortality: [0.005, 0.01, 0.02]`;

/** Where half the default would cross no threshold. */
const OTHER_VALUES = { guaranteeShare: 2, guaranteeStep: 0.0001 };

const otherEnd = (metric: string) => metric.replace(/(?:Low|High)$/, (end) => (end === "Low" ? "High" : "Low"));

/** Rounded, so that noise does not pass for an effect. */
const figuresOf = (answer: unknown) =>
  JSON.stringify(answer, (key, value) =>
    key === "warnings" ? undefined : typeof value === "number" ? value.toPrecision(9) : value,
  );

describeApiOnce("a setting takes effect, or warns that it did not", (api) => {
  beforeAll(async () => {
    await importUnevenPanel(api);
    await api.import(textFile("mine.csv", PROFILE));
  });
  const ask = (query: string, a: object) => api.query(`query ($a: Assumptions) { ${query} }`, { a });
  const warns = (answer: unknown, name: string) => JSON.stringify(answer).includes(`"${name} has no effect`);

  it("is tried for every assumption", async () => {
    const { __type } = await api.query('{ __type(name: "Assumptions") { inputFields { name } } }');
    expect(new Set(CHANGES.map(([name]) => name))).toEqual(new Set(__type.inputFields.map(({ name }) => name)));
  });

  it.each(QUERIES)("in %s", async (query) => {
    for (const [name, value, beside = {}] of CHANGES) {
      const [before, after] = [await ask(query, beside), await ask(query, { ...beside, [name]: value })];
      expect(warns(after, name), `${name} beside ${JSON.stringify(beside)}`).toBe(
        figuresOf(before) === figuresOf(after),
      );
    }
  });

  it.each(CHANGES.filter(([name]) => name !== "annuityCurve"))(
    "in every computed metric: %s %s %j",
    async (name, value, beside = {}) => {
      const { metrics } = await api.query("{ metrics { name computed } }");
      const names = metrics.flatMap((metric) => (metric.computed ? metric.name : []));
      const query = `observations(metrics: ${JSON.stringify(names)}, insurers: ["FULL", "BANDS", "DE1"], from: 2024, assumptions: $a) { insurerId metric value warnings }`;
      const [before, after] = [await ask(query, beside), await ask(query, { ...beside, [name]: value })];
      // A range is one answer: another model can leave one of its ends where it was.
      const answer = ({ observations }, { insurerId, metric }) =>
        figuresOf(
          observations.filter(
            (row) => row.insurerId === insurerId && (row.metric === metric || row.metric === otherEnd(metric)),
          ),
        );
      const silent = after.observations.filter(
        (row) => row.value !== null && answer(after, row) === answer(before, row) && !warns(row, name),
      );
      expect(silent.map(({ insurerId, metric }) => `${insurerId} ${metric}`)).toEqual([]);
    },
  );

  it("in the earlier estimates that a year shifts", async () => {
    const query = "portfolio { shiftedEstimates(year: 2024, assumptions: $a) { after warnings } }";
    const before = await ask(query, {});
    expect(before.portfolio.shiftedEstimates).not.toEqual([]);
    for (const a of [{ fitThrough: 2024 }, { rateSensitivity: 0.5 }, { annuityCurve: "OTHER" }, { flatRate: 0.02 }]) {
      const after = await ask(query, a);
      expect(warns(after, Object.keys(a)[0]), JSON.stringify(a)).toBe(figuresOf(before) === figuresOf(after));
    }
  });

  it("not where an assumption is why only reported figures are left", async () => {
    const query = 'statistics(metric: "assetDuration", currency: "USD", to: 2023, assumptions: $a) { warnings }';
    expect(warns(await ask(query, { curve: "OTHER" }), "curve")).toBe(false);
  });

  const PATH = { shortRate: [0.01, 0.04, 0.06], stockReturn: [0.1, 0, 0.1], realEstateReturn: [0.1, 0.1, 0] };
  it.each([
    ["random paths", {}, null],
    ["a given path", { surrenderModel: "MVA" }, PATH],
    ["no history or sales", { newBusiness: 0, declineYears: 0 }, null],
    ["no decline or step", { salesDecline: 0, guaranteeStep: 0 }, null],
    ["only corporate bonds", { allocation: { government: 0, corporate: 1, stocks: 0, realEstate: 0 } }, null],
  ])("in every number of a surrender simulation with %s", async (_, beside, path) => {
    const bands = OUTPUTS.map(({ name }) => `${name}: series(name: "${name}") { p50 mean }`).join(" ");
    const query = `query ($parameters: SurrenderParameters, $path: MarketPath, $seed: Int) {
      surrenderSimulation(parameters: $parameters, path: $path, seed: $seed) { ${bands} warnings } }`;
    const base = { paths: 20, tailShare: 0.5, years: 3, ...beside };
    const before = figuresOf(await api.query(query, { parameters: base, path }));
    const changes = Object.entries({ ...DEFAULTS, ...base }).flatMap(([name, value]) =>
      typeof value === "number" && value !== 0 && name !== "years"
        ? { name, [name]: OTHER_VALUES[name] ?? value / 2 }
        : [],
    );
    const wrong: string[] = [];
    for (const { name, ...change } of [...changes, { name: "seed" }]) {
      const after = await api.query(query, { parameters: { ...base, ...change }, path, seed: name === "seed" ? 2 : 1 });
      if (warns(after, name) !== (figuresOf(after) === before)) wrong.push(name);
    }
    expect(wrong).toEqual([]);
  });

  it.each([
    ["age", 50],
    ["sumInsured", 5],
    ["term", 2],
    ["pricingRate", 0.1],
    ["newPolicies", 5],
    ["massShock", 0.2],
    ["massMode", "INSTANT"],
    ["upShock", 0.1],
    ["downShock", 0.1],
    ["downShock", 0.1, "downLimit: 0"],
    ["downLimit", 0.3],
    ["downLimit", 0.01],
  ])("in the lapse capital's %s: %s %s", async (name, value, beside = "") => {
    const capital = (change: string) =>
      api.query(
        `{ lapseCapital(${POLICY} ${beside} ${change}) { cohorts { policies provisionChange { mass up down } } warnings } }`,
      );
    const [before, after] = [await capital(""), await capital(`${name}: ${value}`)];
    expect(warns(after, name)).toBe(figuresOf(before) === figuresOf(after));
  });

  it("in policies past the term of the lapse capital", async () => {
    const { lapseCapital } = await api.query(`{ lapseCapital(${POLICY} policies: [5, 4, 3, 2]) { warnings } }`);
    expect(lapseCapital.warnings).toContainEqual(expect.stringContaining("after its first 3, has no effect"));
  });

  it("in a scenario, which agrees with the liabilities valued under the same shift", async () => {
    const { portfolio } = await api.query(`{ portfolio(insurers: ["FULL", "BANDS"]) {
      fixed: gaps(from: 2024) { liabilities scenario(shift: 0.01) { liabilityChange firstOrderChange } }
      shifted: gaps(from: 2024, assumptions: { rateSensitivity: 2, shift: 0.01 }) { liabilities }
      gaps(from: 2024, assumptions: { rateSensitivity: 2 }) {
        scenario(shift: 0.01) { liabilityChange firstOrderChange warnings }
        long: scenario(keyRateShifts: [{ tenor: 30, shift: 0.01 }]) { warnings }
      } } }`);
    const [[fixed], [shifted], [{ scenario, long }]] = [portfolio.fixed, portfolio.shifted, portfolio.gaps];
    expectClose(scenario.liabilityChange, shifted.liabilities - fixed.liabilities, 1e-9);
    expect(Math.abs(scenario.liabilityChange - fixed.scenario.liabilityChange)).toBeGreaterThan(1);
    expect(scenario).toMatchObject({ firstOrderChange: fixed.scenario.firstOrderChange, warnings: [] });
    expect(warns(long, "rateSensitivity")).toBe(true);
  });

  it.each([
    ["pooling", 'insurer(id: "DE1") { accountingDurations(pooling: WEIGHTED) { warnings } }'],
    ["basis", 'observations(metrics: ["exposureDv01"], assumptions: { basis: GROSS }) { warnings }'],
    ["basis", 'ranking(metric: "exposureDv01", assumptions: { basis: GROSS }) { warnings }'],
    ["shift", 'ranking(metric: "Asset Duration", insurers: ["STATED"], assumptions: { shift: 0.01 }) { warnings }'],
    ["horizon", 'statutoryRates { passThrough(horizon: 5, treasurySeries: "GS10") { warnings } }'],
  ])("in the argument %s", async (name, query) => {
    expect(warns(await api.query(`{ ${query} }`), name)).toBe(true);
  });

  it.each([
    ["shift", "observations.csv?metrics=surplus&shift=0.01"],
    ["totals", "observations.csv?metrics=surplus&totals=false"],
    ["sum", "observations.csv?metrics=surplus&aggregate=true&sum=true&weightedBy=assetsBook"],
    ["metrics", "positions.csv?metrics=surplus"],
    ["shift", "decay-sample.csv?shift=0.01"],
    ["basis", "observations.csv?metrics=exposureUp100&basis=gross"],
    ["flatRate", "cash-flows.csv?shape=wide&flatRate=0.02"],
  ])("in an export's %s", async (name, path) => {
    const response = await fetch(`${api.url}/export/${path}`);
    await response.text();
    expect(response.headers.get("lifepanel-warnings")).toContain(`${name} has no effect`);
  });

  it("says which statutory rates are assumed, and which years have none", async () => {
    const life =
      "product: LIFE_INSURANCE, guaranteeYears: 30, averages: [{ year: 2000, twelveMonths: 0.07, thirtySixMonths: 0.07 }]";
    const { late, early } = await api.query(`{
      late: statutoryRates(${life}, from: 1975) { rates { carryOverAssumed } warnings }
      early: statutoryRates(${life}, to: 1979) { rates { rate } unavailable { reason } } }`);
    expect(late).toEqual({
      rates: [{ carryOverAssumed: true }],
      warnings: [expect.stringContaining("carry-over is assumed"), expect.stringContaining("before 1980")],
    });
    expect(early).toEqual({ rates: [], unavailable: { reason: "NO_RATE" } });
  });
});
