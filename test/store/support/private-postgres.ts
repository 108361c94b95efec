import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { scratchFolder } from "../../support/stores.js";

const DEBIAN = "/usr/lib/postgresql";

export function findProgram(name: string) {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : [];
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...versions];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** PostgreSQL will not run as root. */
export const UNPRIVILEGED = process.getuid?.() === 0 ? { uid: idOfNobody("-u"), gid: idOfNobody("-g") } : undefined;

function idOfNobody(flag: string) {
  return Number(execFileSync("id", [flag, "nobody"]));
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export const PASSWORD = "only-for-this-test";

/** A cluster of the test's own, which it may stop and crash. */
export async function privatePostgres() {
  const [folder, port] = [scratchFolder(), await freePort()];
  writeFileSync(join(folder, "password"), PASSWORD);
  if (UNPRIVILEGED) chownSync(folder, UNPRIVILEGED.uid, UNPRIVILEGED.gid);
  const run = (name: string, ...args: string[]) =>
    promisify(execFile)(findProgram(name)!, ["-D", "data", ...args], { cwd: folder, ...UNPRIVILEGED });
  await run(
    "initdb",
    "-U",
    "postgres",
    "-A",
    "scram-sha-256",
    "--pwfile=password",
    "-E",
    "UTF8",
    "--locale=C",
    "--no-sync",
  );
  // Settings under which dates and doubles would arrive wrong, unless lifepanel sets its own.
  const awkward = "-c DateStyle=German -c extra_float_digits=-3";
  const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= ${awkward}`;
  const start = () => run("pg_ctl", "start", "--wait", "--log=log", "-o", options);
  const stop = (mode: "fast" | "immediate") => run("pg_ctl", "stop", "--wait", "--mode", mode);
  await start();
  const remove = async () => {
    await stop("immediate").catch(() => undefined);
    rmSync(folder, { recursive: true, force: true });
  };
  return { url: `postgres://postgres:${PASSWORD}@127.0.0.1:${port}/postgres`, folder, port, start, stop, remove };
}
