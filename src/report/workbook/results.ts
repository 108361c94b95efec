import type { Sheet, SheetCell } from "../../formats/export/sheets.js";
import { sumBy } from "../../math/sum.js";
import { answerSentence, CLASS_LABELS, rangeSentence, TIMING_LABELS } from "../../requests/exposure-words.js";
import { capitalised, label, plainWords } from "../../requests/plain-words.js";
import { longDate, moveStart } from "../basis.js";
import { type Exposure, type Note, scenarioAt, USUAL_SHIFT } from "../note.js";
import { headings, live, type Live, money, styled, title } from "./cells.js";
import type { cashFlowsSheet } from "./working.js";

type Rows = SheetCell[][];
type ClassSums = ReturnType<typeof cashFlowsSheet>["sums"];

/** Half of the last digit that a duration is shown with. */
const SAME_DURATION = 0.005;

const RESPONDING =
  "The formula holds the payments fixed. The effective duration lets them respond, since credited rates and surrenders follow the market.";

const NOTHING = live("0", 0, "money");

/** The balance sheet as formulas. @param top The number of its first row. */
function classRows(exposure: Exposure, sums: ClassSums, top: number): Rows {
  const rows: Rows = [
    headings(
      ...["Class", "Book value", "Present value", "Gain at +100 bp", "Gain at −100 bp", "Duration of the payments"],
      ...["Effective duration", "Timing", "How it is derived"],
    ),
  ];
  const nextRow = () => top + rows.length;
  const [assets, liabilities] = (["ASSETS", "LIABILITIES"] as const).map((side) => {
    const first = nextRow();
    const classes = exposure.classes.filter((each) => each.side === side);
    const amounts = classes.map(({ name, book, duration, origin, explanation }) => {
      const row = nextRow();
      const {
        value = NOTHING,
        timeWeighted = NOTHING,
        afterRise = NOTHING,
        afterFall = NOTHING,
      } = sums.get(name) ?? {};
      const gain = (after: Live) =>
        side === "ASSETS"
          ? live(`${after.formula}-C${row}`, after.value - value.value, "money")
          : live(`C${row}-${after.formula}`, value.value - after.value, "money");
      const own =
        value.value === 0 ? null : live(`${timeWeighted.formula}/C${row}`, timeWeighted.value / value.value, "decimal");
      const differs = own !== null && duration !== null && Math.abs(own.value - duration) > SAME_DURATION;
      const cells = [{ value: book ?? 0, style: "money" as const }, value, gain(afterRise), gain(afterFall)];
      const how = plainWords(explanation) + (differs ? ` ${RESPONDING}` : "");
      rows.push([CLASS_LABELS[name], ...cells, own, styled(duration, "decimal"), TIMING_LABELS[origin], how]);
      return cells;
    });
    const row = nextRow();
    const totals = ["B", "C", "D", "E"].map((column, i) =>
      live(
        `SUM(${column}${first}:${column}${row - 1})`,
        sumBy(amounts, (cells) => cells[i].value),
        "boldMoney",
      ),
    );
    rows.push([...title(capitalised(label(side))), ...totals]);
    return { row, totals };
  });
  // A liability's gain is the insurer's already.
  const net = ["B", "C", "D", "E"].map((column, i) => {
    const [mine, theirs] = [assets.totals[i].value, liabilities.totals[i].value];
    const formula = `${column}${assets.row}${i < 2 ? "-" : "+"}${column}${liabilities.row}`;
    return live(formula, i < 2 ? mine - theirs : mine + theirs, "boldMoney");
  });
  const netRow = nextRow();
  rows.push([...title("Net assets"), ...net], ["Surplus", money(exposure.surplus)]);
  const share = (column: string, { value }: Live) =>
    live(`${column}${netRow}/B${netRow + 1}`, value / exposure.surplus, "percent");
  if (exposure.surplus > 0) rows.push(["Share of surplus", null, null, share("D", net[2]), share("E", net[3])]);
  return rows;
}

function scenarioRows(exposure: Exposure): Rows {
  const [up, down] = [USUAL_SHIFT, -USUAL_SHIFT].map((shift) => scenarioAt(exposure, shift).drivers);
  return [
    title("Changes in net assets, as lifepanel computed them"),
    headings("Shift, bp", "Gain", "Share of surplus", "Low", "High", "Without surrenders"),
    ...exposure.scenarios.map(({ shift, change, shareOfSurplus, low, high, withoutSurrenders }) => [
      ...[Math.round(10_000 * shift), money(change), styled(shareOfSurplus, "percent")],
      ...[low, high, withoutSurrenders].map(money),
    ]),
    [],
    headings("What drives the range", "Low at +100 bp", "High at +100 bp", "Low at −100 bp", "High at −100 bp"),
    ...up.map(({ assumption, low, high }) => {
      const other = down.find((each) => each.assumption === assumption);
      return [capitalised(label(assumption)), ...[low, high, other?.low ?? null, other?.high ?? null].map(money)];
    }),
  ];
}

function lastYearRows({ changeFromLastYear: { fromYear, netAssets, scenario } }: Exposure): Rows {
  if (!netAssets || !scenario) return [];
  const row = (name: string, field: "before" | "curve" | "after") => [
    name,
    money(netAssets[field]),
    money(scenario[field]),
  ];
  return [
    [],
    headings("From last year", "Net assets", "Gain at +100 bp"),
    row(`End of ${fromYear}`, "before"),
    row("The year's move in rates", "curve"),
    ...netAssets.classes.map(({ name, change }, i) => [
      CLASS_LABELS[name],
      money(change),
      money(scenario.classes[i].change),
    ]),
    row(`End of ${fromYear + 1}`, "after"),
  ];
}

function otherRows(note: Note): Rows {
  const [{ exposure }, { portfolio }] = [note, note.result];
  const [run, reserves, gap] = [portfolio.criticalRates.at(0), portfolio.liabilities.at(0), portfolio.gaps.at(0)];
  const [since, withdrawals] = [exposure?.since?.at(-1), exposure?.withdrawals];
  const figures = [
    [since && `Gain from ${moveStart(note)} to ${longDate(since.date)}`, since?.change, "money"],
    ["Cash value that can be withdrawn", withdrawals?.surrenderValue, "money"],
    ["Deferred annuities free to leave", withdrawals?.free, "percent"],
    ["With a surrender charge", withdrawals?.withCharge, "percent"],
    ["With a market value adjustment", withdrawals?.withAdjustment, "percent"],
    ["Critical shock", run?.criticalShock, "percent"],
    ["Liability duration of Exhibit 5, years", reserves?.duration, "decimal"],
    ["Share of the reserve that it covers", reserves?.coverage, "percent"],
    ["The study's duration gap, years", gap?.gap, "decimal"],
  ] as const;
  const known = figures.flatMap(([name, value, style]) =>
    name && typeof value === "number" ? [[name, styled(value, style)]] : [],
  );
  return known.length === 0 ? [] : [[], headings("Other results", "Value"), ...known];
}

/** @param opening The rows above the answer. */
export function resultsSheet(note: Note, opening: Rows, sums?: ClassSums): Sheet {
  const { exposure, currency } = note;
  const rows = [...opening];
  if (exposure && sums) {
    for (const shift of [USUAL_SHIFT, -USUAL_SHIFT]) {
      const scenario = scenarioAt(exposure, shift);
      rows.push([`${answerSentence(scenario, currency, note.subject)} ${rangeSentence(scenario, currency)}`]);
    }
    rows.push(...exposure.caveats.map(({ message }) => [`Caveat: ${plainWords(message)}`]), []);
    rows.push(title("The balance sheet, as formulas over the cash flows and the curve"));
    rows.push(...classRows(exposure, sums, rows.length + 1));
    rows.push(["Bond payments are net of their spread, and items with no duration are paid at time 0."], []);
    rows.push(...scenarioRows(exposure), ...lastYearRows(exposure));
  } else {
    rows.push([`The gain or loss cannot be estimated yet. ${plainWords(note.whyNoExposure)}`]);
  }
  return { name: "Results", widths: [38, 18, 18, 18, 18, 18, 11, 15, 60], rows: [...rows, ...otherRows(note)] };
}
