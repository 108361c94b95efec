import { grouped, percent } from "../../../math/format.js";
import { groupBy } from "../../../math/group.js";
import { answerSentence, rangeSentence } from "../../../requests/exposure-words.js";
import { printYears } from "../../by-year.js";
import { type Column, fixed, formatTable, money } from "../../table.js";
import { print } from "../../terminal.js";
import type { DetailedRow, ExposureRow } from "./request.js";

type Scenario = NonNullable<ExposureRow["scenarios"]>[number];

const plus = (value: number) => (value > 0 ? "+" : "");
const basisPoints = (shift: number) => `${plus(shift)}${grouped(10_000 * shift)} bp`;
const change = (amount: number) => `${plus(Math.round(amount))}${money(Math.round(amount) || 0)}`;
const range = ({ low, high }: Pick<Scenario, "low" | "high">) => `${change(low)} to ${change(high)}`;
const words = (name: string) => name.toLowerCase().replaceAll("_", " ");

const sentence = (scenario: Scenario, { currency }: DetailedRow) =>
  `${answerSentence(scenario, currency)} ${rangeSentence(scenario, currency)}`.trim();

const scenarioAt = ({ scenarios }: ExposureRow, shift: number) => scenarios?.find((each) => each.shift === shift);

/** One line for each row, with the scenarios of these shifts. */
export function printExposures(rows: readonly ExposureRow[], total: boolean, shifts: readonly number[]): void {
  const ofScenario = (shift: number, cell: (scenario: Scenario) => string | null) => (row: ExposureRow) => {
    const scenario = scenarioAt(row, shift);
    return scenario && cell(scenario);
  };
  const share = (amount: number, { surplus }: ExposureRow) =>
    surplus && surplus > 0 ? percent(amount / surplus, 0) : null;
  const scenarios = shifts.flatMap((shift): Column<ExposureRow>[] => [
    { title: basisPoints(shift), cell: ofScenario(shift, (scenario) => change(scenario.change)) },
    {
      title: "of surplus",
      cell: (row) =>
        ofScenario(shift, ({ change: amount, low, high }) => {
          const [middle, ...ends] = [amount, low, high].map((each) => share(each, row));
          return middle && `${middle} (${ends.join(" to ")})`;
        })(row),
    },
  ]);
  printYears(rows, total, [
    { title: "surplus", cell: ({ surplus }) => money(surplus) },
    ...scenarios,
    {
      title: "caveats",
      cell: ({ caveats, unavailable }) => unavailable?.reason ?? caveats.map(({ kind }) => words(kind)).join(", "),
      text: true,
    },
  ]);
}

function classTable({ classes }: DetailedRow): string {
  return formatTable(classes ?? [], [
    { title: "side", cell: ({ side }) => words(side), text: true },
    { title: "class", cell: ({ name }) => words(name), text: true },
    { title: "book", cell: ({ book }) => money(book) },
    { title: "value", cell: ({ value }) => money(value) },
    { title: "duration", cell: ({ duration }) => fixed(duration) },
    { title: "timing", cell: ({ origin, book }) => (book === 0 ? null : words(origin)), text: true },
  ]);
}

function scenarioTable({ scenarios }: DetailedRow): string {
  return formatTable(scenarios ?? [], [
    { title: "shift", cell: ({ shift }) => basisPoints(shift) },
    { title: "change", cell: (scenario) => change(scenario.change) },
    { title: "of surplus", cell: ({ shareOfSurplus }) => percent(shareOfSurplus) },
    { title: "range", cell: range },
    { title: "without surrenders", cell: ({ withoutSurrenders }) => change(withoutSurrenders) },
    {
      title: "widest driver",
      cell: ({ drivers }) => drivers.find(({ low, high }) => low < high)?.assumption,
      text: true,
    },
  ]);
}

const SET_BY = { CALLER: "Given", IMPORTED: "Imported", DEFAULT: "Assumed by default" };

function assumptionLines({ assumptions, dynamicSurrenders }: DetailedRow): string[] {
  const lines = Array.from(
    groupBy(assumptions, ({ origin }) => origin),
    ([origin, alike]) => {
      const values = alike.map(({ name, value }) => `${name} ${value ?? "by insurer"}`);
      return `${SET_BY[origin]}: ${values.join(", ")}.`;
    },
  );
  return dynamicSurrenders ? lines : [...lines, "Surrenders do not respond to rates."];
}

/** The answer for one book in one year, with its working. @param leading The shifts that are put in words. */
export function printDetail(row: DetailedRow, who: string, leading: readonly number[]): void {
  const { curve, curveDate } = row.provenance;
  const rates = curve === null ? "a flat rate" : `the ${curve} curve${curveDate ? ` of ${curveDate}` : "'s average"}`;
  print(`${who} at the end of ${row.year}, on ${rates}\n`);
  for (const scenario of leading.flatMap((shift) => scenarioAt(row, shift) ?? [])) print(sentence(scenario, row));
  for (const { message } of row.caveats) print(`Caveat: ${message}`);
  print(`\n${classTable(row)}\n`);
  const subsidiaries = row.subsidiaries ? ` Both leave out ${money(row.subsidiaries)} of stock in other members.` : "";
  print(`Net assets are ${money(row.netAssets)} at market rates, and surplus is ${money(row.surplus)}.${subsidiaries}`);
  print(`\n${scenarioTable(row)}\n`);
  print("Changes are before tax. A range varies one assumption at a time, and is not a confidence interval.");
  for (const line of assumptionLines(row)) print(line);
}
