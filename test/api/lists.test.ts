import { beforeAll, expect, it } from "vitest";
import { textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";
import { importUnevenPanel } from "../support/uneven-panel.js";

describeApiOnce("lists", (api) => {
  beforeAll(async () => {
    await importUnevenPanel(api);
    const names = "insurer_id,insurer_name,year,staff\nFULL,Ärmel Life,2024,3\nSTATED,aachen Life,2024,4\n";
    await api.import(textFile("names.csv", names));
    await api.import(
      textFile("left.csv", "group,insurer_id,first_year,last_year\nOld,FULL,2022,2022\nOld,BANDS,2022,2024\n"),
    );
  });
  const list = async (args, fields) => (await api.query(`{ insurers(${args}) { ${fields} } }`)).insurers;
  const ids = async (args) => (await list(args, "nodes { id }")).nodes.map(({ id }) => id);
  const BY_SURPLUS = `currency: "USD", orderBy: { metric: "surplus", direction: DESC }`;

  it("takes the top of a ranking, ranked among all", async () => {
    const { all, top } = await api.query(`{
      all: ranking(metric: "surplus", currency: "USD") { count rows { insurerId rank percentile } }
      top: ranking(metric: "surplus", currency: "USD", first: 2) { count rows { insurerId rank percentile } } }`);
    expect(top).toEqual({ count: all.count, rows: all.rows.slice(0, 2) });
    expect(await api.refusal(`{ ranking(metric: "surplus", first: -1) { count } }`)).toContain("negative");
  });

  it("reads and writes the cursors of version 0.1", async () => {
    const cursor = (id) => Buffer.from(`insurer:${id}`).toString("base64url");
    expect(await list(`first: 2, after: "${cursor("BANDS")}"`, "year nodes { id } pageInfo { endCursor }")).toEqual({
      year: null,
      nodes: [{ id: "DE1" }, { id: "DE2" }],
      pageInfo: { endCursor: cursor("DE2") },
    });
    expect(await ids(`last: 2, before: "${cursor("FULL")}"`)).toEqual(["DE2", "DE3"]);
  });

  it("states the basis that its metrics are on, and none where they differ", async () => {
    const basis = async (args: string) =>
      (await list(`currency: "USD", ${args}`, "assumptions { name value }")).assumptions.find(
        ({ name }) => name === "basis",
      )?.value;
    expect(await basis('orderBy: { metric: "durationGap" }')).toBe("NET");
    expect(await basis('orderBy: { metric: "durationGap" }, assumptions: { basis: GROSS }')).toBe("GROSS");
    expect(await basis('orderBy: { metric: "durationGap" }, ranges: [{ metric: "coverage" }]')).toBeUndefined();
  });

  it("sorts by a metric with nulls last, and states the year and the assumptions", async () => {
    const { year, edges, assumptions, warnings } = await list(
      `${BY_SURPLUS}, assumptions: { shift: 0.01 }`,
      "year warnings assumptions { name value } edges { node { id } value unavailable { reason } }",
    );
    expect(edges.map(({ node, value }) => `${node.id} ${value}`).join()).toBe(
      "NOFILING 10000,BANDS 4000,STATED 4000,NOBONDS 3500,FULL 3000,UNREAD 200,NOSHEET null,NOSURPLUS null",
    );
    expect(edges.at(-1).unavailable).toEqual({ reason: "MISSING_INPUT" });
    expect(year).toBe(2024);
    expect(assumptions).toEqual(
      expect.arrayContaining([
        { name: "shift", value: "0.01" },
        { name: "basis", value: "GROSS" },
      ]),
    );
    expect(warnings).toEqual([expect.stringContaining("shift")]);
  });

  it("pages through a tie, and refuses the cursor in another order", async () => {
    const { endCursor } = (await list(`${BY_SURPLUS}, first: 2`, "pageInfo { endCursor }")).pageInfo;
    expect(await ids(`${BY_SURPLUS}, first: 2, after: "${endCursor}"`)).toEqual(["STATED", "NOBONDS"]);
    for (const other of ["", `${BY_SURPLUS}, year: 2023,`])
      expect(await api.refusal(`{ insurers(${other} after: "${endCursor}") { totalCount } }`)).toContain(
        "not a cursor",
      );
  });

  it("sorts by name whatever its case and accents", async () => {
    expect(await ids("orderBy: { field: NAME }, first: 3")).toEqual(["STATED", "FULL", "BANDS"]);
  });

  it("filters by currency, a year's group and a range, counting those with no value", async () => {
    expect(await ids(`currency: "eur"`)).toEqual(["DE1", "DE2", "DE3"]);
    expect(await ids(`group: "Old"`)).toEqual(["BANDS", "FULL"]);
    expect(await ids(`group: "Old", year: 2024`)).toEqual(["BANDS"]);
    const ranged = `currency: "USD", ranges: [{ metric: "surplus", min: 3500, max: 4000 }]`;
    expect(await list(ranged, "nodes { id } warnings")).toEqual({
      nodes: [{ id: "BANDS" }, { id: "NOBONDS" }, { id: "STATED" }],
      warnings: ["The range of surplus leaves out 2 with no value."],
    });
    expect((await list("year: 2024", "warnings")).warnings).toEqual([expect.stringContaining("no effect")]);
  });

  it.each([
    [`orderBy: { metric: "surplus" }`, "several currencies"],
    [`ranges: [{ metric: "surplus", min: 1 }]`, "several currencies"],
    [`ranges: [{ metric: "coverage", min: 1, max: 0 }]`, "is empty"],
    [`orderBy: { metric: "surpls" }`, "surplus"],
    [`orderBy: { metric: "coverage", field: NAME }`, "not both"],
    ["first: 1, last: 1", "not both"],
    ["last: 10001", "past the limit"],
  ])("refuses insurers(%s)", async (args, message) => {
    expect(await api.refusal(`{ insurers(${args}) { totalCount } }`)).toContain(message);
  });

  it("pages the rows of observations, and sorts and filters their insurer-years", async () => {
    const [chosen, row] = [`metrics: ["surplus", "assetsBook"], currency: "USD"`, "{ insurerId year metric value }"];
    const { observations, page } = await api.query(`{ observations(${chosen}) ${row}
      page: observationConnection(${chosen}, first: 5) { totalCount nodes ${row} pageInfo { endCursor } } }`);
    const { rest, top } = await api.query(`{
      rest: observationConnection(${chosen}, after: "${page.pageInfo.endCursor}") { edges { node ${row} } }
      top: observationConnection(${chosen}, from: 2024, ranges: [{ metric: "surplus", max: 5000 }], first: 3,
        orderBy: { metric: "assetsBook", direction: DESC }) { totalCount nodes { insurerId value } } }`);
    expect([...page.nodes, ...rest.edges.map(({ node }) => node)]).toEqual(observations);
    expect(page.totalCount).toBe(observations.length);
    expect(top.totalCount).toBe(10);
    expect(top.nodes.map(Object.values).join(" ")).toBe("STATED,4000 STATED,13000 BANDS,4000");
  });

  it("pages, sorts and filters the bonds of holdings", async () => {
    const [chosen, bond] = [`insurer: "FULL", year: 2024`, "nodes { cusip price source { row } }"];
    const data = await api.query(`{ holdings(${chosen}) { ${bond} }
      all: holdingConnection(${chosen}) { ${bond} }
      large: holdingConnection(${chosen}, ranges: [{ field: PAR, min: 100 }], orderBy: { field: MATURITY, direction: DESC }) { ${bond} }
      last: holdingConnection(${chosen}, last: 1, orderBy: { field: FAIR_VALUE }) { ${bond} }
      uncovered: holdingConnection(${chosen}, uncovered: true) { ${bond} }
      none: holdingConnection(insurer: "BANDS", year: 2024) { totalCount } }`);
    const [short, long, past] = data.holdings.nodes;
    expect(data.all).toEqual(data.holdings);
    expect([data.large.nodes, data.last.nodes, data.uncovered.nodes, data.none]).toEqual([
      [long, short],
      [long],
      [past],
      null,
    ]);
  });
});
