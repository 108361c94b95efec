import type { FilingChange, ImportedFile, ImportReport } from "../../client/imports.js";
import type { DoubtfulText } from "../../client/fragments.js";
import { COUNT, counted, PERCENT, words, YEAR } from "../../format.js";
import { pageAddress } from "../../state/address.js";
import { InsurerLink, Link } from "../../ui/link.js";
import { Problem, Warnings } from "../../ui/notices.js";
import { type Column, Table } from "../../ui/table.js";
import { someOf } from "./some-of.js";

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

const INSURER_COLUMNS: Column<ImportReport["insurers"][number]>[] = [
  { title: "Insurer", value: (row) => row.name },
  { title: "Code", value: (row) => row.id },
  { title: "Amounts in", value: (row) => row.currency },
  { title: "Known", value: (row) => (row.isNew ? "New" : "Already stored") },
];

const DIFFERENCE_COLUMNS: Column<FilingChange["differences"][number]>[] = [
  { title: "As filed", value: (row) => row.text },
  { title: "Change", value: (row) => (row.after ?? 0) - (row.before ?? 0), unit: COUNT },
  { title: "Was", value: (row) => row.before, unit: COUNT, why: () => "New line" },
  { title: "Now", value: (row) => row.after, unit: COUNT, why: () => "Line removed" },
  { title: "Line", value: (row) => row.line },
];

const RESTATEMENTS_OPEN = 3;

type Namer = (row: { insurerId: string }) => string;

function doubtColumns(name: Namer): Column<DoubtfulText>[] {
  return [
    { title: "Insurer", value: name },
    { title: "Doubtful text", value: (row) => row.text },
    { title: "Reserve", value: (row) => row.reserve, unit: COUNT },
    { title: "Doubt", value: (row) => row.doubts.join(" ") },
  ];
}

function filingColumns({ dryRun, filings }: ImportReport, name: Namer): Column<FilingChange>[] {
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
    { title: "Lines without totals", value: (row) => row.lineCount, unit: COUNT },
    { title: "Gross reserve", value: (row) => row.grossReserve, unit: COUNT },
    ...(filings.some(({ status }) => status === "RESTATED") ? [previous] : []),
    { title: "Coverage", value: (row) => row.coverage, unit: PERCENT },
  ];
}

function Restatements({ filings, name }: { filings: readonly FilingChange[]; name: Namer }) {
  const restated = filings.filter(({ differences }) => differences.length > 0);
  const each = restated.map((filing) => {
    const title = `Largest differences: ${name(filing)}, ${filing.year}`;
    return (
      <details open={restated.length <= RESTATEMENTS_OPEN}>
        <summary>{title}</summary>
        <Table label={title} columns={DIFFERENCE_COLUMNS} rows={filing.differences} />
      </details>
    );
  });
  if (restated.length <= RESTATEMENTS_OPEN) return <>{each}</>;
  return (
    <details>
      <summary>The differences in {counted(restated.length, "restated filing")}</summary>
      {each}
    </details>
  );
}

function Details({ report }: { report: ImportReport }) {
  const { files, insurers, changes, filings, doubtfulTexts } = report;
  const names = new Map(insurers.map(({ id, name }) => [id, name]));
  const name: Namer = ({ insurerId }) => names.get(insurerId) ?? insurerId;
  return (
    <>
      {files.length > 0 && <Table label="Files" columns={FILE_COLUMNS} rows={files} />}
      {insurers.length > 0 && <Table label="Insurers" columns={INSURER_COLUMNS} rows={insurers} />}
      {filings.length > 0 && <Table label="Filings" columns={filingColumns(report, name)} rows={filings} />}
      <Restatements filings={filings} name={name} />
      {doubtfulTexts.length > 0 && (
        <Table label="Largest doubtful texts" columns={doubtColumns(name)} rows={doubtfulTexts} />
      )}
      {changes.length > 0 && <Table label="Changes" columns={CHANGE_COLUMNS} rows={changes} />}
    </>
  );
}

interface ReportProps {
  readonly report: ImportReport;
  /** Those in force for a preview. */
  readonly options?: readonly string[];
  /** Leaves the tables out. */
  readonly brief?: boolean;
}

export function Report({ report, options, brief }: ReportProps) {
  const { dryRun, revision, summary, warnings, skipped, keptPdfs } = report;
  const outcome = dryRun ? "Preview" : revision ? `Stored as revision ${revision.number}` : "No new revision";
  return (
    <>
      <p role="status">
        <b>{outcome}:</b> {summary}. {revision && <Link to={pageAddress("industry")}>See the industry</Link>}
      </p>
      {options && (
        <p>
          <b>Options in force:</b> {options.join("; ") || "none"}.
        </p>
      )}
      {keptPdfs.length > 0 && <p class="about">{`${dryRun ? "To be kept" : "Kept"}: ${someOf(keptPdfs)}.`}</p>}
      <Problem message={skipped.map(({ name, problems }) => `Left out ${name}: ${problems.join("\n")}`).join("\n")} />
      <Warnings warnings={warnings} />
      {!brief && <Details report={report} />}
    </>
  );
}
