import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { StoreLocation } from "../../../src/store/store.js";

export type Activity = "import" | "job" | "backup";

export interface Orders {
  readonly location: StoreLocation;
  readonly activity: Activity;
  readonly backup: string;
  /** Take one step and end, instead of going on until killed. */
  readonly last?: boolean;
}

export interface Contents {
  readonly revisions: number;
  readonly imports: readonly { revision: number; lines: number; reserve: number }[];
  /** Filings that hold in the latest revision. */
  readonly current: number;
  readonly jobs: { succeeded: number; all: number };
}

/** A line that a victim prints. */
export interface Word {
  readonly found?: Contents;
  /** This revision is stored, or a job for it is queued. */
  readonly promised?: number;
  readonly backedUp?: number;
  readonly stepMs?: number;
  readonly migrations?: number;
  readonly statements?: number;
}

const LONGEST_LIFE_MS = 300_000;

/** Runs a victim to its end, and throws unless that was a kill or a clean exit. */
export async function live(
  script: string,
  orders: object,
  hear: (word: Word, kill: () => void) => void,
): Promise<void> {
  const args = [fileURLToPath(new URL(script, import.meta.url)), JSON.stringify(orders)];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"], timeout: LONGEST_LIFE_MS });
  const ended = once(child, "close");
  const kill = () => void child.kill("SIGKILL");
  try {
    for await (const line of createInterface(child.stdout)) hear(JSON.parse(line) as Word, kill);
  } catch (error) {
    kill();
    await ended;
    throw error;
  }
  const [code, signal] = await ended;
  if (code !== 0 && signal !== "SIGKILL") throw new Error(`${script} ended by itself, with ${signal ?? code}.`);
}
