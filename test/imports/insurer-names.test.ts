import { expect, it } from "vitest";
import { NameMatcher } from "../../src/imports/insurer-names.js";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";

const matcher = new NameMatcher([
  { id: "1", name: "Harbour Life Insurance Company" },
  { id: "2", name: "Harbour Life Insurance Company of New York" },
  { id: "3", name: "Meadow Annuity and Life Insurance Company" },
  { id: "4", name: "Simulated Life 1" },
]);

it.each([
  ["HARBOUR LIFE INS. CO.", "1"],
  ["The Meadow Annuity & Life Insurance Co", "3"],
  ["2", "2"],
])("matches %s", (name, id) => {
  expect(matcher.match(name)).toMatchObject({ id });
});

it.each([
  ["Harbour Life", ["1", "2"]],
  ["Harbor Life Insurance Company", ["1"]],
  ["Meadow", ["3"]],
  ["Simulated Life 2", []],
  ["Lighthouse Life", []],
])("only offers candidates for %s", (name, ids) => {
  expect(matcher.match(name).candidates.map(({ id }) => id)).toEqual(ids);
});

describeApi("a file that gives only names", (api) => {
  it("is refused where a match is doubtful, until it is settled", async () => {
    await api.import(filingFile("1", 2020, FOUR_LINES, "Harbour Life Insurance Company"));
    const file = textFile("names.csv", "insurer_name,year,surplus\nHarbour,2020,5\nLighthouse Life,2020,7\n");
    await expect(api.import(file)).rejects.toThrow('--match "Harbour=1"');
    await api.import(file, { match: { Harbour: "1" } });
    expect(
      (await api.query('{ observations(metrics: ["surplus"]) { insurerId insurerName value } }')).observations,
    ).toEqual([
      { insurerId: "1", insurerName: "Harbour Life Insurance Company", value: 5 },
      { insurerId: "Lighthouse Life", insurerName: "Lighthouse Life", value: 7 },
    ]);
  });
});
