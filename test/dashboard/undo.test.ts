import { expect, it } from "vitest";
import { textFile } from "../support/fixtures.js";
import { filingFile } from "../support/reserves.js";
import { describeDashboard } from "./browser.js";

const filing = (id: string, reserve: number) => filingFile(id, 2024, [["0100001", "Old block", reserve]]);

describeDashboard("undoing and removing in the dashboard", (dashboard, api) => {
  const revision = async () => (await api.query("{ store { revision } }")).store.revision;
  const problems = async () => (await dashboard.problems()).join();

  it("does not confirm a preview over what someone stored in between", async () => {
    await dashboard.open("page=load");
    await dashboard.drop(filing("A", 1000));
    await api.import([filing("A", 2000), filing("B", 500), textFile("f.csv", "insurer_id,year,score\nB,2024,1")]);
    await dashboard.click("button", "Confirm import");
    expect(await problems()).toContain("revision 1 changed the filing (A, 2024)");
    await dashboard.click("button", "Preview again");
    expect(await dashboard.card("Import files").innerText()).toContain("Restated");
    await dashboard.click("button", "Confirm import");
    expect(await revision()).toBe(2);
  });

  it("does not correct or remove from a revision that has been overtaken", async () => {
    await api.query(
      'mutation { correctStandard(insurer: "A", text: "Old block", correction: { rate: 0.03 }) { number } }',
    );
    await dashboard.open("page=load&revision=1");
    await dashboard.click("button", "Correct", dashboard.page.getByRole("row", { name: /Old block.*2,000/ }));
    await dashboard.type("Rate (%)", "5");
    await dashboard.click("button", "Save correction");
    await expect.poll(problems).toContain("revision 3 changed the correction");
    await dashboard.type("Company code", "A");
    await dashboard.choose("Statement year", "2024");
    await dashboard.click("button", "Remove…");
    expect(await problems()).toContain("revision 2 changed the filing (A, 2024)");
    expect(await revision()).toBe(3);
  });

  it("removes a filing, a figure and an insurer, each only once it is confirmed", async () => {
    const asked: string[] = [];
    async function remove(answer: "accept" | "dismiss") {
      dashboard.page.once("dialog", (dialog) => (asked.push(dialog.message()), dialog[answer]()));
      await dashboard.click("button", "Remove…");
    }
    await dashboard.open("page=load");
    await dashboard.type("Company code", "B");
    await dashboard.choose("Statement year", "2024");
    await remove("dismiss");
    expect(await revision()).toBe(3);
    await remove("accept");
    await dashboard.choose("What to remove", "figure");
    await dashboard.choose("Figure", "score");
    expect(await dashboard.violations()).toEqual([]);
    await remove("accept");
    await dashboard.choose("What to remove", "insurer");
    await dashboard.type("Company code", "A");
    await remove("accept");
    expect(asked.slice(1)).toEqual([
      expect.stringContaining("the filing of B for 2024: 1 filing removed"),
      expect.stringContaining("the figure score: 1 figure removed, 1 insurer removed"),
      expect.stringContaining("insurer A: 1 insurer removed, 1 filing removed, 1 correction removed"),
    ]);
    expect(await revision()).toBe(6);
  });

  it("offers a revision again once its revert is reverted", async () => {
    dashboard.page.on("dialog", (dialog) => dialog.accept());
    await dashboard.click("button", "Revert revision 6");
    await dashboard.page.getByText("Reverted by 7").waitFor();
    await dashboard.click("button", "Revert revision 7");
    await dashboard.click("button", "Revert revision 6");
    await dashboard.page.getByText("Reverted by 9").first().waitFor();
  });

  it("removes a year's product lines", async () => {
    await api.import(textFile("p.csv", "insurer_id,year,segment,product,closing\nC,2021,individual life,term,100"));
    await dashboard.open("page=load");
    await dashboard.choose("What to remove", "productLines");
    await dashboard.type("Company code", "C");
    await dashboard.choose("Statement year", "2021");
    await dashboard.click("button", "Remove…");
    await dashboard.page.getByRole("link", { name: "removal of the product lines of C for 2021" }).waitFor();
  });
});
