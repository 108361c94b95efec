import { beforeAll, expect, it } from "vitest";
import { describeApi } from "../../support/api.js";
import { runCli } from "../../support/cli.js";
import { textFile } from "../../support/fixtures.js";
import { filingFile, FOUR_LINES } from "../../support/reserves.js";

const DEFERRED = "Annuity 2000 5% 2005 (D)";

function linesFile(insurer, year, lines) {
  const rows = lines.map(
    ([product, opening, paid]) => `${insurer},${year},individualAnnuities,${product},${opening},${paid},${opening}\n`,
  );
  return textFile(
    `lines-${insurer}-${year}.csv`,
    `insurer_id,year,segment,product,opening,deductions,closing\n${rows.join("")}`,
  );
}

describeApi("the FILED decay model", (api) => {
  async function latest(ids, fields, assumptions = "") {
    const query = `{ portfolio(insurers: ${JSON.stringify([ids].flat())}) { liabilities(assumptions: {flatRate: 0.04 ${assumptions}}) { ${fields} } } }`;
    return (await api.query(query)).portfolio.liabilities.at(-1);
  }
  const filed = (ids, fields) => latest(ids, fields, "decayModel: FILED");
  const RANGE = "range { low high holdsOwnExperience parts { decayModel duration value } } warningDetails { kind }";
  const kinds = ({ warningDetails }) => warningDetails.map(({ kind }) => kind);

  let before;
  beforeAll(async () => {
    await api.import([
      filingFile("FAST", 2024, [["0200001", DEFERRED, 1000]]),
      filingFile("MIXED", 2024, FOUR_LINES),
      filingFile("NONE", 2024, FOUR_LINES),
    ]);
    before = await latest("NONE", RANGE);
    await api.import([
      linesFile("FAST", 2024, [
        ["fixed", 300, 90],
        ["indexed", 500, 110],
      ]),
      linesFile("MIXED", 2024, [
        ["fixed", 100, 90],
        ["payout", 300, 33],
      ]),
    ]);
  });

  it("runs an annuity off as a geometric series where the filed pace is above the whole profile", async () => {
    const ratio = (1.05 - 0.25) * Math.exp(-0.04);
    const { value, duration } = await filed("FAST", "value duration");
    expect(value).toBeCloseTo((250 * Math.exp(-0.04)) / (1 - ratio), 5);
    expect(duration).toBeCloseTo(1 / (1 - ratio), 6);
  });

  it("floors each type at its own lines' pace, at most a half, and leaves life alone", async () => {
    const { own, published } = await api.query(`{
      own: decayProfile(model: FILED, insurer: "MIXED") { type decay }
      published: decayProfile(model: PUBLISHED) { type decay } }`);
    const floors = { LIFE: -1, IMMEDIATE_ANNUITY: 0.11, DEFERRED_ANNUITY: 0.5, OTHER_ANNUITY: 123 / 400 };
    expect(own).toEqual(published.map(({ type, decay }) => ({ type, decay: Math.max(decay, floors[type]) })));
    expect(await api.query(`{ decayProfile(model: FILED, insurer: "NONE") { age } }`)).toEqual({ decayProfile: [] });
    expect(await api.refusal(`{ decayProfile(model: FILED) { age } }`)).toMatch(/name one/);
  });

  it("gives the same value in bulk, from the cash flows and line by line", async () => {
    const { value, cashFlows } = await filed("MIXED", "value cashFlows { horizon amount }");
    const { insurer } = await api.query(`{ insurer(id: "MIXED") { filing(year: 2024) { positions {
      liability(assumptions: {decayModel: FILED, flatRate: 0.04}) { value } } } } }`);
    expect(cashFlows.reduce((sum, { horizon, amount }) => sum + amount * Math.exp(-0.04 * horizon), 0)).toBeCloseTo(
      value,
      6,
    );
    expect(insurer.filing.positions.reduce((sum, { liability }) => sum + liability.value, 0)).toBeCloseTo(value, 6);
  });

  it("says what to load where there are no product lines, and leaves that range as it was", async () => {
    expect(await filed("NONE", "duration unavailable { reason message }")).toEqual({
      duration: null,
      unavailable: { reason: "MISSING_INPUT", message: expect.stringContaining("table of product lines") },
    });
    expect(await latest("NONE", RANGE)).toEqual(before);
    expect(before.range.parts.map(({ decayModel }) => decayModel)).not.toContain("FILED");
    expect(before.range.holdsOwnExperience).toBe(false);
    expect(kinds(before)).toEqual(["NO_OWN_EXPERIENCE"]);
  });

  it("joins the range, and sets predicted against filed payments from one statement", async () => {
    const estimate = await latest(
      "FAST",
      `${RANGE} decayCheck { observed } paymentsCheck { filed predicted filedPace }`,
    );
    expect(estimate.range).toMatchObject({ low: (await filed("FAST", "duration")).duration, holdsOwnExperience: true });
    expect(estimate.decayCheck).toBeNull();
    // The published decay of a deferred annuity at age 20 is 0.094.
    expect(estimate.paymentsCheck).toEqual({ filed: 200, predicted: expect.closeTo(800 * 0.094, 9), filedPace: 0.25 });
    expect(kinds(estimate)).toEqual(["FILED_PAYMENTS"]);
  });

  it("carries that warning into a gap that is estimated, and the command prints it once", async () => {
    const figures = "insurer_id,year,assetsBook,assetDuration,durationGap\nFAST,2024,1200,5,\nMIXED,2024,1200,5,-1\n";
    await api.import(textFile("assets.csv", figures));
    const paidOut = (lines: string[]) => lines.filter((line) => line.includes("Annuities paid out"));
    const warned = async (id: string) => {
      const { insurer } = await api.query(
        `{ insurer(id: "${id}") { gaps(assumptions: {flatRate: 0.04}) { warnings } } }`,
      );
      return paidOut(insurer.gaps[0].warnings);
    };
    expect(await warned("FAST")).toEqual([expect.stringMatching(/paid out 25.0% .* predicts 9.4%.* too long/)]);
    expect(await warned("MIXED")).toEqual([]);
    await api.stop();
    try {
      for (const choice of ["FAST", "--total"]) {
        const { stderr } = await runCli(api.scratch.location, ["gap", choice, "--flat-rate", "0.04"]);
        expect(paidOut(stderr.split("\n")), choice).toHaveLength(1);
      }
    } finally {
      await api.start();
    }
  });

  it("leaves a member without lines out of its own total, but keeps it in another model's range", async () => {
    const [fast, none] = [await filed("FAST", "value"), await latest("NONE", "value", "decayModel: PUBLISHED")];
    const total = await filed(["FAST", "NONE"], "value excluded { insurerId } warningDetails { kind }");
    expect(total).toMatchObject({ value: fast.value, excluded: [{ insurerId: "NONE" }] });
    expect(kinds(total)).toContain("INSURERS_LEFT_OUT");
    const { parts } = (await latest(["FAST", "NONE"], RANGE)).range;
    expect(parts.find(({ decayModel }) => decayModel === "FILED").value).toBeCloseTo(fast.value + none.value, 6);
  });

  it("follows amended product lines, without valuing the other models again", async () => {
    const computed = api.computed("liability-values");
    await api.import(
      linesFile("FAST", 2024, [
        ["fixed", 300, 120],
        ["indexed", 500, 200],
      ]),
    );
    expect((await latest("FAST", RANGE)).range.low).toBeCloseTo(1 / (1 - 0.65 * Math.exp(-0.04)), 6);
    expect(api.computed("liability-values")).toBe(computed);
  });

  it("is backtested on next year's reserves, and any profile shows a named insurer's own decay", async () => {
    await api.import(filingFile("FAST", 2025, [["0200001", DEFERRED, 700]]));
    const { decayBacktest, decayProfile } = await api.query(`{
      decayBacktest(fitThrough: 2024) { model error }
      decayProfile(insurer: "FAST") { type age insurerDecay insurerObservations } }`);
    expect(decayBacktest).toContainEqual({ model: "FILED", error: expect.closeTo(0.4 - 0.35, 9) });
    expect(decayProfile.filter(({ insurerObservations }) => insurerObservations > 0)).toEqual([
      { type: "DEFERRED_ANNUITY", age: 20, insurerDecay: expect.closeTo(0.35, 9), insurerObservations: 1 },
    ]);
    expect((await latest("FAST", RANGE)).range.holdsOwnExperience).toBe(true);
  });
});
