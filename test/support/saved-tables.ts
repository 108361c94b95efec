import { gzipSync, strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { expect, it } from "vitest";
import writeXlsx from "write-excel-file/node";
import { readFiles } from "../../src/formats/read-files.js";
import type { ReadOptions } from "../../src/formats/read-options.js";
import { dayNumber, isIsoDate } from "../../src/math/dates.js";

/** A header row, then data. Give amounts and rates as numbers; ids, years and ISO dates as text. */
export type CleanTable = (string | number)[][];

type Value = string | number;

export const csv = (rows: CleanTable, delimiter = ",", newline = "\n", quotes = false) =>
  Papa.unparse(rows, { delimiter, newline, quotes }) + newline;

export async function xlsx(sheets: Record<string, unknown[][]>) {
  const cell = (value: unknown) => {
    if (typeof value === "string" && isIsoDate(value)) return { value: new Date(value), format: "dd/mm/yyyy" };
    return value === "" ? null : value;
  };
  const named = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cell)) }));
  return writeXlsx(named as never).toBuffer();
}

const body = (table: CleanTable, change: (value: Value) => Value) => [
  table[0],
  ...table.slice(1).map((row) => row.map(change)),
];
const numbers = (table: CleanTable, spell: (value: number) => string) =>
  body(table, (value) => (typeof value === "number" ? spell(value) : value));
const dates = (table: CleanTable, spell: (year: string, month: string, day: string) => Value) =>
  body(table, (value) =>
    isIsoDate(String(value)) ? spell(...(String(value).split("-") as [string, string, string])) : value,
  );
const grouped = (locale: string) => (value: number) =>
  value.toLocaleString(locale, { minimumFractionDigits: Math.abs(value) >= 1000 ? 2 : 0, maximumFractionDigits: 20 });
const headers = (table: CleanTable, change: (header: string) => string) => [
  table[0].map(String).map(change),
  ...table.slice(1),
];
const titled = (table: CleanTable) => [["Annual report, as filed"], ["Prepared for the board"], [""], ...table];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

interface Way {
  readonly save: (table: CleanTable) => string | Uint8Array | Promise<Uint8Array>;
  readonly options?: ReadOptions;
  /** Changes headers or their order, and so the records of a layout that keeps them. */
  readonly changesHeaders?: boolean;
}

/** The ways in which people save a table. */
export const WAYS_OF_SAVING: Record<string, Way> = {
  semicolons: { save: (table) => csv(table, ";") },
  tabs: { save: (table) => csv(table, "\t") },
  bars: { save: (table) => csv(table, "|") },
  "a sep= line": { save: (table) => `sep=;\r\n${csv(table, ";", "\r\n")}` },
  "every cell quoted, with CRLF": { save: (table) => csv(table, ",", "\r\n", true) },
  "CR alone, and none at the end": { save: (table) => csv(table, ",", "\r").slice(0, -1) },
  "UTF-8 with a mark": { save: (table) => `\ufeff${csv(table)}` },
  "UTF-16 with a mark": { save: (table) => iconv.encode(csv(table, "\t", "\r\n"), "utf16le", { addBOM: true }) },
  "big-endian UTF-16 without a mark": { save: (table) => iconv.encode(csv(table), "utf16be") },
  "Windows-1252": { save: (table) => iconv.encode(csv(table), "windows1252") },
  "titles above": { save: (table) => csv(titled(table)) },
  "notes below": { save: (table) => `${csv(table)}\nSource: company filings, 2024\nAll figures are unaudited\n` },
  "empty rows and columns": {
    save: (table) =>
      csv(
        table.flatMap((row) => [
          ["", row[0], "", ...row.slice(1), ""],
          ["", "", ""],
        ]),
      ),
  },
  "a repeated header": { save: (table) => csv([...table.slice(0, 2), table[0], ...table.slice(2)]) },
  "padded cells": { save: (table) => csv(table.map((row) => row.map((value) => ` ${value} `))) },
  "a space before each quoted cell": { save: (table) => csv(table, ",", "\n", true).replaceAll('","', '", "') },
  "upper-case headers with spaces": {
    save: (table) => csv(headers(table, (header) => header.toUpperCase().replaceAll("_", " "))),
    changesHeaders: true,
  },
  "columns reversed": { save: (table) => csv(table.map((row) => row.toReversed())), changesHeaders: true },
  "1,234.50": { save: (table) => csv(numbers(table, grouped("en-US"))) },
  "1.234,50": { save: (table) => csv(numbers(table, grouped("de-DE")), ";") },
  "1 234,50": { save: (table) => csv(numbers(table, grouped("fr-FR")), ";") },
  "(500)": { save: (table) => csv(numbers(table, (value) => (value < 0 ? `(${-value})` : String(value)))) },
  "3.47e8": { save: (table) => csv(numbers(table, (value) => value.toExponential())) },
  "12/31/2024": { save: (table) => csv(dates(table, (y, m, d) => `${+m}/${+d}/${y}`)), options: { dateOrder: "mdy" } },
  "31/12/2024": { save: (table) => csv(dates(table, (y, m, d) => `${d}/${m}/${y}`)), options: { dateOrder: "dmy" } },
  "31.12.2024": { save: (table) => csv(dates(table, (y, m, d) => `${d}.${m}.${y}`)) },
  "31-Dec-2024": { save: (table) => csv(dates(table, (y, m, d) => `${d}-${MONTHS[+m - 1]}-${y}`)) },
  "dates with a time": { save: (table) => csv(dates(table, (y, m, d) => `${y}-${m}-${d} 00:00:00`)) },
  "Excel serials": { save: (table) => csv(dates(table, (y, m, d) => dayNumber(`${y}-${m}-${d}`) + 25569)) },
  "a workbook": { save: (table) => xlsx({ Sheet1: table }) },
  "a workbook with a cover and titles": {
    save: (table) => xlsx({ Cover: [["Prepared for the board"]], Data: titled(table) }),
  },
  gzip: { save: (table) => gzipSync(strToU8(csv(table))) },
  "a zip with clutter": {
    save: (table) =>
      zipSync({
        "in/table.csv": strToU8(csv(table)),
        "README.txt": strToU8("Hello"),
        "__MACOSX/._table.csv": new Uint8Array(9),
      }),
  },
};

/** The records of a file that must be read without problems, less their row numbers. */
export async function recordsOf(content: string | Uint8Array, options: ReadOptions = {}) {
  const read = await readFiles([{ name: "table.csv", bytes: Buffer.from(content) }], options);
  expect(read.flatMap((file) => file.problems)).toEqual([]);
  expect(read).toHaveLength(1);
  return JSON.parse(JSON.stringify(read[0].records, (key, value) => (key === "row" ? undefined : value)));
}

/** One test for each way of saving: the table must give the same records as its clean CSV. */
export function itReadsAsSaved(table: CleanTable, { options = {} as ReadOptions, keepsHeaders = false } = {}) {
  const ways = Object.entries(WAYS_OF_SAVING).filter(([, way]) => !(keepsHeaders && way.changesHeaders));
  let clean: Promise<unknown> | undefined;
  it.each(ways)("reads the same when saved with %s", async (_, way) => {
    const saved = await recordsOf(await way.save(table), { ...options, ...way.options });
    expect(saved).toEqual(await (clean ??= recordsOf(csv(table), options)));
  });
}

/** All that is said about a file, as one text each. */
export async function messagesOf(content: string | Uint8Array, options: ReadOptions = {}) {
  const read = await readFiles([{ name: "table.csv", bytes: Buffer.from(content) }], options);
  return {
    problems: read.flatMap((file) => file.problems).join("\n"),
    warnings: read.flatMap((file) => file.warnings).join("\n"),
  };
}
