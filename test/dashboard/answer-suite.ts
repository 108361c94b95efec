import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { beforeAll, expect, it } from "vitest";
import { money } from "../../src/dashboard/format.js";
import { answerSentence, rangeSentence } from "../../src/requests/exposure-words.js";
import { AccessTokens } from "../../src/store/access-tokens.js";
import type { TestApi } from "../support/api.js";
import { statementPdf } from "../support/statement-pdf.js";
import type { Dashboard } from "./browser.js";

const INSURER = "page=insurer&insurer=90003";
const GROUP = "page=insurer&group=Simulated+Holdings";
const RANKED = "Gain or loss at +100 bp, over surplus";
const API_NAME = /\b[a-z]+[A-Z][a-z]\w*/g;

const EXHIBIT = `insurer_id,year,line,text,reserve
99002,2024,0100001,1980 CSO 4% 1995,12000000
99002,2024,0100002,58 CSO 3% 1970,500000
99002,2024,0100003,80 CSO 4.00% 1995,3000000
`;

/** On a store that holds the demo. It runs from demo.test.ts, so that the demo is loaded only once. */
export function answerSuite(dashboard: Dashboard, api: TestApi) {
  beforeAll(async () => {
    const early = await statementPdf({ id: "99001", name: "Simulated Early Filer" }, 2025);
    await api.import([
      { name: "early.pdf", bytes: early },
      { name: "exhibit.csv", bytes: Buffer.from(EXHIBIT) },
    ]);
  });

  async function exposure(whose: object, shift = 0.01, model = {}) {
    const { portfolio } = await api.query(
      `query ($insurers: [ID!], $group: String, $shift: Float, $model: ExposureModel) {
        portfolio(insurers: $insurers, group: $group) { exposures(from: 2024, to: 2024, model: $model) {
          netAssets caveats { kind } scenario(shift: $shift) { shift change shareOfSurplus low high withoutSurrenders } } } }`,
      { ...whose, shift, model },
    );
    return portfolio.exposures[0];
  }
  const answer = () => dashboard.page.getByRole("region", { name: "If rates move" });
  const sentence = () => answer().locator(".sentence").innerText();
  const main = () => dashboard.page.locator("main").innerText();
  const banner = () => dashboard.page.getByRole("banner").innerText();
  const records = async (title: string) =>
    Papa.parse<Record<string, string>>((await dashboard.csv(title)).join("\n"), { header: true }).data;

  it("opens an insurer on its gain or loss, with working that adds up", async () => {
    const { netAssets, scenario, caveats } = await exposure({ insurers: ["90003"] });
    await dashboard.open(INSURER);
    expect(await sentence()).toBe(answerSentence(scenario, "USD", "the insurer"));
    expect(await answer().innerText()).toContain(rangeSentence(scenario, "USD"));
    expect(await answer().locator(".caveats li").count()).toBe(caveats.length);

    const classes = await records("The balance sheet by class");
    const total = classes.reduce((sum, row) => sum + Number(row["Gain or loss at +100 bp (USD)"]), 0);
    expect(total).toBeCloseTo(scenario.change, 1);
    const atShock = (await records("Net assets as rates move")).filter((row) => row["move in rates (bp)"] === "100");
    expect(Number(atShock[0].value)).toBeCloseTo(netAssets + scenario.change, 1);
    expect(Number(atShock[1].value)).toBeCloseTo(netAssets + scenario.withoutSurrenders, 1);
    expect(Number((await records("The change from 2023")).at(-1)!["Net assets (USD)"])).toBeCloseTo(netAssets, 1);

    const { insurer } = await api.query(`{ insurer(id: "90003") { criticalRates(from: 2024, to: 2024) { buffer } } }`);
    expect(await dashboard.tile("Buffer against a run")).toBe(money("USD").format(insurer.criticalRates[0].buffer));
    expect((await main()).match(API_NAME)).toBeNull();
  });

  it("shows the gap's range, and working that gives it", async () => {
    expect(await dashboard.page.locator(".tile", { hasText: "Duration gap" }).innerText()).toMatch(
      /\d to .* over decay models/,
    );
    const working =
      /The gap of (\S+) years is the assets’ duration of (\S+) years, less (\S+)% of the net liabilities’ (\S+)/;
    const [gap, assets, share, liabilities] = working
      .exec(await main())!
      .slice(1)
      .map((text) => Number(text.replace("−", "-")));
    expect(assets - (share / 100) * liabilities).toBeCloseTo(gap, 1);
  });

  it("keeps the shock and the assumptions in the address and in the note's links", async () => {
    await dashboard.click("button", "−200");
    await answer().getByText("Assumptions behind the answer").click();
    await dashboard.type("Pass-through to annuities (%)", "20");
    await dashboard.page.reload();
    await dashboard.settled();
    const { scenario } = await exposure({ insurers: ["90003"] }, -0.02, { renewalPassThrough: 0.2 });
    expect(await sentence()).toBe(answerSentence(scenario, "USD", "the insurer"));

    const href = await answer().getByRole("link", { name: "Page to print" }).getAttribute("href");
    expect(href).toMatch(/^report\/note.html\?insurer=90003&year=2024&asOf=\d+&renewalPassThrough=0.2$/);
    expect(await (await fetch(new URL(href!, api.url))).text()).toContain("Simulated Life 3");
  });

  it("answers for a group, whose members add up", async () => {
    const { scenario } = await exposure({ group: "Simulated Holdings" }, 0.0125);
    await dashboard.open(`${GROUP}&shockBp=125`);
    expect(await sentence()).toBe(answerSentence(scenario, "USD", "the group"));
    const parts = (await records("Each member’s part")).map((row) => Number(row["Gain or loss at +125 bp (USD)"]));
    expect(parts.reduce((sum, part) => sum + part)).toBeCloseTo(scenario.change, 1);
  });

  it("says what to load where there is no exposure, and lists the lines that a history adds up", async () => {
    await dashboard.open("page=insurer&insurer=99002&line=0100001");
    expect(await answer().innerText()).toMatch(/cannot be worked out for 2024.*statement/s);
    expect((await main()).match(API_NAME)).toBeNull();
    expect(await dashboard.card("Line 0100001 in 2024").innerText()).toContain("12,000,000");
    const added = dashboard.card("Lines added up in 2024");
    expect(await added.innerText()).toContain("$15.0M");
    expect(await added.locator("tbody td:first-child").allInnerTexts()).toEqual(["0100001", "0100003"]);
  });

  it("never lets an add-on pass for a shock", async () => {
    for (const page of ["industry", "load", "insurer&insurer=90003&flatRatePercent=4.5"]) {
      await dashboard.open(`page=${page}&shiftBp=200`);
      expect(await banner()).toContain("This is not a rate shock. Liabilities alone are discounted 200 bp higher.");
    }
    expect(await main()).toContain("discounted on a flat rate of 4.50%, plus an add-on of 200 bp");
    expect(await sentence()).toContain("rise by 100 bp");
    await dashboard.click("link", "move all rates instead");
    expect(await sentence()).toContain("rise by 200 bp");
    expect(await banner()).not.toContain("not a rate shock");
  });

  it("ranks by loss over surplus, in the year that most have filed", async () => {
    await dashboard.open("flatRatePercent=4&year=2025");
    expect((await records("Ranking in 2025")).map((row) => row.Rank)).toEqual(["1"]);
    await dashboard.open("flatRatePercent=4");
    const shares = (await records("Ranking in 2024"))
      .filter((row) => row.Rank)
      .map((row) => Number(row[`${RANKED} (fraction)`]));
    expect(shares.length).toBeGreaterThan(15);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect((await main()).match(API_NAME)).toBeNull();
  });

  it("gives a reason that many rows share once, and offers an earlier year", async () => {
    await dashboard.open("page=insurer&insurer=99001&curveDate=1950-12-31");
    const positions = await dashboard.card("Positions in 2025").innerText();
    expect(positions.match(/There is no UST yield curve/g)).toHaveLength(1);
    expect(positions.match(/See note \d/g)!.length).toBeGreaterThan(1);
    await dashboard.open(`${INSURER}&curveDate=1950-12-31`);
    await dashboard.click("link", "look at 2023");
    expect(await answer().innerText()).toContain("cannot be worked out for 2023");
  });

  it("goes back to a ranking's first page when its year changes", async () => {
    await dashboard.open("flatRatePercent=4");
    await dashboard.click("button", "Next", dashboard.card("Ranking in 2024"));
    expect(await dashboard.card("Ranking in 2024").innerText()).toContain("16–30 of");
    await dashboard.choose("Year", "2023");
    expect(await dashboard.card("Ranking in 2023").innerText()).toContain("1–15 of");
  });

  it("says in a download whose figures they are, and leaves out what the search does", async () => {
    const revision = `${(await api.query("{ store { revision } }")).store.revision}`;
    await dashboard.type("Search", "life 4");
    const found = await records("Ranking in 2023");
    expect(found.map((row) => row.Insurer).sort()).toEqual(["Simulated Life 4", "Simulated Life 40"]);
    expect(found[0]).toMatchObject({
      Content: `Ranking in 2023: ${RANKED}`,
      Selection: "Year: 2023; Search: life 4",
      Assumptions: "Flat rate: 4 %",
      Revision: revision,
    });

    await dashboard.open(`${INSURER}&mortgageMaturity=9`);
    const download = dashboard.page.waitForEvent("download");
    const [first] = await records("Net assets as rates move");
    expect(first).toMatchObject({
      Subject: "Simulated Life 3 (90003)",
      Assumptions: "Maturity of mortgage loans: 9",
      Simulated: "yes",
    });
    expect((await download).suggestedFilename()).toBe(
      `simulated-simulated-life-3-90003-net-assets-as-rates-move-revision-${revision}.csv`,
    );
  });

  it("does not offer a sum of durations, and warns of one that a link asks for", async () => {
    await dashboard.open("metric=liabilityDuration");
    expect(await dashboard.page.getByLabel("Combine insurers").locator("option[value=sum]").count()).toBe(0);
    expect(await main()).not.toContain("has no meaning");
    await dashboard.open("metric=liabilityDuration&combine=sum");
    expect(await dashboard.card("Liability duration").innerText()).toContain(
      "A sum of liability duration over insurers has no meaning",
    );
  });

  it("keeps each table's main figure on a phone's screen", async () => {
    const { page } = dashboard;
    await page.setViewportSize({ width: 360, height: 740 });
    for (const [search, ...titles] of [
      ["", "Ranking in 2024"],
      [INSURER, "What drives the range", "The balance sheet by class", "The change from 2023", "Positions in 2024"],
    ]) {
      await dashboard.open(search);
      for (const title of titles) {
        const hidden = await dashboard
          .card(title)
          .locator(".scroll")
          .evaluate((box) => box.scrollWidth - box.clientWidth);
        expect([title, hidden]).toEqual([title, 0]);
      }
    }
    await page.setViewportSize({ width: 1280, height: 900 });
  });

  it("stops calling a revision the latest once there is a newer one", async () => {
    const { revision } = (await api.query("{ store { revision } }")).store;
    await dashboard.open("page=insurer&insurers.search=99003");
    await api.import({ name: "score.csv", bytes: Buffer.from("insurer_id,year,score\n99003,2024,7\n") });
    await dashboard.page.evaluate(() => dispatchEvent(new Event("focus")));
    await dashboard.page.getByText(`This is revision ${revision} of ${revision + 1}.`).waitFor();
    expect(await dashboard.page.getByLabel("Revision", { exact: true }).inputValue()).toBe(`${revision}`);
    await dashboard.click("link", "Show the latest");
    await dashboard.page.getByRole("link", { name: "99003" }).waitFor();
  });

  it("downloads the note with a token", async () => {
    const { token } = await AccessTokens.of(api.analysis.store.db).create("analyst", "read");
    await api.withServer({ access: { requireTokens: true } }, async (url) => {
      await dashboard.open(GROUP, url);
      await dashboard.page.getByLabel("Token").fill(token);
      await Promise.all([dashboard.page.waitForEvent("load"), dashboard.page.keyboard.press("Enter")]);
      for (const [link, ending, start] of [
        ["Page to print", "html", /^<!doctype html/i],
        ["Workbook", "xlsx", /^PK/],
        ["Workbook", "xlsx", /^PK/],
      ] as const) {
        const download = dashboard.page.waitForEvent("download");
        await dashboard.click("link", link);
        expect((await download).suggestedFilename()).toBe(`simulated-rate-note-Simulated-Holdings-2024.${ending}`);
        expect(readFileSync(await (await download).path(), "latin1")).toMatch(start);
      }
    });
    expect(dashboard.faults.splice(0).filter((fault) => !fault.includes("status of 401"))).toEqual([]);
  });
}
