import { DATABASES, type DatabaseKind } from "./stores.js";

/** Why a test is skipped, and what would make it run. Each is one line, and names no path of this machine. */
export interface Lack {
  readonly why: string;
  readonly remedy: string;
}

/** Undefined where the need is met. */
export type Need = Lack | undefined;

declare module "vitest" {
  interface TaskMeta {
    lack?: Lack;
  }
}

/**
 * The one way to skip. It gives the options of a test or a suite, from which `skip-reporter.ts` reads the reason.
 * @example it("stands behind PgBouncer", needs(LINUX, onDatabase("server")), async () => {})
 */
export function needs(...all: Need[]) {
  const lack = all.find((need) => need !== undefined);
  return lack ? { skip: true, meta: { lack } } : {};
}

export const need = (met: unknown, why: string, remedy: string): Need => (met ? undefined : { why, remedy });

export const LINUX = need(process.platform === "linux", "this is not Linux", "Run them on Linux.");

/** @param current In a suite that runs on each database, the one whose turn it is. */
export function onDatabase(wanted: DatabaseKind, current = wanted): Need {
  if (DATABASES.includes(wanted))
    return need(current === wanted, "only for the other database", "Nothing is missing: they run on that one.");
  if (process.env.TEST_ONLY) return { why: "TEST_ONLY names the other database", remedy: "Unset TEST_ONLY." };
  return {
    why: "no PostgreSQL server",
    remedy: "Set TEST_DATABASE_URL to a server that may create databases. The other suites then run on both databases.",
  };
}
