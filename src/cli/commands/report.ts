import { statSync } from "node:fs";
import { extname } from "node:path";
import type { Command } from "commander";
import type { ImportOptions } from "../../imports/import-options.js";
import { EXPOSURE_MODEL } from "../../methods/exposure/assumption-table.js";
import type { ExposureModel } from "../../methods/exposure/model.js";
import { LIABILITY_ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { scenarioAt, USUAL_SHIFT } from "../../report/note.js";
import type { NoteFormat, WrittenNote } from "../../report/write-note.js";
import { answerSentence } from "../../requests/exposure-words.js";
import type { NoteChoice } from "../../requests/rate-note.js";
import { type Client, withClient } from "../client.js";
import {
  assumptionsIn,
  choice,
  command,
  date,
  givenIn,
  integer,
  type StoreFlags,
  withAssumptionFlags,
} from "../flags.js";
import { chooseInsurer } from "../choose-insurers.js";
import { readPaths } from "../read-paths.js";
import { saveFile } from "../save-file.js";
import { note, print } from "../terminal.js";

const READING_FLAGS = ["force", "skipBad", "insurer", "date", "decimal", "dateOrder", "rateUnit"] as const;

interface ReportFlags
  extends StoreFlags, Assumptions, ExposureModel, Pick<ImportOptions, (typeof READING_FLAGS)[number]> {
  readonly output?: string;
  readonly group?: string;
  readonly year?: number;
  readonly asOf?: number;
}

/** A file that is not there is still taken for one, so that the message names it. */
function isPath(subject: string): boolean {
  return /\.(?:pdf|csv|tsv|xlsx|zip|gz)$/i.test(subject) || statSync(subject, { throwIfNoEntry: false }) !== undefined;
}

function formatOf(output: string | undefined, self: Command): NoteFormat {
  if (output === undefined)
    return process.stdout.isTTY ? self.error("error: name the note with --output note.html") : "html";
  const ending = extname(output).toLowerCase();
  if (ending === ".html" || ending === ".htm") return "html";
  return ending === ".xlsx" ? "xlsx" : self.error("error: --output must end in .html or .xlsx");
}

async function noteOn(client: Client, choice: NoteChoice, format: NoteFormat): Promise<WrittenNote> {
  const { writeNote } = await import("../../report/write-note.js");
  return writeNote((request, variables) => client.request(request, variables), choice, format);
}

function choiceIn(flags: ReportFlags): NoteChoice {
  const { group, year, asOf } = flags;
  return { group, year, asOf, assumptions: assumptionsIn(flags), model: givenIn(flags, EXPOSURE_MODEL) };
}

function fromStore(insurer: string | undefined, flags: ReportFlags, format: NoteFormat): Promise<WrittenNote> {
  return withClient(flags, async (client) => {
    const id = await chooseInsurer(client, insurer, flags.asOf);
    return noteOn(client, { ...choiceIn(flags), insurers: id === null ? null : [id] }, format);
  });
}

async function fromFiles(paths: readonly string[], flags: ReportFlags, format: NoteFormat): Promise<WrittenNote> {
  const [files, { withFiles }] = await Promise.all([readPaths(paths), import("../throwaway.js")]);
  const options = Object.fromEntries(READING_FLAGS.map((name) => [name, flags[name]]));
  const choice = choiceIn(flags);
  return withFiles(files, options, assumptionsIn(flags), (client, curve) =>
    noteOn(client, { ...choice, assumptions: { ...choice.assumptions, curve } }, format),
  );
}

function printAnswer({ note: written }: WrittenNote, output: string): void {
  const { exposure, title, year, simulated, subject, currency } = written;
  print(`Wrote ${output}: ${title}, ${year}${simulated ? ", from simulated data" : ""}.`);
  if (!exposure) return;
  print(answerSentence(scenarioAt(exposure, USUAL_SHIFT), currency, subject));
  print(answerSentence(scenarioAt(exposure, -USUAL_SHIFT), currency));
}

async function runReport(subjects: string[], flags: ReportFlags, self: Command): Promise<void> {
  const { output, group, asOf } = flags;
  const format = formatOf(output, self);
  const areFiles = subjects.length > 1 || subjects.some(isPath);
  if (!areFiles && (subjects.length === 0) === (group === undefined))
    self.error("error: name a statement and a curve, or one stored insurer, or a --group");
  if (areFiles && asOf !== undefined)
    self.error("error: --as-of applies only to a note from a store, not to one from files");
  if (!areFiles && READING_FLAGS.some((name) => name in flags))
    self.error("error: the flags for reading files have no effect on a note from a store");

  const written = await (areFiles ? fromFiles(subjects, flags, format) : fromStore(subjects[0], flags, format));
  if (!written.note.exposure) note(`warning: the note has no gain or loss. ${written.note.whyNoExposure}`);
  if (output === undefined) return void process.stdout.write(written.bytes);
  await saveFile([written.bytes], output);
  printAnswer(written, output);
}

const { shift: _shift, rateSensitivity: _sensitivity, basis: _basis, ...VALUATION } = LIABILITY_ASSUMPTIONS;

export const reportCommand = withAssumptionFlags(
  command("report", "write a rate note on what an insurer gains or loses when rates move")
    .argument("[subjects...]", "name statement and curve files, or give the company code or name of a stored insurer")
    .option("-o, --output <file>", "write the note to this .html file, or its calculations to this .xlsx file")
    .option("--group <name>", "write the note on this group")
    .option("--year <year>", "use this statement year (default: the latest)", integer)
    .option("--as-of <revision>", "read the store as of this revision", integer),
  { ...EXPOSURE_MODEL, ...VALUATION },
)
  .optionsGroup("Reading files:")
  .option("--force", "accept a statement that is partly damaged or whose Exhibit 5 does not add up")
  .option("--skip-bad", "skip files that cannot be read")
  .option("--insurer <id>", "give the company code of files that lack one")
  .option("--date <date>", "give the date of a curve or of quotes", date)
  .addOption(choice("--decimal <mark>", "read numbers with this decimal mark", ["point", "comma"]))
  .addOption(choice("--date-order <order>", "read dates such as 03/04/2024 in this order", ["mdy", "dmy"]))
  .addOption(choice("--rate-unit <unit>", "read rates in this unit", ["percent", "fraction"]))
  .action(runReport);
