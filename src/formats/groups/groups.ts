import type { TableLayout } from "../layout.js";
import type { MembershipRecord } from "../records.js";
import { INSURER_COLUMNS, YEAR_COLUMN } from "../table/columns.js";
import type { Column } from "../table/header.js";
import type { TableRow } from "../table/table-row.js";
import { findTable } from "../table/table.js";

const COLUMNS = {
  ...INSURER_COLUMNS,
  ...YEAR_COLUMN,
  group: ["group name", "insurance group", "parent", "konzern", "gruppe", "group id", "group code", "naic group code"],
  from: ["from year", "year from", "first year", "start", "start year", "since", "joined", "valid from", "von"],
  to: ["to year", "year to", "through", "last year", "end", "end year", "until", "valid to", "bis"],
};

const REMARK = /^(?:notes?|comments?|remarks?|source|(?:naic[ _])?group[ _](?:id|code))$/i;

/** Which insurers belong to which group: in one year, from one year through another, or always. */
export const groupsLayout: TableLayout = {
  name: "Groups",
  kind: "groups",
  readTable(grid, reading) {
    const { kind, name } = reading.options;
    const insurer = ["insurer_id", "insurer_name"] as const;
    // With further columns it is a table of figures, one of which is the group.
    const accept = (others: readonly Column[]) =>
      kind === "groups" || others.every(({ header }) => REMARK.test(header));
    const table =
      findTable(grid, reading, { columns: COLUMNS, required: ["group", insurer], accept }) ??
      (kind && name ? findTable(grid, reading, { columns: COLUMNS, required: [insurer] }) : undefined);
    if (!table) return undefined;
    table.warnUnread();

    const memberships: MembershipRecord[] = [];
    const hasYears = table.has("year") || table.has("from") || table.has("to");
    for (const row of table.rows()) {
      const insurer = row.insurer();
      const group = table.has("group")
        ? row.requireNoError("group") && row.require("group") && row.text("group")
        : name;
      const always = reading.options.year ?? null;
      const years = hasYears ? yearsOf(row) : { from: always, through: always };
      if (insurer && group) memberships.push({ row: row.row, group, insurer, ...years });
    }
    return { memberships };
  },
};

function yearsOf(row: TableRow<keyof typeof COLUMNS>): Pick<MembershipRecord, "from" | "through"> {
  // As a blank, #N/A would leave the membership open.
  for (const column of ["year", "from", "to"] as const) if (row.isBlank(column)) row.requireNoError(column);
  const year = row.yearIn("year");
  const from = row.yearIn("from");
  const through = /^(?:present|now|current|open|9999)$/i.test(row.text("to") ?? "") ? null : row.yearIn("to");
  if (year !== null && (from !== null || through !== null)) row.problem("year", "stands beside a range; give only one");
  if (from !== null && through !== null && through < from) row.problem("to", `is before the first year, ${from}`);
  return { from: year ?? from, through: year ?? through };
}
