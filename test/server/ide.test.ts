import { expect, it } from "vitest";
import { AccessTokens } from "../../src/store/access-tokens.js";
import { describeDashboard } from "../dashboard/browser.js";

describeDashboard("the IDE", (browser, api) => {
  it("asks once for a token, and runs a query within its content security policy", async () => {
    const { token } = await AccessTokens.of(api.analysis.store.db).create("analyst", "read");
    await api.withServer({ access: { requireTokens: true } }, async (url) => {
      const { page } = browser;
      const asked = [];
      page.on("dialog", (dialog) => (asked.push(dialog.message()), dialog.accept(token)));
      await page.goto(`${url}/graphql?${new URLSearchParams({ query: "{ store { insurerCount } }" })}`);
      await page.getByRole("button", { name: /Execute query/ }).click();
      await page.locator(".result-window", { hasText: '"insurerCount": 0' }).waitFor();
      expect(asked).toHaveLength(1);
      expect(await page.evaluate(() => sessionStorage.getItem("lifepanel-token"))).toBe(token);
      expect(await page.evaluate(async () => (await document.fonts.load("1em Roboto")).length)).toBeGreaterThan(0);
      const expected = (fault) => fault.startsWith(`Asked for ${url}/`) || fault.includes("status of 401");
      expect(browser.faults.splice(0).filter((fault) => !expected(fault))).toEqual([]);
    });
  });
});
