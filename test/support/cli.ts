import { spawn } from "node:child_process";
import { once } from "node:events";
import { packageFile } from "../../src/runtime/package-files.js";
import type { StoreLocation } from "../../src/store/store.js";

const PROGRAM = packageFile("dist/src/cli/main.js");

/** Starts the real command on a store, or the script that `env.PROGRAM` names in its place. */
export function spawnCli(
  location: StoreLocation | null,
  args: string[],
  env: Record<string, string> = {},
  cwd = packageFile("."),
) {
  const data = location && "folder" in location ? ["--data", location.folder] : [];
  const DATABASE_URL = location && "url" in location ? location.url : "";
  const child = spawn(process.execPath, [env.PROGRAM ?? PROGRAM, ...args, ...data], {
    cwd,
    env: { ...process.env, DATABASE_URL, ...env },
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  return { child, output, ended };
}

export function runCli(location: StoreLocation | null, args: string[], env?: Record<string, string>) {
  return spawnCli(location, args, env).ended;
}

/** Starts `serve` or `demo` on a free port, and waits for its address. */
export async function serveCli(location: StoreLocation, args = ["serve"], env?: Record<string, string>) {
  const { child, output, ended } = spawnCli(location, [...args, "--port", "0"], env);
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", () => {
      const found = /http:\/\/[^\s,/]+(?=[\s,/])/.exec(output.stdout);
      if (found) resolve(found[0]);
    });
    void ended.then(({ stderr }) => reject(new Error(`It ended before serving: ${stderr}`)));
  });
  const stop = (signal: NodeJS.Signals = "SIGTERM") => (child.kill(signal), ended);
  return { url, child, output, stop };
}
