import type { DoubtfulText, FiledText, Listed, UnreadText } from "../methods/liabilities/coverage.js";
import { type Column, formatTable, money } from "./table.js";
import { printable } from "./terminal.js";

const PLACE: Column<Listed<FiledText>>[] = [
  { title: "insurer", cell: ({ insurerId }) => insurerId, text: true },
  { title: "year", cell: ({ year }) => year },
  { title: "line", cell: ({ line }) => line, text: true },
  { title: "reserve", cell: ({ reserve }) => money(reserve) },
];
const TEXT: Column<Listed<FiledText>> = { title: "valuation standard", cell: ({ text }) => text, text: true };

export function unreadTable(texts: readonly Listed<UnreadText>[]): string {
  return formatTable(texts, [
    ...PLACE,
    { title: "no", cell: ({ unavailable }) => (unavailable.reason === "NO_RATE" ? "rate" : "table"), text: true },
    TEXT,
  ]);
}

/** The reasons stand under each text: both are too long to share a row. */
export function doubtfulTable(texts: readonly Listed<DoubtfulText>[]): string {
  const [header, ...rows] = formatTable(texts, [...PLACE, TEXT]).split("\n");
  const indent = " ".repeat(header.indexOf(TEXT.title) + 2);
  const reasons = (i: number) => texts[i].doubts.map((doubt) => indent + printable(doubt));
  return [header, ...rows.flatMap((row, i) => [row, ...reasons(i)])].join("\n");
}
