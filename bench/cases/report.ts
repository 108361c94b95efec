// `lifepanel report statement.pdf curve.csv`, from the start of the process to the written note, beside
// `pdftotext -layout` on the same statement.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../../src/runtime/package-files.js";
import { interleave, report, seconds } from "../measure.js";

const folder = mkdtempSync(join(tmpdir(), "lifepanel-bench-"));

const lifepanel = (...args: string[]) =>
  execFileSync(process.execPath, [packageFile("dist/src/cli/main.js"), ...args], { stdio: "ignore" });

async function compare(work: string, statement: string, curve: string, target?: { atMost: number }) {
  const { ours, peer } = await interleave({
    ours: () => seconds(() => lifepanel("report", statement, curve, "--output", join(folder, "note.html"))),
    peer: () => seconds(() => execFileSync("pdftotext", ["-layout", statement, "-"], { stdio: "ignore" })),
  });
  report({ work, ours, peer: { name: "pdftotext -layout", figure: peer }, unit: "s", target });
}

async function compareReal(us: string) {
  const curve = join(us, "curves", "gsw", "feds200628-2022-2025-rebuilt.csv");
  for (const name of readdirSync(join(us, "statements")).filter((file) => file.endsWith(".pdf"))) {
    await compare(`A rate note on ${name}`, join(us, "statements", name), curve, { atMost: 4 });
  }
}

/** It has a few light pages, so starting up is nearly all of our time, and it is held to no target. */
async function compareSimulated() {
  lifepanel("demo", "--files", folder);
  const work = "A rate note on the demo's statement (set LIFEPANEL_REAL_DATA for real ones)";
  await compare(work, join(folder, "statement.pdf"), join(folder, "curve.csv"));
}

const us = join(process.env.LIFEPANEL_REAL_DATA ?? join("..", "shared", "data"), "us");
try {
  if (spawnSync("pdftotext", ["-v"]).error) console.log("Skipped: pdftotext (poppler-utils) is not installed.");
  else if (existsSync(us)) await compareReal(us);
  else await compareSimulated();
} finally {
  rmSync(folder, { recursive: true });
}
