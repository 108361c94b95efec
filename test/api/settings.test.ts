import { beforeAll, expect, it } from "vitest";
import { expectClose } from "../support/close.js";
import { describeApiOnce } from "../support/one-database.js";
import { importUnevenPanel } from "../support/uneven-panel.js";

/** A setting, and what stands beside it. */
const CHANGES: [string, unknown, object?][] = [
  ["decayModel", "PUBLISHED"],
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
];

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
  ...["liabilityDuration", "surplus"].flatMap((metric) => [
    `statistics(metric: "${metric}", currency: "USD", assumptions: $a) { overall { mean } warnings }`,
    `ranking(metric: "${metric}", currency: "USD", assumptions: $a) { rows { value } warnings }`,
    `regression(formula: "${metric} ~ assetsBook", assumptions: $a) { coefficients { estimate } warnings }`,
  ]),
];

const otherEnd = (metric: string) => metric.replace(/(?:Low|High)$/, (end) => (end === "Low" ? "High" : "Low"));

/** Rounded, so that noise does not pass for an effect. */
const figuresOf = (answer: unknown) =>
  JSON.stringify(answer, (key, value) =>
    key === "warnings" ? undefined : typeof value === "number" ? value.toPrecision(9) : value,
  );

describeApiOnce("a setting takes effect, or warns that it did not", (api) => {
  beforeAll(() => importUnevenPanel(api));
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
    ["horizon", 'statutoryRates { passThrough(horizon: 5, treasurySeries: "GS10") { warnings } }'],
  ])("in the argument %s", async (name, query) => {
    expect(warns(await api.query(`{ ${query} }`), name)).toBe(true);
  });

  it.each([
    ["shift", "observations.csv?metrics=surplus&shift=0.01"],
    ["totals", "observations.csv?metrics=surplus&totals=false"],
    ["sum", "observations.csv?metrics=surplus&aggregate=true&sum=true&weightedBy=assetsBook"],
    ["metrics", "positions.csv?metrics=surplus"],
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
