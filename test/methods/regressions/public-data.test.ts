import { expect, it } from "vitest";
import { expectClose } from "../../support/close.js";
import { csvRows, fixtureJson } from "../../support/fixtures.js";
import { describeRealData, realPath } from "../../support/real-data.js";
import { type Case, csvTable, expectAsInR, fitted, specificationOf } from "./cases.js";

describeRealData("regressions on public data sets", () => {
  it.each<Case>(fixtureJson("regression/public-data.json").cases)("$name equals R", (reference) => {
    const fit = fitted(csvTable(realPath(reference.data)), specificationOf(reference));
    expectAsInR(fit, reference);
    expect(fit.warnings.length).toBe(reference.name === "negative-eigenvalues" ? 1 : 0);
  });

  it("matches NIST's certified values for Longley to 1e-10", () => {
    const formula = "employed ~ deflator + gnp + unemployed + armed_forces + population + year";
    const fit = fitted(csvTable(realPath("statistics/longley.csv")), { formula });
    csvRows(realPath("statistics/longley-certified.csv")).forEach((certified, j) => {
      expectClose(fit.coefficients[j].estimate, Number(certified.estimate), 1e-10, certified.term);
      expectClose(fit.coefficients[j].standardError, Number(certified.standard_error), 1e-10, certified.term);
    });
    expectClose(fit.residualStandardError, 304.854073561965, 1e-10);
    expectClose(fit.r2, 0.995479004577296, 1e-10);
  });
});
