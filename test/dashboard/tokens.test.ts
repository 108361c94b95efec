import { expect, it } from "vitest";
import { AccessTokens } from "../../src/store/access-tokens.js";
import { describeDashboard } from "./browser.js";

const FIGURES = { name: "figures.csv", bytes: Buffer.from("insurer_id,year,score\n99001,2024,7\n") };

describeDashboard("the dashboard, on a server that needs tokens", (dashboard, api) => {
  async function signIn(token: string) {
    await dashboard.page.getByLabel("Token").fill(token);
    await Promise.all([dashboard.page.waitForEvent("load"), dashboard.page.keyboard.press("Enter")]);
    await dashboard.settled();
  }

  it("asks for one, reads and exports with it, and says that a reader may not import", async () => {
    await api.import(FIGURES);
    const { token } = await AccessTokens.of(api.analysis.store.db).create("analyst", "read");
    await api.withServer({ access: { requireTokens: true } }, async (url) => {
      await dashboard.open("", url);
      expect(await dashboard.violations()).toEqual([]);
      await signIn("wrong");
      expect(await dashboard.problems()).toEqual(["The server did not accept that token."]);
      await signIn(token);
      expect(await dashboard.card("Ranking in 2024").innerText()).toContain("99001");

      const download = dashboard.page.waitForEvent("download");
      await dashboard.click("link", "Excel");
      expect((await download).suggestedFilename()).toBe("observations.xlsx");

      await dashboard.click("link", "Load data");
      expect(await dashboard.card("Sign in to load data").innerText()).toContain("Your token can only read.");
    });
    // The browser logs each refusal.
    expect(dashboard.faults.splice(0).filter((fault) => !/status of 40[13]/.test(fault))).toEqual([]);
  });
});
