// Runs an installed `lifepanel` in the current folder: an import, and the demo with its pages.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const [lifepanel] = process.argv.slice(2);
const run = (...args) => execFileSync(lifepanel, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

function checkImport() {
  const simulated = fileURLToPath(new URL("../fixtures/simulated", import.meta.url));
  // A real statement too, where there is one: its reader loads files of its own.
  const statement = process.env.LIFEPANEL_REAL_STATEMENT;
  const files = [join(simulated, "reserves.csv"), join(simulated, "curves.csv"), ...(statement ? [statement] : [])];
  const report = JSON.parse(run("import", ...files, "--json"));
  assert.equal(report.files.length, files.length);
  assert(existsSync("lifepanel-data"));
  const rows = JSON.parse(run("durations", "90001", "--json"));
  assert(rows.length > 0 && rows.every(({ duration }) => duration > 0));
}

async function addressOf(demo) {
  for await (const line of createInterface(demo.stdout)) {
    const found = /http:\/\/[\d.]+:\d+/.exec(line);
    if (found) return found[0];
  }
  throw new Error("The demo ended before it served.");
}

async function checkPage(url) {
  const page = await fetch(url, { headers: { accept: "text/html" } });
  assert.equal(page.status, 200, url);
  const parts = [...(await page.text()).matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)];
  assert(parts.length > 0, `${url} loads nothing`);
  for (const [, part] of parts) {
    const response = await fetch(new URL(part, url));
    assert(response.ok && (await response.text()).length > 0, part);
  }
}

async function checkDemo() {
  const demo = spawn(lifepanel, ["demo", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(demo, "exit");
  try {
    const url = await addressOf(demo);
    demo.stdout.resume();
    await checkPage(`${url}/`);
    await checkPage(`${url}/graphql`);
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query: '{ insurer(id: "90001") { liabilities(from: 2024) { duration } } }' }),
    });
    assert((await response.json()).data.insurer.liabilities[0].duration > 0);
  } finally {
    demo.kill();
    await ended;
  }
}

checkImport();
await checkDemo();
