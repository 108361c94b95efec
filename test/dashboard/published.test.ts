import { expect, it } from "vitest";
import { describeRealData, realFile } from "../support/real-data.js";
import { describeDashboard } from "./browser.js";

describeRealData("the published panel", () => {
  describeDashboard("in the dashboard", (dashboard) => {
    it("draws the study's own line of D_L with no set-up", async () => {
      await dashboard.open();
      await dashboard.drop(realFile("us/published/liability_duration.csv"));
      await dashboard.click("button", "Confirm import");
      await dashboard.click("link", "See the industry");
      await dashboard.choose("Metric", "D_L");
      const card = dashboard.card("Published liability duration (D_L)");
      await dashboard.click("button", "Table", card);
      const rows = await card.locator("tbody tr").allInnerTexts();
      expect([rows[0], rows.at(-1)]).toEqual([
        expect.stringMatching(/^2001\s+14\.07 /),
        expect.stringMatching(/^2020\s+20\.55 /),
      ]);
    });
  });
});
