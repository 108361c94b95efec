import { expect, it } from "vitest";
import { revertRevision, setAggregation } from "../../src/imports/edits.js";
import { removeFigure, removeInsurer } from "../../src/imports/removals.js";
import { undoneBy } from "../../src/store/revert-chains.js";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../support/reserves.js";

const figure = (name: string, id = "A", year = 2020) =>
  textFile(`${name}.csv`, `insurer_id,year,${name}\n${id},${year},5`);

it.each([
  [[null, 1], { 1: 2 }],
  [[null, 1, 2], { 2: 3 }],
  [[null, 1, 2, 3], { 1: 4, 3: 4 }],
  [[null, 1, 2, 1], { 1: 4, 3: 4 }],
  [[null, 1, 2, 1, 2], { 2: 5, 4: 5 }],
  [[null, null, 1], { 1: 3 }],
])("knows which revisions stand after the reverts %j", (reverts, undone) => {
  expect(Object.fromEntries(undoneBy(reverts.map((target, i) => ({ number: i + 1, reverts: target }))))).toEqual(
    undone,
  );
});

describeApi("what an import and its revision say", (api) => {
  const store = () => api.analysis.store;
  const rules = () => store().db.query("SELECT name, weighted_by FROM aggregation_rule WHERE valid_to IS NULL");

  it("warns of a year with no curve, counting the import's own curves", async () => {
    const filings = [2019, 2020, 2021].map((year) => filingFile("A", year, FOUR_LINES));
    const curves = [flatCurveFile("2020-12-15", 0.03), flatCurveFile("2021-11-15", 0.03)];
    const { warnings } = await api.import([...filings, ...curves]);
    expect(warnings).toEqual([expect.stringContaining("no Treasury yield curve for the end of 2019 and 2021.")]);
  });

  it("warns of a year or a date in the future", async () => {
    const year = new Date().getFullYear() + 2;
    const files = [filingFile("A", year, FOUR_LINES), figure("score", "A", year), flatCurveFile(`${year}-12-31`, 0.03)];
    const { warnings } = await api.import(files, { dryRun: true });
    const said = ["has not ended yet", "has not ended yet", "is in the future"];
    expect(warnings).toEqual(files.map(({ name }, i) => expect.stringMatching(`^${name}: .*${year}.* ${said[i]}`)));
  });

  it("names the insurers, new or stored, with their currency", async () => {
    await api.import(filingFile("B", 2020, FOUR_LINES), { currency: "EUR" });
    expect((await api.import([figure("score", "B"), figure("size", "C")], { dryRun: true })).insurers).toEqual([
      { id: "C", name: "C", currency: "USD", isNew: true },
      { id: "B", name: "Simulated B", currency: "EUR", isNew: false },
    ]);
  });

  it("lists each revision's insurers and years, also of what it removed", async () => {
    await removeInsurer(store(), "B");
    await revertRevision(store(), 3);
    const { revisions } = await api.query("{ revisions { insurers { id name } insurerCount years revertedBy } }");
    const ofB = { insurers: [{ id: "B", name: "Simulated B" }], insurerCount: 1, years: [2020] };
    expect(revisions).toEqual([
      { insurers: [{ id: "A", name: "Simulated A" }], insurerCount: 1, years: [2019, 2020, 2021], revertedBy: null },
      { ...ofB, revertedBy: null },
      { ...ofB, revertedBy: 4 },
      { ...ofB, revertedBy: null },
    ]);
  });

  it("does not confirm amounts previewed in one currency for an insurer since created in another", async () => {
    const file = figure("surplus", "D");
    const { basedOn } = await api.import(file, { dryRun: true });
    await api.import(figure("bonds", "D"), { currency: "EUR" });
    await expect(api.import(file, { basedOn })).rejects.toThrow(
      /insurer D are in USD, but it has since been stored in EUR/,
    );
    expect((await api.import(file, { basedOn, currency: "EUR" })).revision).not.toBeNull();
    expect((await api.import(figure("surplus", "B"), { basedOn })).revision).not.toBeNull();
  });

  it("takes a rule away with its weight's last value, and brings it back with the revert's revert", async () => {
    const { revision } = await api.import(figure("size"));
    await api.import(figure("score"), { weight: { score: "size" } });
    const reverted = await revertRevision(store(), revision.number);
    expect(reverted.summary).toContain("1 aggregation rule removed");
    expect(await rules()).toEqual([]);
    await revertRevision(store(), reverted.number);
    expect(await rules()).toEqual([{ name: "score", weighted_by: "size" }]);
  });

  it("does not restore a rule whose weight has since gone", async () => {
    const summed = await setAggregation(store(), "score", null);
    await removeFigure(store(), "size", {});
    await revertRevision(store(), summed.number);
    expect(await rules()).toEqual([]);
  });
});
