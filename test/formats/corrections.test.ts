import { describe, expect, it } from "vitest";
import { csv, itReadsAsSaved, messagesOf, recordsOf } from "../support/saved-tables.js";

const TABLE = [
  [
    "insurer_id",
    "valuation_standard",
    "mortality_table",
    "rate",
    "second_rate",
    "issue_years",
    "payout",
    "predetermined",
  ],
  ["1", "Block 7", "80 CSO", 4.125, "5%", "98-00, 2004", "", ""],
  ["1", "Rente; alt", "", "", "", "", "Imm.", "no"],
];

describe("corrections", () => {
  itReadsAsSaved(TABLE);

  it("gives only the parts that are filled in", async () => {
    expect((await recordsOf(csv(TABLE))).corrections.map(({ text, parts }) => [text, parts])).toEqual([
      [
        "Block 7",
        { mortalityTable: "1980 CSO", rate: 0.04125, secondRate: 0.05, issueYears: [1998, 1999, 2000, 2004] },
      ],
      ["Rente; alt", { payout: "IMMEDIATE", predetermined: false }],
    ]);
  });

  it.each([
    ["mortality_table\n1,A,mine", /known mortality table/],
    ["rate\n1,A,45%", /not a valuation rate/],
    ["rate\n1,A,4.5\n1,B,0.045", /Row 3.*unit of its column/],
    ["issue_years\n1,A,soon", /list of years/],
    ["payout\n1,A,later", /immediate, deferred or both/],
    ["predetermined\n1,A,maybe", /yes or no/],
    ["rate\n1,A,4%\n1,A,5%", /corrected differently in row 2/],
  ])("refuses %j", async (rest, message) => {
    expect((await messagesOf(`insurer_id,valuation_standard,${rest}`)).problems).toMatch(message);
  });
});
