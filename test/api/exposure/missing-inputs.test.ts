import { beforeAll, expect, it } from "vitest";
import { textFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";

const SHEET = {
  assetsBook: 1100,
  liabilitiesBook: 1000,
  lifeReserve: 1000,
  bonds: 1000,
  bondsUpTo1: 0,
  bonds1To5: 0,
  bonds5To10: 1000,
  bonds10To20: 0,
  bondsOver20: 0,
};

const FLAT = "assumptions: { flatRate: 0.04 }";

describeApiOnce("an exposure and a run test with inputs missing", (api) => {
  beforeAll(() => api.import(textFile("curve.csv", "date,tenor,zero_rate\n2024-12-31,10,0.04\n")));

  async function load(id: string, line: string, figures = {}, options = {}) {
    const all = { ...SHEET, ...figures };
    const columns = "segment,product,cash_surrender_value,opening,interest,deductions,closing";
    const files = [
      textFile("figures.csv", `insurer_id,year,${Object.keys(all)}\n${id},2024,${Object.values(all)}\n`),
      textFile("lines.csv", `insurer_id,year,${columns}\n${id},2024,${line},1000,40,100,1000\n`),
    ];
    await api.import(files, options);
    const { insurer } = await api.query(`{ insurer(id: "${id}") {
      exposures { withdrawals { surrenderValue } warnings caveats { message } }
      criticalRates(${FLAT}) { buffer surrenderValue warnings unavailable { message } } } }`);
    return { exposure: insurer.exposures[0], run: insurer.criticalRates[0] };
  }

  const saying = (text: string) => expect.stringContaining(text);

  it("give no surrender value, and no zero, where cash values are left out", async () => {
    const { exposure, run } = await load("BLANK", "individualAnnuities,fixed,");
    expect(exposure.withdrawals.surrenderValue).toBeNull();
    expect(exposure.warnings).toContainEqual(saying("No product line gives a cash surrender value"));
    expect(run).toMatchObject({ buffer: null, unavailable: { message: saying("cash surrender value") } });
  });

  it("do not count such lines twice beside a stored surrender value", async () => {
    const line = "individualAnnuities,fixed,";
    expect((await load("HALF", line, { surrenderValue: 900 })).run.buffer).toBeNull();
    expect((await load("BOTH", line, { surrenderValue: 900, otherLiabilities: 0 })).run.buffer).toBeCloseTo(200, 9);
  });

  it("take no cash value for zero only where the product has none", async () => {
    const [term, whole] = [
      await load("TERM", "individualLife,term,"),
      await load("WHOLE", "individualLife,wholeLife,"),
    ];
    expect(term.exposure.withdrawals.surrenderValue).toBe(0);
    expect(term.run).toMatchObject({ surrenderValue: 0, buffer: expect.closeTo(100, 9) });
    expect(whole.exposure.withdrawals.surrenderValue).toBeNull();
    expect(JSON.stringify(whole.exposure.caveats)).not.toContain("term insurance");
  });

  it("name the parts of Note 32 that are taken as zero", async () => {
    const { exposure } = await load("PART", "individualAnnuities,fixed,900", { annuitiesWithAdjustment: 10 });
    expect(exposure.warnings).toContainEqual(saying("annuitiesWithCharge, annuitiesFree, annuitiesLeavingCharge."));
  });

  it("both say that bonds are at book value, or mostly unmeasured", async () => {
    const { exposure, run } = await load("FEW", "individualAnnuities,fixed,900", { bonds5To10: 100 });
    for (const { warnings } of [exposure, run]) {
      expect(warnings).toContainEqual(saying("Bonds are taken at book value"));
      expect(warnings).toContainEqual(saying("only 10% of their book value"));
    }
    const hidden = await load("HIDDEN", "individualAnnuities,fixed,900", { hiddenReserves: -50 });
    expect(hidden.run.buffer).toBeCloseTo(150, 9);
    expect(hidden.run.warnings).not.toContainEqual(saying("book value"));
  });

  it("warn of another currency on the Treasury curve, and of a stored result", async () => {
    const { exposure } = await load("EURO", "individualAnnuities,fixed,900", { exposureUp100: 1 }, { currency: "EUR" });
    expect(exposure.warnings).toContainEqual(saying("in EUR is valued on the US Treasury curve"));
    expect(exposure.warnings).toContainEqual(saying("exposureUp100 was also imported"));
  });
});
