import { readFile, rm, writeFile } from "node:fs/promises";
import { request } from "node:http";
import { join } from "node:path";
import { newSecret, proofOf } from "../runtime/secrets.js";
import { isFolderLocked } from "../store/embedded/folder-lock.js";

/** What `serve` leaves in the embedded database's folder, so that other commands can go through it. */
export interface ServerNote {
  readonly url: string;
  readonly secret: string;
  readonly pid: number;
}

/** A server that is too busy to answer in this time still holds the folder, so it is asked again. */
const PROOF_WITHIN_MS = 2_000;

const noteIn = (folder: string) => join(folder, "server.json");

export function withdrawServer(folder: string): Promise<void> {
  return rm(noteIn(folder), { force: true });
}

export async function announceServer(folder: string, note: ServerNote): Promise<void> {
  await withdrawServer(folder);
  await writeFile(noteIn(folder), JSON.stringify(note), { mode: 0o600 });
}

/** Whether whatever listens at the note's address knows its secret. It is told nothing but a random challenge. */
function provesItself({ url, secret }: ServerNote): Promise<boolean> {
  const challenge = newSecret();
  const headers = { "x-lifepanel-challenge": challenge };
  return new Promise((resolve) => {
    request(`${url}/healthz`, { headers, agent: false, signal: AbortSignal.timeout(PROOF_WITHIN_MS) }, (response) => {
      resolve(response.headers["x-lifepanel-proof"] === proofOf(secret, challenge));
      response.destroy();
    })
      .on("error", () => resolve(false))
      .end();
  });
}

export async function findServer(folder: string): Promise<ServerNote | undefined> {
  try {
    const note = JSON.parse(await readFile(noteIn(folder), "utf8")) as ServerNote;
    // A killed server leaves its note behind, and its process id and port may since have gone to others.
    return (await isFolderLocked(folder)) && (await provesItself(note)) ? note : undefined;
  } catch {
    return undefined;
  }
}
