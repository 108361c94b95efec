import { beforeAll, describe, expect, it } from "vitest";
import { demoImports } from "../../seeds/demo.js";
import { answerSuite } from "./answer-suite.js";
import { describeDashboard } from "./browser.js";

/** Each view, with the number of charts that it draws. */
const VIEWS = [
  ["page=industry", 7],
  ["page=industry&currency=EUR", 6],
  ["page=insurer", 0],
  ["page=insurer&insurer=90003&line=0100001", 7],
  ["page=insurer&group=Simulated+Holdings", 6],
  ["page=methods&method=decay", 3],
  ["page=methods&method=annuities", 2],
  ["page=methods&method=critical", 2],
  ["page=methods&method=lapse", 2],
  ["page=methods&method=simulation&paths=400", 4],
  ["page=methods&method=regression&formula=liabilityDuration~coverage|year", 0],
  ["page=methods&method=studies", 0],
  ["page=load", 0],
] as const;

describeDashboard("the dashboard, on the demo", (dashboard, api) => {
  beforeAll(async () => {
    for (const { files, options } of demoImports()) await api.import(files, { ...options, simulated: true });
  });

  it.each(VIEWS)("shows %s", async (search, charts) => {
    await dashboard.open(search);
    const { page } = dashboard;
    expect(await dashboard.problems()).toEqual([]);
    expect(await page.getByRole("banner").innerText()).toContain("Simulated data");
    expect(await page.locator("main").innerText()).not.toMatch(/NaN|undefined|\bnull\b/);
    const figures = page.getByRole("article").filter({ has: page.locator("svg") });
    for (const part of [".unit", "[aria-label='Download CSV']", "a:text('Open this query')"])
      expect(await figures.locator(part).count()).toBe(charts);
    expect(await dashboard.violations()).toEqual([]);
  });

  it("names the Treasury line in the annuity chart", async () => {
    await dashboard.open("page=methods&method=annuities");
    expect(await dashboard.page.locator(".legend").first().innerText()).toContain("Treasury rate (UST)");
  });

  it("fits a phone, and keeps its contrast in the dark", async () => {
    const { page } = dashboard;
    await page.setViewportSize({ width: 360, height: 740 });
    await page.emulateMedia({ colorScheme: "dark" });
    for (const search of ["page=industry", "page=insurer&insurer=90003&line=0100001", "page=methods", "page=load"]) {
      await dashboard.open(search);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      expect(await dashboard.violations()).toEqual([]);
    }
    await page.setViewportSize({ width: 1280, height: 900 });
    await page.emulateMedia({ colorScheme: "light" });
  });

  it("gives a year's figure in a tooltip, and ranks that year on a click", async () => {
    const { portfolio } = await api.query(`{ portfolio(currency: "USD") { liabilities { year duration } } }`);
    const [{ year, duration }] = portfolio.liabilities;
    await dashboard.open("metric=liabilityDuration");
    const chart = dashboard.card("Liability duration").getByRole("img");
    await chart.hover({ position: { x: 45, y: 200 } });
    await expect
      .poll(() => chart.locator("[aria-label=tip]").textContent(), { timeout: 60_000 })
      .toContain(`${duration.toFixed(2)} years`);
    await chart.click({ position: { x: 45, y: 200 } });
    await dashboard.card(`Ranking in ${year}`).waitFor();
  });

  it("sorts and searches the ranking, and keeps both in the link", async () => {
    await dashboard.open();
    const ranking = dashboard.card("Ranking in 2024");
    await dashboard.type("Search", "life 4");
    await dashboard.click("button", "Code", ranking);
    await dashboard.click("button", "Code", ranking);
    await dashboard.page.reload();
    await dashboard.settled();
    expect(await ranking.locator("tbody a").allInnerTexts()).toEqual(["Simulated Life 40", "Simulated Life 4"]);
  });

  it("links to a query and an export that give the chart's figures", async () => {
    await dashboard.open("metric=liabilityDuration&shiftBp=-50");
    const href = (name: string, title?: string) =>
      (title ? dashboard.card(title) : dashboard.page).getByRole("link", { name, exact: true }).getAttribute("href");
    const { searchParams } = new URL((await href("Open this query", "Value over reserve"))!, api.url);
    const variables = JSON.parse(searchParams.get("variables")!);
    expect(variables.assumptions).toEqual({ shift: -0.005 });
    const { portfolio } = await api.query(searchParams.get("query")!, variables);
    expect((await dashboard.csv("Value over reserve")).at(-1)).toContain(
      `2024,${portfolio.observations.at(-1).value},`,
    );

    const [, , code, duration] = (await dashboard.csv("Ranking in 2024"))[1].split(",");
    const exported = await (await fetch(new URL((await href("CSV"))!, api.url))).text();
    expect(exported).toMatch(new RegExp(`^${code},.*,2024,.*,${duration},`, "m"));
  });

  // Last, because it adds insurers.
  describe("its answer and figures", () => answerSuite(dashboard, api));
});
