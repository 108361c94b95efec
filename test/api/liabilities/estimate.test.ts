import { beforeAll, expect, it } from "vitest";
import { groupBy } from "../../../src/math/group.js";
import { sumBy } from "../../../src/math/sum.js";
import { describeApi } from "../../support/api.js";
import { expectClose } from "../../support/close.js";
import { csvRows, fixtureFile, fixturePath } from "../../support/fixtures.js";

const FIGURES = "year valuedReserve value duration convexity";

describeApi("liabilities of the simulated reference panel", (api) => {
  beforeAll(() => api.import([fixtureFile("simulated/reserves.csv"), fixtureFile("simulated/curves.csv")]));

  const estimate = async (fields: string, assumptions = "{}", book = 'insurer(id: "90001")', year = 2018) =>
    (
      await api.query(
        `{ book: ${book} { liabilities(from: ${year}, to: ${year}, assumptions: ${assumptions}) { ${fields} } } }`,
      )
    ).book.liabilities[0];

  it.each([...groupBy(csvRows(fixturePath("simulated/durations.csv")), (row) => row.assumptions)])(
    "match the reference under %s",
    async (assumptions, rows) => {
      const liabilities = `liabilities(assumptions: ${assumptions}) { ${FIGURES} }`;
      const data = await api.query(`{ portfolio { ${liabilities} } insurers { nodes { id ${liabilities} } } }`);
      for (const row of rows) {
        const book =
          row.insurer_id === "industry" ? data.portfolio : data.insurers.nodes.find(({ id }) => id === row.insurer_id);
        const found = book.liabilities.find(({ year }) => year === Number(row.year));
        const expected = {
          valuedReserve: row.valued_reserve,
          value: row.value,
          duration: row.duration,
          convexity: row.convexity,
        };
        for (const [name, value] of Object.entries(expected)) {
          expectClose(found[name], Number(value), 1e-8, `${row.insurer_id} ${row.year} ${name}`);
        }
      }
    },
  );

  it("agree with a small shift and revaluation", async () => {
    const [down, base, up] = await Promise.all(
      [-1e-5, 0, 1e-5].map((shift) => estimate("value duration convexity dv01", `{shift: ${shift}}`)),
    );
    expectClose((down.value - up.value) / 2e-5 / base.value, base.duration, 1e-6);
    expectClose((down.value - 2 * base.value + up.value) / 1e-10 / base.value, base.convexity, 1e-4);
    expectClose(base.dv01, (base.value * base.duration) / 10_000);
  });

  it.each(["{}", "{decayModel: INSURER}", "{basis: NET, imputeMissing: true, shift: 0.01, rateSensitivity: 0.2}"])(
    "add up from cash flows, key rates, types and single lines under %s",
    async (assumptions) => {
      const whole = await estimate(
        "valuedReserve value duration cashFlows { horizon amount } keyRateDurations { duration } byType { valuedReserve value dv01 }",
        assumptions,
      );
      const { insurer, yieldCurve } = await api.query(`{
        insurer(id: "90001") { filing(year: 2018) { positions { liability(assumptions: ${assumptions}) { reserve value cashFlows { amount } } } } }
        yieldCurve(date: "2018-12-31") { zeroRates(tenors: [${whole.cashFlows.map(({ horizon }) => horizon)}]) } }`);
      const shift = assumptions.includes("shift") ? 0.01 : 0;
      const present = ({ horizon, amount }) =>
        amount * Math.exp(-horizon * (yieldCurve.zeroRates[horizon - 1] + shift));
      const lines = insurer.filing.positions.map(({ liability }) => liability);
      expectClose(sumBy(whole.cashFlows, present), whole.value);
      expectClose(
        sumBy(whole.keyRateDurations, (key) => key.duration),
        whole.duration,
      );
      expectClose(
        sumBy(whole.byType, (part) => part.value),
        whole.value,
      );
      expectClose(
        sumBy(lines, (line) => line.value ?? 0),
        whole.value,
      );
      expectClose(
        sumBy(lines, (line) => line.reserve ?? 0),
        whole.valuedReserve,
      );
      expectClose(
        sumBy(lines, (line) => line.cashFlows?.[9].amount ?? 0),
        whole.cashFlows[9].amount,
      );
    },
  );

  it("are the same for an insurer and a portfolio of it, however often it is listed", async () => {
    const fields = `${FIGURES} range { low high } warnings`;
    expect(await estimate(fields, "{}", 'portfolio(insurers: ["90001", "90001"])')).toEqual(await estimate(fields));
  });

  it("have a range over the four models and a decay 0.01 higher and lower", async () => {
    const { duration, range } = await estimate("duration range { low high parts { decayModel decayShift duration } }");
    const parts = range.parts.map((part) => part.duration);
    expect([range.low, range.high]).toEqual([Math.min(...parts), Math.max(...parts)]);
    expect(parts[0]).toBe(duration);
    expect(parts[2]).toBe((await estimate("duration", "{decayModel: PUBLISHED}")).duration);
    // The same curve, and a decay 0.01 higher, by another road.
    const flat = await estimate("range { parts { duration } }", "{flatRate: 0.04}");
    expectClose(
      flat.range.parts[4].duration,
      (await estimate("duration", "{flatRate: 0.03, shift: 0.01, rateSensitivity: 1}")).duration,
    );
  });

  it("split a change into curve and book", async () => {
    const { insurer } = await api.query(`{ insurer(id: "90001") { liabilityChange(from: 2017, to: 2018) {
      before { duration } after { duration provenance { curveDate } } change curveEffect bookEffect
      positions { appeared { before after } moved { before after } } } } }`);
    const { before, after, change, curveEffect, bookEffect, positions } = insurer.liabilityChange;
    const onLaterCurve = await estimate("duration", `{curveDate: "${after.provenance.curveDate}"}`, undefined, 2017);
    expectClose(curveEffect, onLaterCurve.duration - before.duration);
    expectClose(curveEffect + bookEffect, after.duration - before.duration);
    expect(change).toBe(after.duration - before.duration);
    const sizes = positions.moved.map((one) => Math.abs(one.after - one.before));
    expect(sizes).toHaveLength(10);
    expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
  });

  it("name the earlier estimates that a year's filings shifted", async () => {
    const { portfolio } = await api.query(
      "{ portfolio { shiftedEstimates(year: 2020, first: 1) { insurerId year before after } } }",
    );
    const [{ insurerId, year, before, after }] = portfolio.shiftedEstimates;
    expect((await estimate("duration", "{fitThrough: 2019}", `insurer(id: "${insurerId}")`, year)).duration).toBe(
      before,
    );
    expect((await estimate("duration", "{}", `insurer(id: "${insurerId}")`, year)).duration).toBe(after);
  });

  it("account for every candidate of the decay sample", async () => {
    const { decaySample, decayProfile, decayBacktest } = await api.query(`{
      decaySample { candidates observations insurerCount rules { removed } }
      decayProfile(model: PANEL) { observations } decayBacktest(fitThrough: 2019) { model error } }`);
    expect(decayProfile).toHaveLength(320);
    expect(sumBy(decayProfile, (cell) => cell.observations)).toBe(decaySample.observations);
    expect(decaySample.insurerCount).toBe(8);
    expect((await estimate("provenance { sampleSize }")).provenance.sampleSize).toBe(decaySample.observations);
    const errors = Object.fromEntries(decayBacktest.map(({ model, error }) => [model, error]));
    expect(errors.BLENDED).toBeLessThan(errors.null);
  });

  it("are the metrics' values too", async () => {
    const { observations, portfolio } = await api.query(`{
      observations(metrics: ["liabilityDuration", "coverage"], insurers: ["90001"], from: 2018, to: 2018) { metric value date reported }
      portfolio { observations(metrics: ["liabilityDuration"], from: 2018, to: 2018) { value insurerCount } } }`);
    const own = await estimate("duration coverage");
    expect(observations).toEqual([
      { metric: "liabilityDuration", value: own.duration, date: "2018-12-31", reported: false },
      { metric: "coverage", value: own.coverage, date: "2018-12-31", reported: false },
    ]);
    expect(portfolio.observations).toEqual([
      { value: (await estimate("duration", "{}", "portfolio")).duration, insurerCount: 8 },
    ]);
  });
});
