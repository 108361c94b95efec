import type { TableLayout } from "../layout.js";
import type { MortalityTableRecord } from "../records.js";
import { rowText } from "../table/grid.js";
import { parseNumber } from "../table/numbers.js";
import { stackedHeadings } from "../table/stacked-headings.js";
import { tableBelow } from "../table/table.js";
import { RatesByAge } from "./rates-by-age.js";

// The tables of the Deutsche Aktuarvereinigung, with one table to a column under a header of several rows.

interface Edition {
  /** Found in the header. */
  readonly mark: RegExp;
  readonly name: string;
  readonly kind: MortalityTableRecord["kind"];
  readonly baseYear: number | null;
}

const EDITIONS: readonly Edition[] = [
  { mark: /DAV.?2008.?T/i, name: "DAV2008T", kind: "MORTALITY", baseYear: null },
  { mark: /Faktoren.f\S+r.Selektionstafel/i, name: "DAV2004R", kind: "SELECTION", baseYear: null },
  { mark: /Starttrend.*Zieltrend/i, name: "DAV2004R", kind: "IMPROVEMENT", baseYear: 1999 },
  { mark: /Aggregattafel.*qx.?\(?1999/i, name: "DAV2004R", kind: "MORTALITY", baseYear: 1999 },
];

type Names = readonly (readonly [RegExp, string])[];

// Each list gives one part of a table's name.
const BASES: Names = [
  [/1\..?Ordnung/i, "1"],
  [/2\..?Ordnung/i, "2"],
  [/Bestand/i, "BESTAND"],
];
const VARIANTS: Names = [
  [/^Nichtraucher/i, "NONSMOKER"],
  [/^Raucher/i, "SMOKER"],
  [/^Selektionstafel/i, "SELECT"],
  [/^Faktoren/i, "SELECTION"],
  [/^Starttrend/i, "START-TREND"],
  [/^Zieltrend/i, "TARGET-TREND"],
  [/^Trend/i, "TREND"],
];
const SEXES: Names = [
  [/M\S{1,2}nner/i, "M"],
  [/Frauen/i, "F"],
];

/** What the lowest header cell that says anything about it says. */
function namePart(names: Names, heading: readonly string[]): string | undefined {
  return heading.flatMap((text) => names.find(([pattern]) => pattern.test(text))?.[1] ?? []).at(-1);
}

/** Undefined for the ages, and for shares of smokers and other workings. */
function suffixOf(heading: readonly string[], { kind }: Edition): string | undefined {
  const [basis, variant, sex] = [BASES, VARIANTS, SEXES].map((names) => namePart(names, heading));
  return sex && (basis || kind === "SELECTION") ? [basis, variant, sex].filter(Boolean).join("-") : undefined;
}

export const davLayout: TableLayout = {
  name: "DAV mortality tables",
  kind: "mortality",
  readTable(grid, reading) {
    const firstData = grid.head.findIndex(({ cells }) => parseNumber(cells.find((cell) => cell !== "")) !== null);
    const header = grid.head.slice(0, Math.max(firstData, 0));
    const edition = EDITIONS.find(({ mark }) => mark.test(header.map(rowText).join(" ")));
    if (!edition) return undefined;
    const { kind, baseYear } = edition;
    const ageColumn = grid.head[firstData].cells.findIndex((cell) => cell !== "");
    const columns = stackedHeadings(header).flatMap((heading, index) => {
      const suffix = index > ageColumn && suffixOf(heading, edition);
      const name = `${reading.options.name ?? edition.name}-${suffix}`;
      return suffix
        ? [{ index, rates: new RatesByAge({ name, description: heading.join(", "), kind, baseYear }) }]
        : [];
    });
    if (columns.length === 0) return undefined;

    for (const row of tableBelow(grid, reading, header[header.length - 1]).rows()) {
      const age = row.require(ageColumn) ? row.number(ageColumn) : null;
      for (const { index, rates } of columns) {
        const written = row.require(index) ? row.number(index) : null;
        if (age === null || written === null) continue;
        rates.add(age, rateOf(written, age, kind), (part, cause) =>
          row.problem(part === "age" ? ageColumn : index, cause),
        );
      }
    }
    return { mortalityTables: columns.flatMap(({ rates }) => rates.records(reading.problems)) };
  },
};

const CLOSING_AGE = 121;

/** A trend is published as a continuous rate. Some tables close with 0 where they mean 1. */
function rateOf(written: number, age: number, kind: Edition["kind"]): number {
  if (kind === "IMPROVEMENT") return 1 - Math.exp(-written);
  return kind === "MORTALITY" && age === CLOSING_AGE ? 1 : written;
}
