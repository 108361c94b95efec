import { type Sheet, type SheetCell, writeSheets } from "../../formats/export/sheets.js";
import { capitalised, label, plainWords } from "../../requests/plain-words.js";
import { PACKAGE } from "../../runtime/package-files.js";
import {
  assumptionRows,
  curveInWords,
  exhibitSources,
  noteInputs,
  noteWarnings,
  placesInWords,
  SIMULATED,
} from "../basis.js";
import type { Note } from "../note.js";
import { headings, money, styled, title } from "./cells.js";
import { resultsSheet } from "./results.js";
import { cashFlowsSheet, curveSheet } from "./working.js";

const ORIGINS = { REPORTED: "as filed", DERIVED: "derived", ASSUMED: "assumed" };

/** Under this, an input is a ratio or a number of years, or else too little money to matter how it is shown. */
const LEAST_MONEY = 100;

function inputsSheet(note: Note): Sheet {
  const names = new Map(note.members.map(({ id, name }) => [id, name]));
  const figures = noteInputs(note).map(({ insurerId, name, value, origin, formula, source }): SheetCell[] => {
    const later = source?.statementYear ? `From the ${source.statementYear} statement` : null;
    return [
      ...[insurerId, names.get(insurerId) ?? null, capitalised(label(name))],
      Math.abs(value) < LEAST_MONEY ? value : money(value),
      ...[ORIGINS[origin], source?.file ?? null, source?.page ?? null, source?.row ?? null],
      formula === null ? later : capitalised(plainWords(formula)),
    ];
  });
  const exhibits = note.members.flatMap((member) => {
    const { id, name, filing } = member;
    if (!filing) return [];
    const places = placesInWords(exhibitSources(member));
    return [
      [
        id,
        name,
        "Exhibit 5, gross reserve",
        money(filing.grossReserve),
        "as filed",
        filing.source.file,
        null,
        null,
        places,
      ],
    ];
  });
  const top = headings("Company code", "Insurer", "Input", "Value", "Origin", "File", "Page", "Row", "Remark");
  return {
    name: "Inputs",
    widths: [10, 30, 60, 18, 10, 24, 7, 7, 50],
    frozenRows: 1,
    rows: [top, ...figures, ...exhibits],
  };
}

function assumptionsSheet(note: Note): Sheet {
  const warnings = noteWarnings(note).map(({ message }) => [message]);
  const rows = [
    headings("Assumption", "Value", "Set by", "Also tried for the range"),
    ...assumptionRows(note).map(({ name, value, setBy, tried }) => [name, value, setBy, tried]),
    ...(warnings.length > 0 ? [[], title("Warnings"), ...warnings] : []),
  ];
  return { name: "Assumptions", widths: [38, 20, 12, 26], rows };
}

function opening(note: Note): SheetCell[][] {
  const { members, leftOut, year, currency, result } = note;
  const curve = curveInWords(note);
  const made = `Estimated by lifepanel ${PACKAGE.version} (data revision ${result.store.revision})${curve ? `, on ${curve}` : ""}.`;
  return [
    title(`${note.title}: interest-rate risk at 31 December ${year}`),
    ...(note.simulated ? [[styled(SIMULATED, "bold")]] : []),
    [`${made} Money is in ${currency}, before tax.`],
    ...(members.length > 1 ? members.map(({ id, name }) => [`Member: ${name} (${id})`]) : []),
    ...leftOut.map(({ member, reason }) => [`Left out: ${member.name} (${member.id}). ${plainWords(reason)}`]),
    [],
  ];
}

/** The note's working. Its present values and durations are formulas. */
export function renderWorkbook(note: Note): Uint8Array {
  const { exposure } = note;
  const flows = exposure && cashFlowsSheet(exposure);
  return writeSheets([
    resultsSheet(note, opening(note), flows?.sums),
    ...(exposure && flows ? [flows.sheet, curveSheet(note, exposure)] : []),
    inputsSheet(note),
    assumptionsSheet(note),
  ]);
}
