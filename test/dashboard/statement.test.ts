import { expect, it } from "vitest";
import { statementPdf } from "../support/statement-pdf.js";
import { describeDashboard } from "./browser.js";

const text = (name: string, contents: string) => ({ name, bytes: Buffer.from(contents) });

const CURVE = text("curve.csv", "date,tenor,zero_rate\n2024-12-31,1,0.04\n2024-12-31,30,0.045\n");
const LINE = "80 CSO 4.50% CRVM 1995-1998";

describeDashboard("the dashboard, from an empty store to a filed line", (dashboard, api) => {
  async function duration(assumptions = {}, id = "99001") {
    const { insurer } = await api.query(
      `query ($id: ID!, $assumptions: Assumptions) { insurer(id: $id) { liabilities(assumptions: $assumptions) { duration } } }`,
      { id, assumptions },
    );
    return `${insurer.liabilities.at(-1).duration.toFixed(2)} years`;
  }
  const revision = async () => (await api.query("{ store { revision } }")).store.revision;

  it("opens an empty store on what to load", async () => {
    await dashboard.open();
    expect(await dashboard.page.locator("h1").innerText()).toBe("Load data");
    expect(await dashboard.card("What to load, and where to get it").innerText()).toContain("lifepanel fetch fed");
    expect(await dashboard.violations()).toEqual([]);
  });

  it("previews a statement, and stores it only once it is confirmed", async () => {
    const bytes = await statementPdf({ id: "99001", name: "Simulated Life Insurance Company" }, 2024);
    await dashboard.drop({ name: "statement.pdf", bytes }, CURVE);
    expect(await dashboard.card("Import files").innerText()).toMatch(
      /Preview.*Simulated Life Insurance Company\s+2024/s,
    );
    expect(await revision()).toBe(0);
    expect(await dashboard.violations()).toEqual([]);

    await dashboard.click("button", "Confirm import");
    expect(await dashboard.page.getByRole("status").innerText()).toContain("Stored as revision 1");
    expect(await revision()).toBe(1);
  });

  it("follows the duration to the filed line and its page", async () => {
    await dashboard.click("link", "See the industry");
    expect(await dashboard.tile("Liability duration")).toBe(await duration());
    await dashboard.click("link", "Simulated Life Insurance Company");
    expect(await dashboard.tile("Liability duration")).toBe(await duration());

    await dashboard.page.getByRole("button", { name: "Liability duration, 2024" }).press("Enter");
    expect(await dashboard.page.locator(":focus h2").innerText()).toBe("Positions in 2024");
    await dashboard.click("link", LINE);

    const { insurer } = await api.query(
      `{ insurer(id: "99001") { filing(year: 2024) { positions(line: "0100003") { source { page } } } } }`,
    );
    const shown = await dashboard.card("Line 0100003 in 2024").innerText();
    for (const part of [
      LINE,
      "1980 CSO",
      "1995–1998",
      `statement.pdf, page ${insurer.filing.positions[0].source.page}`,
    ])
      expect(shown).toContain(part);
    expect(await dashboard.problems()).toEqual([]);
    expect(await dashboard.violations()).toEqual([]);
  });

  it("reproduces a changed assumption from the link, and goes back", async () => {
    await dashboard.click("button", "Assumptions");
    await dashboard.type("Add-on to discount liabilities (bp)", "100");
    await dashboard.choose("Reinsurance", "NET");
    const shifted = await duration({ shift: 0.01, basis: "NET" });
    expect(shifted).not.toBe(await duration());
    expect(await dashboard.tile("Liability duration")).toBe(shifted);

    await dashboard.page.reload();
    await dashboard.settled();
    expect(await dashboard.tile("Liability duration")).toBe(shifted);
    expect(await dashboard.page.getByLabel("Add-on to discount liabilities (bp)").inputValue()).toBe("100");
    expect(await dashboard.card("Line 0100003 in 2024").count()).toBe(1);

    await dashboard.page.evaluate(() => history.go(-2));
    await expect.poll(() => dashboard.tile("Liability duration"), { timeout: 60_000 }).toBe(await duration());
  });

  it("never takes a mistyped assumption for the default", async () => {
    await dashboard.open("shiftBp=1OO");
    expect((await dashboard.problems()).join()).toContain("1OO");
    expect(await dashboard.page.locator(".tile").count()).toBe(0);
    expect(dashboard.faults.splice(0).filter((fault) => !fault.includes("status of 400"))).toEqual([]);
  });

  it("asks for what a file does not say, and corrects an unread text", async () => {
    await dashboard.open("page=load");
    await dashboard.drop(
      text("exhibit.csv", "line,text,reserve\n0100001,1980 CSO 4% 1995,1000\n0100002,Old block,3000\n"),
    );
    expect((await dashboard.problems()).join()).toContain("--insurer");
    await dashboard.type("Company code (--insurer)", "99002");
    await dashboard.type("Year (--year)", "2024");
    await dashboard.click("button", "Preview again");
    await dashboard.click("button", "Confirm import");

    await dashboard.click("button", "Correct", dashboard.page.getByRole("row", { name: "Old block" }));
    await dashboard.type("Mortality table", "58 CSO");
    await dashboard.type("Rate (%)", "3.5");
    await dashboard.type("Issue years", "1970-1972");
    await dashboard.click("button", "Save correction");
    await dashboard.card("Correct a text of 99002").waitFor({ state: "detached" });

    const { insurer } = await api.query(
      `{ insurer(id: "99002") { filing(year: 2024) { positions { standard { mortalityTable rate issueYears } } } } }`,
    );
    expect(insurer.filing.positions[1].standard).toEqual({
      mortalityTable: "1958 CSO",
      rate: 0.035,
      issueYears: [1970, 1971, 1972],
    });
  });

  it("reverts a revision, and still shows it on request", async () => {
    dashboard.page.once("dialog", (dialog) => dialog.accept());
    await dashboard.click("button", "Revert revision 3");
    await dashboard.page.getByText("Reverted by 4").waitFor();
    await dashboard.open("page=insurer&insurer=99002");
    expect(await dashboard.tile("Coverage")).toBe("25.00%");
    await dashboard.open("page=insurer&insurer=99002&revision=3");
    expect(await dashboard.tile("Coverage")).toBe("100.00%");
    expect(await dashboard.page.getByRole("banner").innerText()).toContain("revision 3 of 4");
  });

  it("keeps names as text, in the page and in a download", async () => {
    const names = ["<script>console.error('ran')</script>", "=1+1"];
    const rows = names.map((name, index) => `9910${index},${name},2024,${index + 1}`);
    await api.import(text("figures.csv", ["insurer_id,insurer_name,year,score", ...rows].join("\n")));
    await dashboard.open("metric=score");
    expect((await dashboard.csv("Ranking in 2024"))[1]).toMatch(/^1,'=1\+1,99101,2,/);
    await dashboard.click("link", "<script>");
    expect(await dashboard.page.locator("h1").innerText()).toBe(names[0]);
    expect(await dashboard.page.locator("body script").count()).toBe(0);
  });

  it("weights any figure by another, and breaks the line at a missing year", async () => {
    const rows = ["2010,10,1", "2011,12,1", "2013,14,1", "2014,16,1"].map((row) => `99001,${row}`);
    await api.import(text("panel.csv", ["insurer_id,year,term,size", ...rows, "99002,2010,20,3"].join("\n")));
    await dashboard.open("metric=term");
    expect(await dashboard.card("term").innerText()).toContain("no rule for combining");
    await dashboard.choose("Combine insurers", "by:size");

    const lines = await dashboard.csv("term");
    expect(lines[1]).toMatch(/^Industry,2010,17.5,/);
    expect(lines[3]).toMatch(/^Industry,2012,,.*Nothing is stored for the year/);
    const path = await dashboard.card("term").locator("[aria-label=line] path").getAttribute("d");
    expect(path?.match(/M/g)).toHaveLength(2);
  });
});
