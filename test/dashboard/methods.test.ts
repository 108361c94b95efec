import { beforeAll, expect, it } from "vitest";
import { textFile } from "../support/fixtures.js";
import { filingFile, flatCurveFile } from "../support/reserves.js";
import { describeDashboard } from "./browser.js";

const API_NAME = /\b(?:[a-z]+[A-Z]\w*|r0|theta|rho)\b|lifepanel import|Variable "\$/;

const filing = (year: number, reserve: number) =>
  filingFile("A", year, [["0100001", "1980 CSO 4.5% CRVM 1995", reserve]]);

const FIGURES = `insurer_id,year,lapseRate,assetsMarket,surrenderValue,otherLiabilities,assetDuration
A,2023,0.05,1000,800,50,8
A,2024,0.06,1100,850,50,8`;

describeDashboard("typing, and the Methods pages on a small store", (dashboard, api) => {
  const field = (label: string) => dashboard.page.getByLabel(label, { exact: true });
  const parameter = (name: string) => new URL(dashboard.page.url()).searchParams.get(name);
  const advice = async () => (await dashboard.page.locator(".missing, .notice, .reason").allInnerTexts()).join("\n");

  async function requestsDuring(work: () => Promise<void>) {
    const sent: string[] = [];
    const note = (request) => sent.push(request.postData() ?? "");
    dashboard.page.on("request", note);
    await work();
    dashboard.page.off("request", note);
    return sent.join("\n");
  }

  beforeAll(async () => {
    const curves = [2023, 2024].map((year) => flatCurveFile(`${year}-12-31`, 0.04));
    await api.import([filing(2023, 1000), filing(2024, 950), textFile("figures.csv", FIGURES), ...curves]);
  });

  it("reads what is typed, and marks what it cannot without asking the server", async () => {
    await dashboard.open("page=methods&method=critical");
    expect(await field("Surrender penalty (%)").getAttribute("placeholder")).toBe("default: 0");
    expect(await requestsDuring(() => dashboard.type("Surrender penalty (%)", "4,5 %"))).toContain('"penalty":0.045');
    expect(await field("Surrender penalty (%)").inputValue()).toBe("4.5");

    expect(await requestsDuring(() => dashboard.type("Surrender penalty (%)", "450"))).toBe("");
    expect(await dashboard.problems()).toEqual([
      "450% is out of range. Write a number from 0% to 100%. Nothing has changed yet.",
    ]);
    expect(await field("Surrender penalty (%)").getAttribute("aria-invalid")).toBe("true");
    expect(parameter("penaltyPercent")).toBe("4.5");
    expect(await dashboard.violations()).toEqual([]);

    await dashboard.type("Surrender penalty (%)", "200bp");
    expect([parameter("penaltyPercent"), await dashboard.problems()]).toEqual(["2", []]);
    await dashboard.click("button", "Assumptions");
    await dashboard.type("One date for all years", "31.12.2024");
    expect(parameter("curveDate")).toBe("2024-12-31");
  });

  it("holds back a link's unreadable number, and says in words what else the server refuses", async () => {
    const sent = await requestsDuring(() => dashboard.open("page=methods&method=critical&flatRatePercent=four"));
    expect(sent).not.toContain("CriticalRates");
    expect(await dashboard.problems()).toEqual(["“four” cannot be read. Write a number from −50% to 50%."]);

    await dashboard.open("page=methods&method=simulation&strategy=LUCK");
    expect(await dashboard.problems()).toEqual(["“LUCK” cannot be used as the strategy. Choose another."]);
    expect(dashboard.faults.splice(0).filter((fault) => !fault.includes("status of 400"))).toEqual([]);
  });

  it.each(["CriticalRates", "Overview"])("tries %s again after the server could not be reached", async (name) => {
    await dashboard.page.route("**/graphql", (route) =>
      route.request().postData()!.includes(`query ${name}`) ? route.abort() : route.continue(),
    );
    await dashboard.open("page=methods&method=critical");
    expect((await dashboard.problems())[0]).toContain("cannot be reached");
    await dashboard.page.unrouteAll();
    await dashboard.click("button", "Try again");
    const table = dashboard.card("Insurers, the most exposed first");
    await table.getByRole("link", { name: "Simulated A" }).waitFor();
    expect(await table.getByRole("cell", { name: "A", exact: true }).count()).toBe(1);
    expect(await dashboard.problems()).toEqual([]);
    expect(dashboard.faults.splice(0).filter((fault) => !fault.includes("ERR_FAILED"))).toEqual([]);
  });

  it("keeps a form through a change of tab and of page", async () => {
    await dashboard.open("page=methods&method=regression");
    await dashboard.type("Formula", "lapseRate ~ year");
    await dashboard.click("link", "Lapse tail");
    await dashboard.click("link", "Regression");
    expect(await field("Formula").inputValue()).toBe("lapseRate ~ year");
    await dashboard.click("link", "Insurers");
    await dashboard.click("link", "Methods");
    expect(await field("Formula").inputValue()).toBe("lapseRate ~ year");
  });

  it("values on an imported decay profile by its name, and says that the Decay page does not", async () => {
    const rows = ["LIFE", "IMMEDIATE_ANNUITY", "DEFERRED_ANNUITY"].map((type) => `${type},1,1`);
    await api.import(textFile("fast.csv", ["type,age,decay", ...rows].join("\n")));
    await dashboard.open("page=insurer&insurer=A&fitThrough=2024");
    await dashboard.type("Imported decay profile", "fast");
    // Only a year's interest is left each year: 1 / (1 − 0.045 · exp(−0.04)).
    expect(await dashboard.tile("Liability duration")).toBe("1.05 years");
    await dashboard.open("page=methods&method=decay&decayProfile=fast");
    expect(await advice()).toContain("The other pages value on the imported profile");
  });

  it("asks for an insurer before it shows the insurer's own decay, and says what its backtest needs", async () => {
    await dashboard.open("page=methods&method=decay&decayModel=INSURER");
    expect(await dashboard.problems()).toEqual([]);
    expect(await advice()).toContain("Choose an insurer");
    expect(await dashboard.card("Backtest").innerText()).toContain("filings for 2022, 2023 and 2024");
    await dashboard.choose("Insurer", "A");
    expect(await dashboard.card("Decay profile: life").innerText()).toContain("Insurer’s own model");
  });

  it.each([
    ["method=lapse", "The sample has 2 insurer-years with lapse rate, and a tail needs at least 10"],
    ["method=studies&study=decay-since-last-year", "the store has 1 insurer for 2023 to 2024"],
    ["method=studies&study=surrender-and-rates", "This study is of German insurers"],
    ["method=studies&study=accounting-gap-attributes", "headings insurer_id, year,"],
    ["method=simulation&paths=100&insurer=A", "keeps its default"],
  ])("says in plain words what %s lacks", async (search, said) => {
    await dashboard.open(`page=methods&${search}`);
    expect(await advice()).toContain(said);
    // A quoted name is the one to load a series under.
    expect((await advice()).replace(/"\w+"/g, "")).not.toMatch(API_NAME);
  });

  it("groups the studies by paper", async () => {
    await dashboard.open("page=methods&method=studies");
    const sizes = await field("Study")
      .locator("optgroup")
      .evaluateAll((groups) => groups.map((group) => group.children.length));
    expect(sizes).toEqual([12, 6, 1, 12]);
  });

  it("serves the IDE at /graphql/ too", async () => {
    await dashboard.page.goto(`${api.url}/graphql/?query=%7Bstore%7Brevision%7D%7D`);
    await dashboard.page.locator(".graphiql-query-editor", { hasText: "revision" }).waitFor();
    expect(new URL(dashboard.page.url()).pathname).toBe("/graphql");
  });
});
