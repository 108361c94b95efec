import readWorkbook from "read-excel-file/node";
import { beforeAll, expect, it } from "vitest";
import { demoFiles } from "../../seeds/statement/demo.js";
import { moneyInWords } from "../../src/requests/exposure-words.js";
import { expectClose } from "../support/close.js";
import { textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";
import { statementPdf } from "../support/statement-pdf.js";
import { readCells, recalculated, rowNamed } from "./recalculate.js";

const HOSTILE = '=1+1 <script>alert("x")</script> & Sons';

const EXPOSURE = `query ($ids: [ID!], $assumptions: Assumptions, $model: ExposureModel) {
  portfolio(insurers: $ids) { exposures(from: 2024, to: 2024, assumptions: $assumptions, model: $model) {
    netAssets classes { name value duration } scenarios(shifts: [0.01, -0.01]) { change shareOfSurplus }
  } }
}`;

const words = (html: string) =>
  html
    .replace(/<style>[^<]*|<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ");

describeApiOnce("a rate note", (api) => {
  const get = (path: string, init?: RequestInit) => fetch(`${api.url}/report/note.${path}`, init);
  const note = async (search: string) => (await get(`html?${search}`)).text();
  const workbook = async (search: string) => Buffer.from(await (await get(`xlsx?${search}`)).arrayBuffer());
  const exposure = async (variables: object) => (await api.query(EXPOSURE, variables)).portfolio.exposures[0];

  beforeAll(async () => {
    await api.import(await demoFiles());
    const without = (title: RegExp) => ({ edit: (table) => (title.test(table.title) ? null : table) });
    await api.import([
      {
        name: "<i>a</i>.pdf",
        bytes: await statementPdf({ id: "99002", name: HOSTILE }, 2024, without(/^NOTES|FIVE-YEAR/)),
      },
      { name: "b.pdf", bytes: await statementPdf({ id: "99003", name: "Short Life" }, 2024, without(/^ANALYSIS/)) },
      { name: "c.pdf", bytes: await statementPdf({ id: "99002", name: HOSTILE }, 2023) },
    ]);
  });

  it("opens with the API's answer, and has its sections in order", async () => {
    const [text, { scenarios }] = [words(await note("insurer=99001")), await exposure({ ids: ["99001"] })];
    const loss = moneyInWords(-scenarios[0].change, "USD");
    const share = Math.round(-100 * scenarios[0].shareOfSurplus);
    const parts = [
      `If rates rise by 100 bp, the insurer loses ${loss}, or ${share}% of surplus. Other assumptions give`,
      ...["Derivatives are", "Without surrenders", "The balance sheet", "What drives the range", "Who can withdraw"],
      ...["The critical shock is a rise of", "RBC ratio", "Load the statement for 2023", "to 30 June 2025"],
      ...["The study's duration gap is", "They differ because", "Warnings", "Maturity of mortgage loans 6 years"],
      ...["statement.pdf", "Assets p. 2 ", "from curve.csv"],
    ];
    parts.reduce((from, part) => (expect(text.slice(from)).toContain(part), text.indexOf(part, from)), 0);
  });

  it("is marked as simulated on each page and in its name, by the demo's files alone", async () => {
    const response = await get("html?insurer=99001&asOf=1");
    expect((await response.text()).match(/Simulated data:/g)).toHaveLength(2);
    expect(response.headers.get("content-disposition")).toContain('"simulated-rate-note-99001-2024.html"');
  });

  it.each(["insurer=99001", "insurer=99002", "insurer=99003", "group=NAIC 4321", "insurer=99001&curve=none"])(
    "loads nothing, and shows neither an API name nor a missing number, for %s",
    async (search) => {
      const response = await get(`html?${search}`);
      const html = await response.text();
      expect(response.headers.get("content-security-policy")).toMatch(
        /^default-src 'none'; style-src 'unsafe-inline';/,
      );
      expect(html).not.toMatch(/<(?:script|link|img|i)\b|\b(?:src|href)=|url\(|@import/);
      expect(words(html)).not.toMatch(/\b[a-z]+[A-Z]\w*|[A-Z]_[A-Z]|NaN|undefined|null|Infinity/);
    },
  );

  it("keeps names as text, and says what to load for a section that lacks its table", async () => {
    const text = words(await note("insurer=99002"));
    for (const part of [HOSTILE, "<i>a</i>.pdf", "Load Note 32", "Bonds are taken at book value", "End of 2023"])
      expect(text).toContain(part);
  });

  it("says why there is no exposure, and gives what there is", async () => {
    const text = words(await note("insurer=99003"));
    expect(text).toMatch(
      /cannot be estimated yet\. .*Analysis of Increase in Reserves.*Admitted assets [\d,]+.*RBC ratio \d+%/,
    );
    expect(text).toMatch(/Exhibit 5 have a duration of \d/);
    expect(Object.keys(readCells(await workbook("insurer=99003")))).toEqual(["Results", "Inputs", "Assumptions"]);
  });

  it("names beside a group's answer the member that it leaves out", async () => {
    expect(words(await note("group=NAIC 4321"))).toMatch(/the group (?:gains|loses).*Short Life \(99003\) is left out/);
  });

  it("lists the choice to treat bonds as floating, which moves its answer", async () => {
    expect(words(await note("insurer=99001&inferFloating=true"))).toContain("Bonds that seem to float floating *");
  });

  it("takes assumptions, shows them, and warns of one that has no effect", async () => {
    const text = words(await note("insurer=99001&flatRate=0.04&floatingShare=0.1&shift=0.01"));
    const { scenarios } = await exposure({
      ids: ["99001"],
      assumptions: { flatRate: 0.04 },
      model: { floatingShare: 0.1 },
    });
    for (const part of [
      moneyInWords(Math.abs(scenarios[0].change), "USD"),
      "a flat rate of 4%",
      "10% *",
      "liabilities alone",
    ])
      expect(text).toContain(part);
    const duration = (note: string) => /Exhibit 5 have a duration of [\d.]+/.exec(note)![0];
    expect(duration(text)).toBe(duration(words(await note("insurer=99001&flatRate=0.04"))));
  });

  it.each([
    ["insurer=99001", { ids: ["99001"] }],
    [
      "insurers=99001,99002&lifePassThrough=0.4&floatingShare=0.2",
      { ids: ["99001", "99002"], model: { lifePassThrough: 0.4, floatingShare: 0.2 } },
    ],
    ["insurer=99001&flatRate=0.03", { ids: ["99001"], assumptions: { flatRate: 0.03 } }],
  ])("has formulas that give the API's figures and their own cached values, for %s", async (search, variables) => {
    const [cached, expected] = [readCells(await workbook(search)), await exposure(variables)];
    const sheets = recalculated(cached);
    const formulas = Object.entries(cached).flatMap(([name, cells]) =>
      Object.entries(cells).flatMap(([at, { f, v }]) =>
        f ? { at: `${name}!${at}`, v, again: sheets[name][at].v } : [],
      ),
    );
    expect(formulas.length).toBeGreaterThan(1000);
    expect(formulas.filter(({ v, again }) => !(Math.abs(again - v) <= 1e-9 * Math.abs(v))).slice(0, 5)).toEqual([]);

    const net = rowNamed(sheets.Results, "Net assets");
    expectClose(net.C, expected.netAssets);
    expectClose(net.D, expected.scenarios[0].change);
    expectClose(net.E, expected.scenarios[1].change);
    const byName = Object.fromEntries(expected.classes.map((each) => [each.name, each]));
    const fixed = {
      Bonds: "BONDS",
      "Mortgage loans": "MORTGAGE_LOANS",
      "Payout annuities": "PAYOUT",
      "Life insurance": "LIFE",
    };
    for (const [title, name] of Object.entries(fixed)) {
      const row = rowNamed(sheets.Results, title);
      expectClose(row.C, byName[name].value);
      // The API's is a central difference over a basis point.
      expectClose(row.F, byName[name].duration, 1e-5);
    }
    const deferred = rowNamed(sheets.Results, "Deferred annuities");
    expectClose(deferred.G, byName.DEFERRED.duration);
    expect(deferred.F).toBeGreaterThan(deferred.G);
    expect(deferred.I).toContain("holds the payments fixed");
  });

  it("revalues when the workbook's shift is changed", async () => {
    const sheets = readCells(await workbook("insurer=99001"));
    const before = rowNamed(sheets.Results, "Bonds");
    sheets.Curve.B3.v = 100;
    expectClose(rowNamed(recalculated(sheets).Results, "Bonds").C, before.C + before.D);
  });

  it("lists each input with its file and page, as text that another reader opens", async () => {
    const sheets = await readWorkbook(await workbook("insurer=99002"));
    const inputs = sheets.find(({ sheet }) => sheet === "Inputs")!.data;
    expect(inputs).toContainEqual([
      "99002",
      HOSTILE,
      "Mortgage loans",
      150e6,
      "as filed",
      "<i>a</i>.pdf",
      2,
      null,
      null,
    ]);
  });

  it.each([
    ["html", 400, "either insurer=CODE or group=NAME"],
    ["html?insurer=1", 400, '"1"'],
    ["html?insurer=99001&year=1990", 400, "no statement for 1990"],
    ["html?insurer=99001&floatingshare=1", 400, '"floatingShare"'],
    ["xlsx?insurer=99001&floatingShare=25", 400, "floatingShare"],
    ["pdf?insurer=99001", 404, "nothing at this address"],
  ])("refuses %s", async (path, status, cause) => {
    const response = await get(path);
    expect([response.status, (await response.json()).errors[0].message]).toEqual([
      status,
      expect.stringContaining(cause),
    ]);
  });

  it("does not show one member's euros as another's dollars", async () => {
    await api.import(textFile("f.csv", "insurer_id,year,currency,assetsBook\nE,2020,EUR,900\nU,2020,USD,800"));
    const response = await get("html?insurer=E&insurer=U");
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining("report in EUR and USD")]);
  });

  it("is held to the server's cost limit", () =>
    api.withServer({ limits: { maxCost: 100 } }, async (url) => {
      expect(await (await fetch(`${url}/report/note.html?insurer=99001`)).text()).toContain("cost limit");
    }));
});
