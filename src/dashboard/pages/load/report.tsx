import type { FilingChange, ImportedFile, ImportReport } from "../../client/imports.js";
import type { DoubtfulText } from "../../client/fragments.js";
import { COUNT, counted, PERCENT, words, YEAR } from "../../format.js";
import { pageAddress } from "../../state/address.js";
import { InsurerLink, Link } from "../../ui/link.js";
import { Problem, Warnings } from "../../ui/notices.js";
import { type Column, Table } from "../../ui/table.js";

const FILE_COLUMNS: Column<ImportedFile>[] = [
  { title: "File", value: (row) => row.name },
  { title: "Read as", value: (row) => row.layout },
  { title: "Holds", value: (row) => row.counts.map(({ count, noun }) => counted(count, noun)).join(", ") },
];

const CHANGE_COLUMNS: Column<ImportReport["changes"][number]>[] = [
  { title: "Kind", value: (row) => words(row.kind) },
  { title: "New", value: (row) => row.added, unit: COUNT },
  { title: "Replaced", value: (row) => row.replaced, unit: COUNT },
  { title: "Already stored", value: (row) => row.unchanged, unit: COUNT },
];

const DOUBT_COLUMNS: Column<DoubtfulText>[] = [
  { title: "Insurer", value: (row) => row.insurerId },
  { title: "Doubtful text", value: (row) => row.text },
  { title: "Reserve", value: (row) => row.reserve, unit: COUNT },
  { title: "Doubt", value: (row) => row.doubts.join(" ") },
];

function filingColumns({ newInsurers, dryRun, filings }: ImportReport): Column<FilingChange>[] {
  const names = new Map(newInsurers.map(({ id, name }) => [id, name]));
  const name = (row: FilingChange) => names.get(row.insurerId) ?? row.insurerId;
  const previous = { title: "Was", value: (row: FilingChange) => row.previousGrossReserve, unit: COUNT };
  return [
    {
      title: "Insurer",
      value: name,
      show: (row) =>
        dryRun ? (
          name(row)
        ) : (
          <InsurerLink id={row.insurerId} year={row.year}>
            {name(row)}
          </InsurerLink>
        ),
    },
    { title: "Year", value: (row) => row.year, unit: YEAR },
    { title: "Filing", value: (row) => words(row.status) },
    { title: "Lines", value: (row) => row.lineCount, unit: COUNT },
    { title: "Gross reserve", value: (row) => row.grossReserve, unit: COUNT },
    ...(filings.some(({ status }) => status === "RESTATED") ? [previous] : []),
    { title: "Coverage", value: (row) => row.coverage, unit: PERCENT },
  ];
}

export function Report({ report }: { report: ImportReport }) {
  const { dryRun, revision, summary, warnings, skipped, files, changes, filings, doubtfulTexts } = report;
  const outcome = dryRun ? "Preview" : revision ? `Stored as revision ${revision.number}` : "Nothing was stored";
  return (
    <>
      <p role="status">
        <b>{outcome}:</b> {summary} {revision && <Link to={pageAddress("industry")}>See the industry</Link>}
      </p>
      <Problem message={skipped.map(({ name, problems }) => `Left out ${name}: ${problems.join("\n")}`).join("\n")} />
      <Warnings warnings={warnings} />
      {files.length > 0 && <Table label="Files" columns={FILE_COLUMNS} rows={files} />}
      {filings.length > 0 && <Table label="Filings" columns={filingColumns(report)} rows={filings} />}
      {doubtfulTexts.length > 0 && (
        <Table label="Largest doubtful texts" columns={DOUBT_COLUMNS} rows={doubtfulTexts} />
      )}
      {changes.length > 0 && <Table label="Changes" columns={CHANGE_COLUMNS} rows={changes} />}
    </>
  );
}
