import { expect, it } from "vitest";
import { sumBy } from "../../../src/math/sum.js";
import { isUnavailable } from "../../../src/methods/unavailable.js";
import { classify, readStandard } from "../../../src/methods/valuation-standards/index.js";
import { csvRows } from "../../support/fixtures.js";
import { describeRealData, realPath } from "../../support/real-data.js";

const STATEMENTS = ["cwa-4q2023", "cwa-4q2024", "flic-4q2023", "flic-4q2024", "flic-4q2025"];

function details(statement: string) {
  return csvRows(realPath(`us/statements/${statement}.exhibit5.csv`))
    .filter(({ line }) => line.slice(2) < "99997")
    .map(({ line, year, valuation_standard: text, reserve }) => {
      const { parts, doubts } = readStandard(text, Number(year));
      return {
        text,
        parts,
        doubts,
        reserve: Number(reserve),
        valued: !isUnavailable(classify(parts, Number(line[1]))),
      };
    });
}

describeRealData("filed valuation standards", () => {
  it.each([
    ["flic-4q2024", 0.995, 0.001],
    ["cwa-4q2024", 0.75, 0.02],
  ])("cover the expected share of %s", (statement, expected, tolerance) => {
    const lines = details(statement);
    const coverage = sumBy(lines, (line) => (line.valued ? line.reserve : 0)) / sumBy(lines, (line) => line.reserve);
    expect(Math.abs(coverage - expected), String(coverage)).toBeLessThan(tolerance);
  });

  it.each(STATEMENTS)("are doubted in under 2% of the valued reserve of %s", (statement) => {
    const valued = details(statement).filter((line) => line.valued);
    const doubted = sumBy(valued, (line) => (line.doubts.length > 0 ? line.reserve : 0));
    expect(doubted / sumBy(valued, (line) => line.reserve)).toBeLessThan(0.02);
  });

  it("leave nothing unread in a valued line", () => {
    const lines = STATEMENTS.flatMap(details);
    expect(lines.filter(({ valued, parts }) => valued && parts.unread.length > 0)).toEqual([]);
  });
});
