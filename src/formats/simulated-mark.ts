import { type Grid, rowText } from "./table/grid.js";

/** A file that has this at its top, as a title or on its first page, marks the store as simulated. */
export const SIMULATED_MARK = "SIMULATED DATA made up by lifepanel";

/** An exported CSV has no room for the mark, so the server puts it in the file's name. */
const SIMULATED_EXPORT = /^simulated-(?:observations|positions|cash-flows|decay-sample)\b/;

/** Whether lifepanel wrote the table from simulated data: as a demo file, an export or a download of the dashboard. */
export function isMarkedSimulated({ fileName, head: [first, second] }: Grid): boolean {
  const isDownload = first.cells.at(-1) === "Simulated" && second?.cells.at(-1) === "yes";
  return rowText(first).includes(SIMULATED_MARK) || SIMULATED_EXPORT.test(fileName) || isDownload;
}
