import { describe, expect, it } from "vitest";
import { csv, itReadsAsSaved, messagesOf, recordsOf } from "../support/saved-tables.js";

const TABLE = [
  ["group", "insurer_id", "from", "to"],
  ["Münchner, AG", "1", "2010", "2020"],
  ["Atlantic", "02", "2014", ""],
];

describe("groups", () => {
  itReadsAsSaved(TABLE);

  it.each([
    [csv(TABLE), {}, ["Münchner, AG", 2010, 2020]],
    ["insurer_id,year,group\n1,2024,A", {}, ["A", 2024, 2024]],
    ["group,insurer_id\nA,1", {}, ["A", null, null]],
    ["insurer_id\n1", { kind: "groups", name: "Peers" }, ["Peers", null, null]],
  ])("reads %j", async (content, options, [group, from, through]) => {
    expect((await recordsOf(content, options)).memberships[0]).toEqual({ group, insurer: { id: "1" }, from, through });
  });

  it("leaves a table with further columns to figures", async () => {
    expect((await recordsOf("insurer_id,year,group,assets\n1,2024,A,5")).figures).toHaveLength(2);
  });

  it("refuses a reversed range", async () => {
    expect((await messagesOf("group,insurer_id,from,to\nA,1,2020,2010")).problems).toMatch(/before the first year/);
  });
});
