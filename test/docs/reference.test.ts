import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { KNOWN_METRICS } from "../../src/analysis/metrics/known-metrics.js";
import { COMMANDS } from "../../src/cli/commands/index.js";
import { REFERENCE_PAGES } from "../../src/cli/reference/pages.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { runCli } from "../support/cli.js";

const read = (path: string) => readFileSync(packageFile(path), "utf8");

it.each(Object.entries(REFERENCE_PAGES))("keeps %s in step with the code", (path, text) => {
  expect(read(path), `${path} is stale. Run \`npm run reference\` and commit the result.`).toBe(text());
});

it("describes every command and every metric", () => {
  const [commands, metrics] = Object.keys(REFERENCE_PAGES).map(read);
  for (const command of COMMANDS) expect(commands).toMatch(new RegExp(`^(###|-) \`${command.name()}[ \`]`, "m"));
  for (const { name } of KNOWN_METRICS) expect(metrics).toContain(`\n- \`${name}\``);
});

it("groups the commands in --help, and leads with the rate note", async () => {
  const { stdout } = await runCli(null, ["--help"]);
  expect(stdout).toMatch(/^Start here:\n +report .*rate note/m);
  expect(stdout.indexOf("Start here:")).toBeLessThan(stdout.indexOf("Load data:"));
  for (const command of COMMANDS) expect(stdout).toContain(command.helpGroup());
});
