import { beforeAll, expect, it, onTestFinished } from "vitest";
import { runCli } from "../support/cli.js";
import { fixtureFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";
import { filingFile, flatCurveFile } from "../support/reserves.js";

const TWO_RATES = "80 CSO 4%, 4.5% 1995";
const TOO_EARLY = "80 CSO 3% 1959-1960";

describeApiOnce("doubtful texts and corrections", (api) => {
  const CORRECT = `mutation ($insurer: ID!, $text: String!, $correction: Correction!, $amend: Boolean) {
    correctStandard(insurer: $insurer, text: $text, correction: $correction, amend: $amend) { number } }`;
  const correct = (insurer: string, text: string, correction: object, amend?: boolean) =>
    api.query(CORRECT, { insurer, text, correction, amend });
  const doubtful = async () => (await api.query(`{ doubtfulTexts(insurer: "A") { text } }`)).doubtfulTexts;

  async function readings(id: string, year: number) {
    const { insurer } = await api.query(
      `query ($id: ID!, $year: Int!) { insurer(id: $id) { filing(year: $year) { positions {
        standard { mortalityTable rate secondRate issueYears doubts } } } } }`,
      { id, year },
    );
    return insurer.filing.positions.map(({ standard }) => standard);
  }

  const filing = filingFile("A", 2024, [
    ["0100001", TWO_RATES, 100],
    ["0100002", TOO_EARLY, 300],
    ["0100003", "80 CSO 4% 1995", 900],
    ["0100004", "Old block 77", 50],
    ["0400001", "59 ADB with 58 CSO 3%", 999],
  ]);
  const listed = [
    { text: TOO_EARLY, line: "0100002", reserve: 300, doubts: [expect.stringContaining("before the 1980 CSO")] },
    { text: TWO_RATES, line: "0100001", reserve: 100, doubts: [expect.stringContaining("several rates")] },
  ];

  beforeAll(() => api.import([flatCurveFile("2024-12-31", 0.045), flatCurveFile("2025-12-31", 0.045)]));

  it("lists the valued texts that are in doubt, apart from the unread ones", async () => {
    const lists = "doubtfulTexts { text line reserve doubts } unreadTexts { text }";
    const expected = { doubtfulTexts: listed, unreadTexts: [{ text: "Old block 77" }] };
    const files = [{ name: filing.name, text: filing.bytes.toString() }];
    const imported = await api.query(`mutation ($files: [FileInput!]!) { importFiles(files: $files) { ${lists} } }`, {
      files,
    });
    expect(imported.importFiles).toEqual(expected);
    expect(await api.query(`{ ${lists} }`)).toEqual(expected);
  });

  it("prints them with their reasons, and keeps --json to the unread ones", async () => {
    // The command needs the embedded database to itself.
    await api.stop();
    onTestFinished(() => api.start());
    const run = async (...flags: string[]) => (await runCli(api.scratch.location, ["unread", ...flags])).stdout;
    expect(await run()).toMatch(
      /Old block 77\n\nValued, but doubtful:.*300 +80 CSO 3% 1959-1960\n +The issue years start in 1959/s,
    );
    expect(JSON.parse(await run("--json"))).toMatchObject([{ text: "Old block 77" }]);
    expect(JSON.parse(await run("--json", "--doubtful"))).toMatchObject(listed);
  });

  it("settles a doubt when its part is given, even unchanged, or the reading is confirmed", async () => {
    await correct("A", TWO_RATES, { issueYears: [1996] });
    expect(await doubtful()).toHaveLength(2);
    await correct("A", TWO_RATES, { rate: 0.04 }, true);
    expect((await readings("A", 2024))[0]).toMatchObject({ rate: 0.04, issueYears: [1996], doubts: [] });
    await correct("A", TOO_EARLY, { confirmed: true });
    expect(await doubtful()).toEqual([]);
    await correct("A", TOO_EARLY, { rate: 0.035 }, true);
    expect(await doubtful()).toEqual([{ text: TOO_EARLY }]);
  });

  it("refuses an issue year in the future", async () => {
    const variables = { insurer: "A", text: TOO_EARLY, correction: { issueYears: [2150] } };
    expect(await api.refusal(CORRECT, variables)).toContain("2150 is not an issue year");
  });

  it("lets open issue years grow when a correction only repeats them", async () => {
    await api.import(fixtureFile("faults/open-years-2022.csv"));
    await correct("55561", "QQQ 4% NB", { mortalityTable: "17 CSO" });
    const wholeForm = { rate: 0.04, secondRate: null, issueYears: [2018, 2019, 2020, 2021, 2022], payout: null };
    await correct("55561", "XYZ 4% 2018+", { ...wholeForm, mortalityTable: "17 CSO" });
    await api.import(fixtureFile("faults/open-years-2024.csv"));
    expect(await readings("55561", 2024)).toMatchObject([
      { mortalityTable: "2017 CSO", issueYears: [2024] },
      { mortalityTable: "2017 CSO", issueYears: [2018, 2019, 2020, 2021, 2022, 2023, 2024] },
    ]);

    await correct("55561", "XYZ 4% 2018+", { issueYears: [2018, 2019] }, true);
    expect((await readings("55561", 2024))[1]).toMatchObject({ mortalityTable: "2017 CSO", issueYears: [2018, 2019] });
  });

  it("follows new business on a closed table as one undated position", async () => {
    await api.import(fixtureFile("faults/nb-on-a-closed-table.csv"));
    const { insurer } = await api.query(`{ insurer(id: "99001") { filing(year: 2025) {
      positions(line: "0200001") { standard { issueYears } history { year reserve } } } } }`);
    const history = [
      { year: 2024, reserve: 50_665_353 },
      { year: 2025, reserve: 44_762_128 },
    ];
    expect(insurer.filing.positions).toEqual([{ standard: { issueYears: [] }, history }]);
  });
});
