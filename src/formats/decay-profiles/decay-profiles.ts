import { groupBy } from "../../math/group.js";
import { OLDEST_AGE } from "../../methods/liabilities/decay-sample.js";
import type { DecayByType } from "../../methods/liabilities/imported-decay.js";
import { withoutExtension } from "../file-names.js";
import type { TableLayout } from "../layout.js";
import { quoted, type Reading, someOf } from "../reading.js";
import type { DecayProfileRecord } from "../records.js";
import { INSURER_COLUMNS } from "../table/columns.js";
import { headerKey } from "../table/header-key.js";
import type { TableRow } from "../table/table-row.js";
import { findTable } from "../table/table.js";

const COLUMNS = {
  insurer_id: INSURER_COLUMNS.insurer_id.filter((spelling) => spelling !== "id"),
  profile: ["name", "profile name", "decay profile"],
  type: ["reserve type"],
  age: ["policy age", "years since issue"],
  decay: ["decay rate", "expected decay"],
};

type Type = keyof DecayByType;

const TYPE_NAMES: Record<Type, string> = {
  life: "LIFE",
  immediateAnnuity: "IMMEDIATE_ANNUITY",
  deferredAnnuity: "DEFERRED_ANNUITY",
  otherAnnuity: "OTHER_ANNUITY",
};

const TYPES = new Map((Object.keys(TYPE_NAMES) as Type[]).map((type) => [headerKey(TYPE_NAMES[type]), type]));

interface Entry {
  readonly row: TableRow<keyof typeof COLUMNS>;
  readonly name: string;
  readonly type: Type;
  readonly age: number;
  readonly decay: number;
}

/** One row for each type and age, of one profile or of several. */
export const decayProfilesLayout: TableLayout = {
  name: "Decay profile",
  kind: "decay-profiles",
  readTable(grid, reading) {
    const table = findTable(grid, reading, { columns: COLUMNS, required: ["decay", "type", "age"] });
    // Many other tables have a type and an age, and are no near miss of this one.
    if (!table && !reading.options.kind) reading.miss = undefined;
    if (!table || table.has("insurer_id")) return undefined;
    table.warnUnread(table.others);
    const given = reading.options.name;
    const nameOf = (row: Entry["row"]) => {
      if (!table.has("profile")) return given ?? withoutExtension(grid.fileName);
      return row.require("profile") ? row.text("profile") : null;
    };
    if (given !== undefined && table.has("profile"))
      reading.warn("--name has no effect: the table names its profiles.");
    const entries = [...table.rows()].flatMap((row) => readEntry(row, nameOf(row)) ?? []);
    // A bad row would be reported again as a missing age.
    if (reading.problems.length > 0) return {};
    const byName = groupBy(entries, ({ name }) => name);
    return { decayProfiles: Array.from(byName, ([name, own]) => toProfile(name, own, reading)) };
  },
};

function readEntry(row: Entry["row"], name: string | null): Entry | null {
  if (!row.require("type", "age", "decay")) return null;
  const type =
    TYPES.get(headerKey(row.text("type") ?? "")) ??
    row.problem("type", `is not one of ${Object.values(TYPE_NAMES).join(", ")}`);
  const [age, decay] = [row.number("age"), row.rate("decay", { unit: "fraction" })];
  if (age !== null && !(Number.isInteger(age) && age >= 1 && age <= OLDEST_AGE))
    return row.problem("age", `is not a whole number of years from 1 to ${OLDEST_AGE}`);
  if (decay !== null && Math.abs(decay) > 1)
    return row.problem(
      "decay",
      "is not a fraction from -1 to 1. If the column is in percent, pass --rate-unit percent",
    );
  return name !== null && type && age !== null && decay !== null ? { row, name, type, age, decay } : null;
}

function toProfile(name: string, entries: readonly Entry[], reading: Reading): DecayProfileRecord {
  const subject = `The decay profile ${quoted(name)}`;
  const ofType = (type: Type): number[] => {
    const byAge: (Entry | undefined)[] = [];
    for (const entry of entries.filter((each) => each.type === type)) {
      const first = (byAge[entry.age - 1] ??= entry);
      if (first.decay !== entry.decay)
        entry.row.problem("decay", `contradicts row ${first.row.row}, of the same type and age`);
    }
    const label = TYPE_NAMES[type];
    const missing = [...byAge.keys()].flatMap((i) => (byAge[i] ? [] : String(i + 1)));
    if (missing.length > 0)
      reading.problem(
        `${subject} lacks these ages for ${label}: ${someOf(missing)}. Give every age from 1 to the last.`,
      );
    else if (byAge.length === 0 && type !== "otherAnnuity") reading.problem(`${subject} has no rows for ${label}.`);
    else if (byAge.length === 0)
      reading.warn(`${subject} has no ${label}, so the mean of the other two annuity types is used.`);
    else if (byAge.length < OLDEST_AGE)
      reading.warn(`${subject} ends at age ${byAge.length} for ${label}. That decay holds at every later age.`);
    return byAge.flatMap((entry) => entry?.decay ?? []);
  };
  return {
    name,
    life: ofType("life"),
    immediateAnnuity: ofType("immediateAnnuity"),
    deferredAnnuity: ofType("deferredAnnuity"),
    otherAnnuity: ofType("otherAnnuity"),
  };
}
