import { expect, it } from "vitest";
import { fixtureFile } from "../support/fixtures.js";
import { filingFile } from "../support/reserves.js";
import { describeDashboard } from "./browser.js";

describeDashboard("corrections in the dashboard", (dashboard, api) => {
  const row = (name: string) => dashboard.page.getByRole("row", { name });
  const card = () => dashboard.page.locator("#correction");
  const shows = (text: string) => card().getByText(text).waitFor();

  it("corrects only what was changed, refuses a future year, and shows the new coverage", async () => {
    await api.import(fixtureFile("faults/open-years-2022.csv"));
    await dashboard.open("page=load");
    await dashboard.click("button", "Correct", row("XYZ 4% 2018+"));
    await shows("still needs a mortality table.");
    await dashboard.type("Mortality table", "17 CSO");
    expect(await card().innerText()).not.toContain("still needs");
    await dashboard.type("Issue years", "2018-2023");
    await dashboard.click("button", "Save correction");
    expect(await dashboard.problems()).toEqual(["2023 cannot be an issue year in the statement of 2022."]);

    await dashboard.type("Issue years", "2018–2022");
    await dashboard.click("button", "Save correction");
    await shows("The coverage of 55561 in 2022 went from 0.00% to 50.00%.");

    await api.import(fixtureFile("faults/open-years-2024.csv"));
    const { insurer } = await api.query(
      `{ insurer(id: "55561") { filing(year: 2024) { positions(line: "0100002") { standard { mortalityTable issueYears } } } } }`,
    );
    const issueYears = [2018, 2019, 2020, 2021, 2022, 2023, 2024];
    expect(insurer.filing.positions).toEqual([{ standard: { mortalityTable: "2017 CSO", issueYears } }]);
  });

  it("lists doubtful texts in the preview and on the page, and confirms a reading", async () => {
    await dashboard.open("page=load");
    await dashboard.drop(
      filingFile("B", 2024, [
        ["0100001", "80 CSO 4%, 4.5% 1995", 1000],
        ["0100002", "80 CSO 3% 1959-1997", 2000],
        ["0100003", "Old block", 1000],
      ]),
    );
    await dashboard.card("Import files").getByText("several rates (4%, 4.5%)").waitFor();
    await dashboard.click("button", "Confirm import");
    const doubtful = dashboard.card("Doubtful texts");
    await doubtful.getByText("several rates").waitFor();
    expect(await doubtful.innerText()).toMatch(/2,000\s+The issue years start in 1959.*1,000\s+The text states/s);

    await dashboard.click("button", "Check", doubtful);
    await shows("before the 1980 CSO table");
    expect(await dashboard.violations()).toEqual([]);
    await dashboard.click("button", "The reading is right");
    await shows("stays at 75.00%");
    await dashboard.settled();
    expect(await doubtful.innerText()).not.toContain("1959");
  });

  it("stays open while a part is missing, and keeps the part that was saved first", async () => {
    await dashboard.click("button", "Correct", row("Old block"));
    await dashboard.type("Mortality table", "58 CSO");
    await dashboard.click("button", "Save correction");
    await shows("stays at 75.00%");
    await dashboard.settled();
    await shows("still needs a rate.");
    await dashboard.type("Rate (%)", "3.5");
    await dashboard.click("button", "Save correction");
    await shows("went from 75.00% to 100.00%");
  });

  it("shows a line's doubts on its own page, until a correction there settles them", async () => {
    await dashboard.click("link", "B", dashboard.card("Doubtful texts"));
    const line = dashboard.card("Line 0100001 in 2024");
    expect(await line.innerText()).toMatch(/Doubts\s+The text states several rates/);
    await line.getByText("Correct this reading").click();
    await dashboard.type("Rate (%)", "4.5");
    await dashboard.click("button", "Save correction");
    await line.getByText("stays at 100.00%").waitFor();
    expect(await line.innerText()).not.toContain("several rates");
  });
});
