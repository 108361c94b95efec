import type { FilingChange, ImportReport } from "../imports/report.js";
import { count, percent } from "../math/format.js";
import { formatTable, money } from "./table.js";
import { note, print, printJson } from "./terminal.js";
import { doubtfulTable, unreadTable } from "./text-tables.js";

const MOST_ROWS = 20;

function printSome<Row>(title: string, rows: readonly Row[], format: (rows: readonly Row[]) => string): void {
  if (rows.length === 0) return;
  const more = rows.length > MOST_ROWS ? `\nand ${count(rows.length - MOST_ROWS, "other")} (--json lists all)` : "";
  print(`\n${title}\n${format(rows.slice(0, MOST_ROWS))}${more}`);
}

function printRestatement({ insurerId, year, previousGrossReserve, grossReserve, differences }: FilingChange): void {
  printSome(
    `${insurerId} restates ${year} from ${money(previousGrossReserve)} to ${money(grossReserve)}:`,
    differences,
    (rows) =>
      formatTable(rows, [
        { title: "line", cell: ({ line }) => line, text: true },
        { title: "stored", cell: ({ before }) => money(before) },
        { title: "new", cell: ({ after }) => money(after) },
        { title: "valuation standard", cell: ({ text }) => text, text: true },
      ]),
  );
}

function printDetails({ files, newInsurers, filings, coverage, unreadTexts, doubtfulTexts = [] }: ImportReport): void {
  printSome("Files:", files, (rows) =>
    formatTable(rows, [
      { title: "file", cell: ({ name }) => name, text: true },
      { title: "read as", cell: ({ layout }) => layout, text: true },
      {
        title: "holds",
        cell: ({ counts }) => counts.map((one) => count(one.count, one.noun)).join(", ") || "part of the curves above",
        text: true,
      },
    ]),
  );
  printSome("New insurers:", newInsurers, (rows) =>
    rows.map(({ id, name }) => (id === name ? id : `${id}  ${name}`)).join("\n"),
  );
  printSome(`Filings, with a coverage of ${percent(coverage) ?? "nothing"}:`, filings, (rows) =>
    formatTable(rows, [
      { title: "insurer", cell: ({ insurerId }) => insurerId, text: true },
      { title: "year", cell: ({ year }) => year },
      { title: "status", cell: ({ status }) => status.toLowerCase(), text: true },
      { title: "lines without totals", cell: ({ lineCount }) => lineCount },
      { title: "gross reserve", cell: ({ grossReserve }) => money(grossReserve) },
      { title: "coverage", cell: (filing) => percent(filing.coverage) },
    ]),
  );
  filings
    .filter(({ status }) => status === "RESTATED")
    .slice(0, MOST_ROWS)
    .forEach(printRestatement);
  printSome(
    "The largest unread valuation standards, which lack a table or a rate (`lifepanel unread` lists more):",
    unreadTexts.slice(0, 5),
    unreadTable,
  );
  printSome(
    "The largest valuation standards that are valued but may have been misread:",
    doubtfulTexts.slice(0, 5),
    doubtfulTable,
  );
}

function headline({ revision, dryRun, summary, keptPdfs = [] }: ImportReport): string {
  if (revision) return `Revision ${revision.number}: ${summary}.`;
  if (dryRun) return `Dry run, nothing stored: ${summary}.`;
  return keptPdfs.length > 0 ? `No new revision: ${summary}.` : "Nothing changed.";
}

export function printImportReport(report: ImportReport, json = false): void {
  const { revision, dryRun, filings, warnings } = report;
  if (json) printJson(report);
  else {
    print(headline(report));
    if (revision || dryRun) printDetails(report);
  }
  for (const warning of warnings) note(`warning: ${warning}`);
  if (dryRun)
    note(
      `The dry run read revision ${report.basedOn}. Add --based-on ${report.basedOn} to import only what is shown here.`,
    );
  const latest = filings.reduce((last, { year, status }) => (status === "UNCHANGED" ? last : Math.max(last, year)), 0);
  if (revision && latest > 0)
    note(
      `Next: \`lifepanel exposure\` or \`lifepanel durations\`, and \`lifepanel changes ${latest}\` for what moved and why.`,
    );
}
