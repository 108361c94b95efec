import Papa from "papaparse";
import { Refusal } from "../../runtime/refusal.js";
import { encodingOf, textChunks } from "../containers/text.js";
import { LIMITS } from "../limits.js";
import type { InputFile } from "../records.js";
import { type Grid, type GridRow, gridRow, makeGrid } from "./grid.js";
import { looksNumeric } from "./numbers.js";

const DELIMITERS = [",", ";", "\t", "|"];
const SEP_LINE = /^"?sep=(.)"?[,;]*\n/i;

/** @param onShare Told how much of the file a pass over its rows has covered. */
export function delimitedGrid({ name, bytes }: InputFile, onShare: (share: number) => void): Grid {
  const encoding = encodingOf(bytes);
  const [start] = textChunks(bytes, encoding);
  const stated = SEP_LINE.exec(start)?.[1];
  const delimiter = stated ?? likeliestDelimiter(start);
  return makeGrid({
    fileName: name,
    delimiter,
    rows: () => parseRows(textChunks(bytes, encoding, onShare), delimiter, stated ? 1 : 0),
  });
}

/** The right delimiter gives the most cells that hold no other delimiter, a number's commas aside. */
function likeliestDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: 200 }).data;
    const cells = rows.filter((row) => row.length > 1).flat();
    return cells.filter((cell) => !/[,;\t|]/.test(cell) || looksNumeric(cell)).length;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

function* parseRows(chunks: Iterable<string>, delimiter: string, rowsToSkip: number): Generator<GridRow> {
  let rowsRead = 0;
  let unfinished = "";

  function parse(written: string, moreFollows: boolean): GridRow[] {
    const text = withoutSpaceBeforeQuotes(written, delimiter);
    const parser = new Papa.Parser({ delimiter, newline: "\n" });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, moreFollows);
    const misquoted = errors.find(({ row = 0 }) => row < data.length);
    if (misquoted) throw badQuotes(rowsRead + (misquoted.row ?? 0) + 1);
    const rows: GridRow[] = [];
    for (const cells of data) {
      const row = gridRow(++rowsRead, cells);
      if (row && rowsRead > rowsToSkip) rows.push(row);
    }
    unfinished = text.slice(meta.cursor);
    if (unfinished.length > LIMITS.rowLength) throw endlessRow(rowsRead + 1);
    return rows;
  }

  for (const chunk of chunks) yield* parse(unfinished + chunk, true);
  yield* parse(unfinished, false);
}

/** `1, "A, Inc"` has two cells. Each quoted cell is matched whole, so that the text inside it stays as it is. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "') || !DELIMITERS.includes(delimiter)) return text;
  const edge = `[${delimiter}\n]`;
  return text.replace(new RegExp(`(?<=^|${edge}) *("[^"]*(?:""[^"]*)*(?:"(?= *(?:${edge}|$))|$))`, "g"), "$1");
}

function badQuotes(row: number): Refusal {
  return new Refusal(
    `Row ${row}: a quoted cell does not end with its quotation mark. Close it, and double any mark inside it.`,
  );
}

function endlessRow(row: number): Refusal {
  const limit = LIMITS.rowLength.toLocaleString("en-US");
  return new Refusal(`Row ${row} runs past the limit of ${limit} characters. Is a quotation mark left open?`);
}
