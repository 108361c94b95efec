// One annual statement PDF, beside `pdftotext -layout`. Each side is a fresh process, so ours includes starting Node
// and loading pdf.js.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { statementPdf } from "../../test/support/statement-pdf.js";
import { interleave, report, seconds } from "../measure.js";

const READER = new URL("../../src/formats/statement/read-statement.js", import.meta.url);
const READ = `import { readFileSync } from "node:fs";
import { readStatement } from ${JSON.stringify(READER.href)};
await readStatement(readFileSync(process.argv[1]));`;

async function compare(work: string, path: string, target?: { atMost: number }) {
  const { ours, peer } = await interleave({
    ours: () => seconds(() => execFileSync(process.execPath, ["--input-type=module", "-e", READ, path])),
    peer: () => seconds(() => execFileSync("pdftotext", ["-layout", path, "-"], { stdio: "ignore" })),
  });
  report({ work, ours, peer: { name: "pdftotext -layout", figure: peer }, unit: "s", target });
}

/** The time grows with the length of Exhibit 5, so every real statement is measured. */
async function compareReal(folder: string) {
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".pdf"))) {
    await compare(`Read the real statement ${name}`, join(folder, name), { atMost: 3 });
  }
}

/** Its pages are far lighter than real ones, so starting up is most of our time, and it is held to no target. */
async function compareSimulated() {
  const folder = mkdtempSync(join(tmpdir(), "lifepanel-bench-"));
  try {
    const path = join(folder, "statement.pdf");
    writeFileSync(path, await statementPdf({ id: "99001", name: "Simulated Life" }, 2024, { fillerPages: 135 }));
    await compare("Read a simulated statement (set LIFEPANEL_REAL_DATA for real ones)", path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const real = join(process.env.LIFEPANEL_REAL_DATA ?? join("..", "shared", "data"), "us", "statements");
if (spawnSync("pdftotext", ["-v"]).error) console.log("Skipped: pdftotext (poppler-utils) is not installed.");
else if (existsSync(real)) await compareReal(real);
else await compareSimulated();
