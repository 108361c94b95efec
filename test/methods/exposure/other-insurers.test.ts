import { describe, expect, it } from "vitest";
import { estimateExposure, type Exposure } from "../../../src/index.js";
import { MUTUAL, REINSURER, TERM_WRITER, VARIABLE_ANNUITY_WRITER } from "./other-insurers.js";

function exposureOf(input) {
  const exposure = estimateExposure({ ...input, shifts: [0.01] }) as Exposure;
  return {
    rise: exposure.scenarios[0],
    duration: (name) => exposure.classes.find((each) => each.name === name).duration,
    caveats: Object.fromEntries(exposure.caveats.map(({ kind, message }) => [kind, message])),
  };
}

describe("simulated insurers that are unlike annuity writers", () => {
  it("a mutual with whole life is told that its dividends decide the sign, and its range shows it", () => {
    const { rise, caveats } = exposureOf(MUTUAL);
    expect(rise.change).toBeGreaterThan(0);
    expect(rise.low).toBeLessThan(0);
    expect(rise.drivers[0].assumption).toBe("lifePassThrough");
    expect(caveats).toEqual({ LIFE: expect.stringContaining("lifePassThrough") });
    expect(exposureOf({ ...MUTUAL, model: { lifePassThrough: 0.8 } }).rise.high).toBeLessThan(0);
  });

  it("a term writer is told that its policies are run off with no expiry, and nothing of dividends", () => {
    const { duration, caveats } = exposureOf(TERM_WRITER);
    expect(duration("LIFE")).toBeGreaterThan(15);
    expect(caveats).toEqual({ LIFE: expect.stringContaining("no expiry date") });
    expect(caveats.LIFE).not.toContain("dividends");
  });

  it("a term book that shrinks follows its own outflow", () => {
    const [line] = TERM_WRITER.productLines;
    const productLines = [{ ...line, premiums: line.deductions - 0.2 * line.opening }];
    // A geometric series, paid in mid-year, at about 4.3%.
    const ratio = (1.04 - 0.2) * Math.exp(-0.043);
    expect(exposureOf({ ...TERM_WRITER, productLines }).duration("LIFE")).toBeCloseTo(0.5 + ratio / (1 - ratio), 0);
  });

  it("a variable-annuity writer is told that the sign may be wrong, and of hedges until it enters them", () => {
    const { rise, caveats } = exposureOf(VARIABLE_ANNUITY_WRITER);
    expect(Object.keys(caveats)).toEqual(["HEDGES", "VARIABLE_ANNUITIES"]);
    expect(caveats.VARIABLE_ANNUITIES).toContain("the sign may be wrong");
    const hedged = exposureOf({
      ...VARIABLE_ANNUITY_WRITER,
      figures: { ...VARIABLE_ANNUITY_WRITER.figures, hedgeDv01: 5 },
    });
    expect(Object.keys(hedged.caveats)).toEqual(["VARIABLE_ANNUITIES"]);
    expect(hedged.rise.change).toBeCloseTo(rise.change - 500, 6);
  });

  it("a reinsurer is told that the answer rests on the funds that cedents hold, as it does", () => {
    const { rise, caveats } = exposureOf(REINSURER);
    expect(caveats.REINSURANCE).toContain("assets that are not invested");
    const atBook = exposureOf({ ...REINSURER, figures: { ...REINSURER.figures, fundsHeldByCedents: 0 } });
    expect([Math.sign(rise.change), Math.sign(atBook.rise.change)]).toEqual([-1, 1]);
  });
});
