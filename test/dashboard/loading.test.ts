import { mkdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { AccessTokens } from "../../src/store/access-tokens.js";
import { textFile } from "../support/fixtures.js";
import { filingFile, flatCurveFile } from "../support/reserves.js";
import { statementPdf } from "../support/statement-pdf.js";
import { scratchFolder } from "../support/stores.js";
import { describeDashboard } from "./browser.js";

const table = (id: string, surplus: number | string) => `insurer_id,year,surplus\n${id},2024,${surplus}\n`;
const figures = (id: string, surplus = 1234) => textFile(`${id}.csv`, table(id, surplus));
const statement = async (id: string) => ({
  name: `${id}.pdf`,
  bytes: await statementPdf({ id, name: `Simulated Life ${id}` }, 2024),
});

describeDashboard("loading data in the dashboard", (dashboard, api) => {
  const folder = scratchFolder();
  afterAll(() => rmSync(folder, { recursive: true }));

  const shown = () => dashboard.card("Import files").innerText();
  const shows = (text: string | RegExp) => dashboard.card("Import files").getByText(text).first().waitFor();
  const revision = async () => (await api.query("{ store { revision } }")).store.revision;
  const ignoreFaults = (pattern: RegExp) =>
    expect(dashboard.faults.splice(0).filter((fault) => !pattern.test(fault))).toEqual([]);

  async function stored(id: string) {
    const { insurer, observations } = await api.query(
      `query ($id: ID!) { insurer(id: $id) { currency } observations(insurers: [$id], metrics: ["surplus"]) { value } }`,
      { id },
    );
    return `${observations[0].value} ${insurer.currency}`;
  }

  let saves = 0;
  function save(name: string, text: string) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    // A browser tells a changed file by its time.
    utimesSync(path, 1e9, 1e9 + 60 * saves++);
    return path;
  }

  /** As from a file manager, which gives the page the files themselves and not copies. */
  async function drag(...files: string[]) {
    const area = dashboard.page.locator(".drop");
    await area.scrollIntoViewIfNeeded();
    const { x, y } = await area.boundingBox();
    const session = await dashboard.page.context().newCDPSession(dashboard.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const)
      await session.send("Input.dispatchDragEvent", { type, x: x + 30, y: y + 30, data });
    await session.detach();
  }

  async function signIn(token: string) {
    await dashboard.page.getByLabel("Token").fill(token);
    await Promise.all([dashboard.page.waitForEvent("load"), dashboard.page.keyboard.press("Enter")]);
    await dashboard.settled();
  }

  async function signOut() {
    await Promise.all([dashboard.page.waitForEvent("load"), dashboard.page.getByText("Sign out").click()]);
    await dashboard.settled();
  }

  it("adds a second drop to the first, and lets a file be left out", async () => {
    await dashboard.open("page=load");
    for (const id of ["A", "B", "X"]) await dashboard.drop(figures(id));
    await dashboard.click("button", "Leave out X.csv");
    expect(await shown()).toMatch(/Preview: 2 insurers added.*Options in force: none/s);
    await dashboard.click("button", "Confirm import");
    expect([await stored("A"), await stored("B")]).toEqual(["1234 USD", "1234 USD"]);
  });

  it("names the options in force, and keeps them from a file that is dropped later", async () => {
    await dashboard.drop(figures("C"));
    await dashboard.page.getByText("Options, if the files").click();
    await dashboard.type("Currency (--currency)", "EUR");
    await dashboard.type("Multiply money by (--scale)", "1,000");
    await dashboard.click("button", "Preview again");
    await dashboard.drop(figures("D"));
    expect(await shown()).toMatch(/Waiting: D\.csv.*Options in force: Currency: EUR; Multiply money by: 1,000\./s);
    expect(await dashboard.violations()).toEqual([]);

    await dashboard.click("link", "Industry");
    await dashboard.click("link", "Load data");
    await dashboard.click("button", "Confirm import");
    expect(await shown()).toMatch(/Stored as revision 2.*D\.csv.*Options in force: none/s);
    await dashboard.click("button", "Confirm import");
    expect([await stored("C"), await stored("D")]).toEqual(["1234000 EUR", "1234 USD"]);
  });

  it("previews a dropped file again once it is fixed, and stores what was previewed", async () => {
    await drag(save("E.csv", "insurer_id,year,surplus\nE,never,5\n"));
    await shows("never");
    save("E.csv", table("E", 6));
    await dashboard.click("button", "Preview again");
    expect(await dashboard.problems()).toEqual([]);
    save("E.csv", table("E", 7));
    await dashboard.click("button", "Confirm import");
    expect(await stored("E")).toBe("6 USD");
  });

  it("asks again for a file from the dialog that has changed, which the browser will not read", async () => {
    const input = dashboard.page.getByLabel("Drop files here");
    await input.setInputFiles(save("F.csv", table("F", 1)));
    await shows("Preview:");
    const path = save("F.csv", table("F", 22));
    await dashboard.click("button", "Preview again");
    expect((await dashboard.problems()).join()).toContain("F.csv has changed or moved since you chose it");
    await input.setInputFiles(path);
    await shows("F.csv replaces");
    await dashboard.click("button", "Confirm import");
    expect(await stored("F")).toBe("22 USD");
    ignoreFaults(/ERR_UPLOAD_FILE_CHANGED/);
  });

  it("takes a folder, dropped or chosen, and passes over what is no data", async () => {
    for (const name of ["notes.docx", ".DS_Store", "README.txt"]) save(`filings/${name}`, "no table");
    save("filings/G.csv", table("G", 1));
    save("filings/more/H.csv", table("H", 2));
    const expected = /filings\/notes\.docx was skipped.*Preview: 2 insurers added.*filings\/more\/H\.csv/s;
    await drag(join(folder, "filings"));
    await shows("Preview:");
    expect(await shown()).toMatch(expected);
    await dashboard.click("button", "Discard");
    await dashboard.page.locator("[webkitdirectory]").setInputFiles(join(folder, "filings"));
    await shows("Preview:");
    expect(await shown()).toMatch(expected);
    await dashboard.click("button", "Discard");
  });

  it("shows a stored import after a failed poll, and after a reload", async () => {
    const { page } = dashboard;
    await dashboard.drop(figures("I"));
    await page.route("**/graphql", (route) => route.abort(), { times: 1 });
    await dashboard.click("button", "Confirm import");
    expect(await shown()).toContain(`Stored as revision ${await revision()}`);
    expect(await dashboard.problems()).toEqual([]);

    await dashboard.drop(figures("J"));
    await page.route("**/graphql", (route) => route.abort());
    await Promise.all([page.waitForEvent("requestfailed"), page.getByText("Confirm import").click()]);
    await page.goto("about:blank");
    await page.unrouteAll();
    await dashboard.open("page=load");
    expect(await stored("J")).toBe("1234 USD");
    expect(await shown()).toContain(`Stored as revision ${await revision()}`);
    ignoreFaults(/ERR_FAILED/);
  });

  it("names a restating insurer, shows its largest differences, and warns of the years", async () => {
    const filing = (year: number, reserve: number) =>
      filingFile("K", year, [
        ["0100001", "1980 CSO 4% 1995", reserve],
        ["0100002", "Old block", 500],
      ]);
    const future = new Date().getFullYear() + 2;
    await api.import(filing(2023, 1000));
    await dashboard.open("page=load");
    await dashboard.drop(filing(2023, 1700), filing(future, 1000));
    const differences = dashboard.page.getByRole("group", { name: "Largest differences: Simulated K, 2023" });
    expect(await differences.locator("tbody").last().innerText()).toMatch(
      /^1980 CSO 4% 1995\s+700\s+1,000\s+1,700\s+0100001\s*$/,
    );
    expect(await shown()).toContain(`${future}, which has not ended yet`);
    expect(await shown()).toContain("no Treasury yield curve for the end of 2023.");
    await dashboard.click("button", "Discard");
  });

  it("says what each revision holds, and which stand after a revert of a revert", async () => {
    const first = await revision();
    const row = (number: number) =>
      dashboard
        .card("History")
        .locator("tbody tr")
        .nth(latest - number)
        .innerText();
    const latest = first + 2;
    dashboard.page.on("dialog", (dialog) => dialog.accept());
    for (const number of [first, first + 1]) await dashboard.click("button", `Revert revision ${number}`);
    await dashboard.page.getByText(`Reverted by ${latest}`).waitFor();
    const holds = "Files: K-2023.csv\\s+Insurers: Simulated K\\s+Years: 2023\\s+";
    expect(await row(first)).toMatch(new RegExp(`${holds}Revert\\s+20`));
    expect(await row(first + 1)).toMatch(new RegExp(`Undoes: revision ${first}\\s+${holds}Reverted by ${latest}`));
    expect(await row(latest)).toMatch(new RegExp(`Brings back: revision ${first}\\s+${holds}Revert\\s+20`));
  });

  it("links a source to its page, unless the PDF was declined", async () => {
    const link = dashboard.page.getByRole("link", { name: /^99001\.pdf, page \d+$/ });
    const file = await statement("99001");
    await dashboard.page.getByLabel("Keep statement PDFs").uncheck();
    await dashboard.drop(file, flatCurveFile("2024-12-31", 0.04));
    expect(await shown()).toContain("Options in force: Keep statement PDFs: No.");
    await dashboard.click("button", "Confirm import");
    await dashboard.click("link", "Simulated Life 99001");
    expect(await dashboard.page.locator("main").innerText()).toContain("99001.pdf, page");
    expect(await link.count()).toBe(0);

    await dashboard.click("link", "Load data");
    await dashboard.drop(file);
    await dashboard.click("button", "Confirm import");
    expect(await shown()).toContain("no figure changed, 1 PDF kept");
    await dashboard.click("link", "Simulated Life 99001");
    const page = (await link.first().innerText()).split(" ").at(-1);
    expect(await link.first().getAttribute("href")).toMatch(new RegExp(`^\\./files/[\\da-f]{64}#page=${page}$`));
  });

  it("shows a reader of a public server no control that writes, and lets a writer sign in", async () => {
    const { token } = await AccessTokens.of(api.analysis.store.db).create("loader", "write");
    const controls = () =>
      dashboard.page
        .locator("button, summary, .drop")
        .filter({ hasText: /^(Drop files|Revert|Remove|Correct|Check)/ })
        .count();
    await api.withServer({ access: { public: true } }, async (url) => {
      await dashboard.open("page=insurer&insurer=K&year=2023&line=0100002", url);
      expect([await dashboard.card("Line 0100002 in 2023").count(), await controls()]).toEqual([1, 0]);
      await dashboard.open("page=load", url);
      expect(await dashboard.card("Unread texts").innerText()).toContain("Old block");
      expect(await controls()).toBe(0);
      expect(await dashboard.violations()).toEqual([]);

      await signIn(token);
      expect(await controls()).toBeGreaterThan(3);
      await dashboard.drop(figures("L"));
      await dashboard.click("button", "Confirm import");
      expect((await api.query("{ revisions { author } }")).revisions.at(-1).author).toBe("loader");
      await signOut();
    });
  });

  it("opens the PDF at its page for someone who signed in with a token", async () => {
    const { token } = await AccessTokens.of(api.analysis.store.db).create("analyst", "read");
    await api.withServer({ access: { requireTokens: true } }, async (url) => {
      await dashboard.open("page=insurer&insurer=99001&year=2024&line=0100003", url);
      await signIn(token);
      const link = dashboard.card("Line 0100003 in 2024").getByRole("link", { name: "99001.pdf" });
      const page = (await link.innerText()).split(" ").at(-1);
      const context = dashboard.page.context();
      const [tab, response] = await Promise.all([
        context.waitForEvent("page"),
        context.waitForEvent("response", (answer) => answer.url().includes("?ticket=")),
        link.click(),
      ]);
      expect([response.status(), response.headers()["content-type"]]).toEqual([200, "application/pdf"]);
      await expect.poll(() => tab.url(), { timeout: 60_000 }).toMatch(new RegExp(`#page=${page}$`));
      expect(tab.url()).not.toContain(token);
      await tab.close();
    });
    // The browser logs the refusals before the sign-in, and its PDF viewer loads its own parts and asks for an icon.
    ignoreFaults(/status of 40[14]|Asked for chrome(-extension)?:/);
  });
});
