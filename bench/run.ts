// Runs each file of bench/cases, or those named, in a process of its own, so that each has its own peak memory.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const folder = new URL("cases/", import.meta.url);
const all = readdirSync(folder).flatMap((file) => /^(.+)\.js$/.exec(file)?.[1] ?? []);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;

const unknown = wanted.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`There is no case ${unknown.join(", ")}. The cases are ${all.join(", ")}.`);
  process.exit(2);
}

console.log(
  `Node ${process.version} on ${cpus().length} × ${cpus()[0].model}. The data is simulated unless a line says otherwise.`,
);
if (!process.env.TEST_DATABASE_URL)
  console.log("Skipping PostgreSQL: set TEST_DATABASE_URL to a server that may create databases.");
for (const name of wanted) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.js`, folder))], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
