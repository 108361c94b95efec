import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type Browser, type BrowserContext, chromium, type Locator, type Page } from "playwright-core";
import { afterAll, afterEach, describe, expect } from "vitest";
import type { TestApi } from "../support/api.js";
import { need, needs } from "../support/needs.js";
import { describeApiOnce } from "../support/one-database.js";
import { perWorker } from "../support/per-worker.js";

const CHROMIUM = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

if (process.env.CI && !CHROMIUM) throw new Error("CI runs the browser tests: put chromium on the PATH.");

const BROWSER = need(CHROMIUM, "no Chromium", "Put chromium or chromium-browser on the PATH.");

const beforeAllWithBrowser = perWorker(() => chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu"] }));

/** The dashboard in a real browser, with cookies and storage of its own. */
export class Dashboard {
  page!: Page;
  /** Console errors, uncaught exceptions and requests to other hosts. A test fails if it leaves any. */
  faults: string[] = [];
  private context!: BrowserContext;
  private origin = "";

  constructor(private readonly api: TestApi) {}

  async start(browser: Browser) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 } });
    this.context = context;
    context.setDefaultTimeout(60_000);
    context.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    context.on("weberror", (fault) => this.faults.push(String(fault.error())));
    context.on("request", (request) => {
      const { origin, protocol } = new URL(request.url());
      if (protocol !== "data:" && origin !== this.origin) this.faults.push(`Asked for ${request.url()}`);
    });
    this.page = await context.newPage();
  }

  stop() {
    return this.context.close();
  }

  async open(search = "", url = this.api.url) {
    this.origin = url;
    await this.page.goto(`${url}/?${search}`);
    await this.settled();
  }

  /** Until nothing has been loading for two frames, since a chart is drawn a frame after its data. */
  async settled() {
    await this.page.evaluate(async () => {
      for (let quiet = 0; quiet < 3;) {
        await new Promise(requestAnimationFrame);
        quiet = document.querySelector("main") && !document.querySelector("[aria-busy=true]") ? quiet + 1 : 0;
      }
    });
  }

  async click(role: "button" | "link", name: string, within: Page | Locator = this.page) {
    await within.getByRole(role, { name }).first().click();
    await this.settled();
  }

  async choose(label: string, value: string) {
    await this.page.getByLabel(label, { exact: true }).selectOption(value);
    await this.settled();
  }

  async type(label: string, text: string) {
    const field = this.page.getByLabel(label, { exact: true });
    await field.fill(text);
    await field.blur();
    await this.settled();
  }

  async drop(...files: { name: string; bytes: Uint8Array }[]) {
    const given = files.map(({ name, bytes }) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(bytes),
    }));
    await this.page.getByLabel("Drop files here").setInputFiles(given);
    await this.settled();
  }

  card(title: string) {
    return this.page.getByRole("article").filter({ has: this.page.getByRole("heading", { name: title, exact: true }) });
  }

  tile(label: string) {
    return this.page.locator(".tile", { hasText: label }).locator("strong").innerText();
  }

  problems() {
    return this.page.getByRole("alert").allInnerTexts();
  }

  /** The lines of a card's download. */
  async csv(title: string) {
    const download = this.page.waitForEvent("download");
    await this.card(title).getByRole("button", { name: "Download CSV" }).click();
    return readFileSync(await (await download).path(), "utf8")
      .trim()
      .split("\r\n");
  }

  async violations() {
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  }
}

/** A suite with a server and a browser, on one database. It skips where there is no browser. */
export function describeDashboard(title: string, suite: (dashboard: Dashboard, api: TestApi) => void) {
  const withBrowser = (api: TestApi) => {
    const dashboard = new Dashboard(api);
    beforeAllWithBrowser((browser) => dashboard.start(browser));
    afterAll(() => dashboard.stop());
    afterEach(() => expect(dashboard.faults.splice(0)).toEqual([]));
    suite(dashboard, api);
  };
  describe(title, needs(BROWSER), () => describeApiOnce("in Chromium", withBrowser));
}
