import { Refusal } from "../runtime/refusal.js";
import { didYouMean } from "../runtime/suggest.js";
import type { Sheet } from "./containers/workbook.js";
import { ABOUT_HEADING, ABOUT_SHEET } from "./export/export-table.js";
import type { Layout } from "./layout.js";
import type { ReadOptions } from "./read-options.js";
import { quoted, someOf } from "./reading.js";
import { foreign, layoutsFor, type Outcome, readGrid, refused, withPassedOver } from "./recognise.js";
import { makeGrid, rowText } from "./table/grid.js";

interface Workbook {
  readonly name: string;
  readonly fileName: string;
  readonly sheets: readonly Sheet[];
}

/** The sheet that says how an export was made, which is no data, and whether it says that the data is simulated. */
async function findAbout({ fileName, sheets }: Workbook) {
  const sheet = sheets.find(({ name }) => name === ABOUT_SHEET);
  // A user's own sheet of this name is read with the others, and its faults are reported then.
  const lines = await sheet
    ?.open(() => undefined)
    .then((rows) => makeGrid({ fileName, rows }).head.map(rowText))
    .catch(() => undefined);
  return lines?.at(0) === ABOUT_HEADING ? { sheet, simulated: lines.includes("simulated TRUE") } : undefined;
}

/** Reads the sheets that the user names, or that a layout claims, or else every visible one that is recognised. */
export async function readSheets(workbook: Workbook, options: ReadOptions, onShare: (share: number) => void) {
  const about = await findAbout(workbook);
  const sheets = workbook.sheets.filter((sheet) => sheet !== about?.sheet);
  const { chosen, layouts, explicit } = choose(sheets, options);
  const read: (Outcome & { name: string; sheet: Sheet })[] = [];
  for (const [index, sheet] of chosen.entries()) {
    const outcome = await sheet
      .open((share) => onShare((index + share) / chosen.length))
      .then((rows) => readGrid(makeGrid({ fileName: workbook.fileName, sheet: sheet.name, rows }), options, layouts))
      .catch(refused);
    read.push({
      ...outcome,
      ...(about?.simulated && { simulated: true }),
      name: `${workbook.name} [${sheet.name}]`,
      sheet,
    });
  }
  const kept = explicit || read.every((part) => part.foreign) ? read : read.filter((part) => !part.foreign);
  if (kept.length === 0) return [foreign("The workbook has no visible sheet. Name one with --sheet.")];
  const left = explicit ? [] : sheets.filter((sheet) => !kept.some((part) => part.sheet === sheet));
  return withPassedOver(
    kept.map(({ sheet: _sheet, ...part }) => part),
    "sheets (--sheet names one)",
    left.map((sheet) => sheet.name),
  );
}

function choose(
  sheets: readonly Sheet[],
  options: ReadOptions,
): { chosen: Sheet[]; layouts: readonly Layout[]; explicit: boolean } {
  const names = sheets.map((sheet) => sheet.name);
  const layouts = layoutsFor(options);
  if (options.sheets?.length) {
    return { chosen: [...new Set(options.sheets.map((name) => sheetNamed(name, sheets)))], layouts, explicit: true };
  }
  for (const layout of layouts) {
    const claimed = ("readTable" in layout && layout.claimSheets?.(names)) || [];
    if (claimed.length > 0) {
      return { chosen: sheets.filter((sheet) => claimed.includes(sheet.name)), layouts: [layout], explicit: false };
    }
  }
  return { chosen: sheets.filter((sheet) => !sheet.hidden), layouts, explicit: false };
}

function sheetNamed(name: string, sheets: readonly Sheet[]): Sheet {
  const sheet = sheets.find((sheet) => sheet.name.trim().toLowerCase() === name.trim().toLowerCase());
  if (sheet) return sheet;
  const names = sheets.map((sheet) => sheet.name);
  throw new Refusal(
    `It has no sheet ${quoted(name)}, only ${someOf(names.map(quoted), 30)}.${didYouMean(name, names)}`,
  );
}
