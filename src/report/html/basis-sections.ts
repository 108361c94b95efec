import { count } from "../../math/format.js";
import { groupBy } from "../../math/group.js";
import { capitalised, label } from "../../requests/plain-words.js";
import {
  assumptionRows,
  curveInWords,
  exhibitSources,
  type Input,
  noteInputs,
  noteWarnings,
  placesInWords,
} from "../basis.js";
import type { Note } from "../note.js";
import { clipped, type Markup, markup, paragraph, section, small, table } from "./markup.js";

const MOST_WARNINGS = 4;
const MOST_FILES = 3;
const MOST_TOPICS = 12;

export function warningsSection(note: Note): Markup {
  const warnings = noteWarnings(note);
  const shown = warnings.filter(({ matters }) => matters).slice(0, MOST_WARNINGS);
  const rest = warnings.length - shown.length;
  return section(
    "Warnings",
    shown.length > 0
      ? markup`<ul>${shown.map(({ message }) => markup`<li>${clipped(message, 240)}</li>`)}</ul>`
      : paragraph(rest > 0 ? "No warning affects much of the reserve." : "There are no warnings."),
    small([
      "Not modelled: hedges that were not entered, prepayments and calls, guaranteed living benefits, modified coinsurance, ",
      "a reinsurer's default, tax and credit spreads.",
      rest > 0 && ` The workbook lists ${count(rest, "more warning")}.`,
    ]),
  );
}

export function assumptionsSection(note: Note): Markup {
  const all = assumptionRows(note);
  const rows = all.map(({ name, value, setBy, tried }) => ({
    cells: [name, setBy === "default" ? value : `${value} ${setBy === "chosen" ? "*" : "†"}`, tried],
  }));
  if (rows.length === 0) return section("Assumptions", paragraph("None was used."));
  return section(
    "Assumptions",
    table(["Assumption", "Value", "Also tried"], rows),
    small([
      "The statement gives none of these. ",
      all.every(({ setBy }) => setBy === "default")
        ? "All are defaults. "
        : "They are defaults, except those that you chose (*) or imported (†). ",
      "A pass-through is the share of a move in rates that reaches policyholders. Surrenders follow the NAIC's VM-22.",
    ]),
  );
}

/** Inputs that a statement prints together. The first pattern that fits a name takes it. */
const TOPICS: readonly (readonly [RegExp, string])[] = [
  [/^\w+Life\./, "Life reserves by product"],
  [/^\w+Annuities\./, "Annuity reserves by product"],
  [/^bonds(?:UpTo|\d|Over|NoMaturity)/, "Bonds by maturity"],
  [/(?:Fair|Admitted)Value$/, "Fair values"],
  [/^annuities/, "Terms of withdrawal"],
  [/Capital$|^affiliated/, "Capital, stock in affiliates"],
  [/Reserve$|^(?:liabilitiesBook|surplus|depositContracts|fundsWithheld)$/, "Liabilities and surplus"],
  [/Assets$|Loans$|^(?:assetsBook|bonds|commonStocks|fundsHeldByCedents)$/, "Assets"],
];

const topicOf = ({ name }: Input) => TOPICS.find(([pattern]) => pattern.test(name))?.[1] ?? capitalised(label(name));

export function sourcesSection(note: Note): Markup {
  const read = [
    ...noteInputs(note).flatMap((input) => (input.source ? { ...input.source, topic: topicOf(input) } : [])),
    ...note.members.flatMap(exhibitSources).map((source) => ({ ...source, topic: "Exhibit 5" })),
  ];
  const files = [...new Set(read.map(({ file }) => file))];
  const shown = files.slice(0, MOST_FILES);
  const byPage = read.filter(({ file }) => shown.includes(file)).sort((a, b) => (a.page ?? 0) - (b.page ?? 0));
  const topics = [...groupBy(byPage, ({ topic }) => topic)];
  const rows = topics.slice(0, MOST_TOPICS).map(([topic, sources]) => {
    const inFiles = shown.map((name) => sources.filter(({ file }) => file === name));
    const places = inFiles.map((own) => (own.length === 0 ? "" : clipped(placesInWords(own), 14) || "yes"));
    return { cells: [topic, ...places] };
  });
  const [curve, curveFile] = [curveInWords(note), note.result.yieldCurve?.source?.file];
  const headings = shown.map((file) => markup`<span class="file">${clipped(file, 48)}</span>`);
  return section(
    "Where the inputs come from",
    rows.length > 0 && table(["Input", ...headings], rows),
    small([
      files.length > MOST_FILES && `And ${count(files.length - MOST_FILES, "more file")}. `,
      curve && `Rates: ${clipped(curve, 100)}${curveFile ? `, from ${clipped(curveFile, 60)}` : ""}. `,
      "Pages are counted from the start of the PDF. The workbook lists every figure with its page.",
    ]),
  );
}
