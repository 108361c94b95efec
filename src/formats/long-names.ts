import { grouped } from "../math/format.js";
import { LIMITS } from "./limits.js";
import { quoted, type Reading } from "./reading.js";
import type { InsurerRef, Records } from "./records.js";

const NOUNS: Partial<Record<string, string>> = {
  curves: "curve",
  figures: "figure",
  series: "series",
  decayProfiles: "decay profile",
  mortalityTables: "mortality table",
} satisfies Partial<Record<keyof Records, string>>;

interface Named {
  readonly row?: number;
  readonly name?: string;
  readonly group?: string;
  readonly insurer?: InsurerRef;
}

/** Reports, once each, the names that are too long to store. */
export function checkNameLengths(records: Records, reading: Reading): void {
  const reported = new Set<string>();
  const check = (noun: string, name: string | undefined, row: number | undefined) => {
    // A character takes at most three bytes.
    if (!name || 3 * name.length <= LIMITS.nameBytes || reported.has(name)) return;
    if (Buffer.byteLength(name) <= LIMITS.nameBytes) return;
    reported.add(name);
    const place = row === undefined ? "The" : `Row ${row}: the`;
    reading.problem(
      `${place} ${noun} name ${quoted(name)} is longer than the limit of ${grouped(LIMITS.nameBytes)} bytes.`,
    );
  };
  for (const [kind, list] of Object.entries<readonly Named[] | undefined>({ ...records })) {
    for (const { row, name, group, insurer } of list ?? []) {
      check(NOUNS[kind] ?? kind, name, row);
      check("group", group, row);
      check("insurer", insurer?.name, row);
    }
  }
}
