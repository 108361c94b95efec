import { describe, expect, it } from "vitest";
import { isUnavailable } from "../../../src/methods/unavailable.js";
import { classify, readStandard } from "../../../src/methods/valuation-standards/index.js";
import { csvRows, fixturePath } from "../../support/fixtures.js";

describe("the model-labelled valuation standards", () => {
  it.each(csvRows(fixturePath("valuation-standards.csv")))("$text", (row) => {
    const { parts } = readStandard(row.text, Number(row.statement_year));
    expect(row).toMatchObject({
      mortality_table: parts.mortalityTable ?? "",
      rate: String(parts.rate ?? ""),
      second_rate: String(parts.secondRate ?? ""),
      issue_years: parts.issueYears.join(" "),
      payout: parts.payout ?? "",
      valued: String(!isUnavailable(classify(parts, Number(row.section)))),
    });
  });
});
