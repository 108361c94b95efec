import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { runCli } from "../support/cli.js";
import { statementPdf } from "../support/statement-pdf.js";

test("the command imports a statement PDF, and pdf.js adds nothing to its output", async () => {
  const folder = await mkdtemp(join(tmpdir(), "lifepanel-statement-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, "statement.pdf");
  await writeFile(path, await statementPdf({ id: "09901", name: "Simulated Life" }, 2024));

  const { code, stdout, stderr } = await runCli({ folder: join(folder, "data") }, ["import", path, "--json"]);

  expect(code, stderr).toBe(0);
  expect(stderr.match(/warning.*/gi)).toEqual([expect.stringContaining("no Treasury yield curve for the end of 2024")]);
  expect(JSON.parse(stdout)).toMatchObject({ filings: [{ insurerId: "09901", year: 2024 }] });
});
