import { sumBy } from "../../math/sum.js";
import { CLASS_LABELS, decimal, outcome, shareInWords } from "../../requests/exposure-words.js";
import { capitalised, label, plainWords } from "../../requests/plain-words.js";
import { longDate, moveStart } from "../basis.js";
import { adverseScenario, type Exposure, type Note, scenarioAt, USUAL_SHIFT } from "../note.js";
import { moveInWords } from "./exposure-sections.js";
import { clipped, type Markup, missing, paragraph, section, small, table } from "./markup.js";
import type { Scale } from "./scale.js";

const MOST_COLUMNS = 5;
const MOST_CLASSES = 3;

function unavailable(note: Note, what: string, why?: { message: string } | null): Markup {
  const isSaid = why?.message === note.attempt?.unavailable?.message;
  if (!why || isSaid)
    return missing(`The ${what} needs ${isSaid && why ? "the same inputs as the answer" : "the whole statement"}.`);
  return missing(`No ${what}. ${clipped(plainWords(why.message), 260)}`);
}

/** One insurer's years, or this year of the largest members: capital does not add up over a parent and its subsidiary. */
function figureColumns({ members, year }: Note) {
  if (members.length > 1)
    return members.slice(0, MOST_COLUMNS).map(({ id }) => ({ id, year, heading: clipped(id, 10) }));
  const years = Array.from({ length: MOST_COLUMNS }, (_, i) => year - MOST_COLUMNS + 1 + i);
  return years.map((each) => ({ id: members[0].id, year: each, heading: String(each) }));
}

const FILED = ["assetsBook", "bonds", "mortgageLoans", "liabilitiesBook", "lifeReserve", "surplus"];

/** What there is to show of a balance sheet that cannot be valued. */
export function asFiledSection(note: Note, scale: Scale): Markup {
  const columns = figureColumns(note).filter(({ id, year }) =>
    FILED.some((name) => note.figure(id, name, year) !== null),
  );
  if (columns.length === 0)
    return section("The balance sheet", missing("Load the statement's Assets and Liabilities pages."));
  const rows = FILED.map((name) => ({
    cells: [capitalised(label(name)), ...columns.map(({ id, year }) => scale.amount(note.figure(id, name, year)))],
  }));
  return section(
    `The balance sheet as filed, ${scale.unit}`,
    table(["Line", ...columns.map(({ heading }) => heading)], rows),
  );
}

export function capitalSection(note: Note, scale: Scale): Markup {
  const columns = figureColumns(note).flatMap(({ id, year, heading }) => {
    const [surplus, capital, required, filed] = ["surplus", "adjustedCapital", "controlLevelCapital", "rbcRatio"].map(
      (name) => note.figure(id, name, year),
    );
    const ratio = filed ?? (capital !== null && required !== null && required > 0 ? capital / required : null);
    return capital === null && ratio === null && note.members.length === 1
      ? []
      : { year, heading, surplus, capital, required, ratio };
  });
  if (columns.every(({ capital, ratio }) => capital === null && ratio === null))
    return section("Capital", missing("Load the statement's Five-Year Historical Data."));
  const row = (name: string, cell: (column: (typeof columns)[number]) => string) => ({
    cells: [name, ...columns.map(cell)],
  });
  const percent = (ratio: number | null, factor: number) => (ratio === null ? "–" : `${decimal(factor * ratio)}%`);
  const single = note.members.length === 1;
  const capital = single ? note.figure(note.members[0].id, "adjustedCapital") : null;
  const worse = note.exposure && adverseScenario(note.exposure);
  return section(
    `Capital, ${scale.unit}`,
    table(
      [single ? "Year" : "Company", ...columns.map(({ heading }) => heading)],
      [
        row("Surplus", ({ surplus }) => scale.amount(surplus)),
        row("Adjusted capital", ({ capital }) => scale.amount(capital)),
        row("Control level", ({ required }) => scale.amount(required)),
        { ...row("RBC ratio", ({ ratio }) => percent(ratio, 100)), total: true },
        row("As usually quoted", ({ ratio }) => percent(ratio, 50)),
      ],
    ),
    paragraph(
      worse &&
        worse.change < 0 &&
        capital !== null &&
        capital > 0 &&
        `The loss from ${moveInWords(worse)} equals ${shareInWords(-worse.change / capital)} of adjusted capital.`,
      "Statutory capital holds most bonds at cost, so a loss in market value reaches it only as they are sold.",
    ),
    small([
      "The RBC ratio is total adjusted capital over the authorized control level. Companies usually quote half of it.",
      !single && " A parent's capital includes its subsidiaries', so the columns do not add up.",
      note.members.length > MOST_COLUMNS && ` These are the ${MOST_COLUMNS} largest members.`,
    ]),
  );
}

/** From the statement's own columns for last year. Those of several insurers would count subsidiaries twice. */
function filedChanges(note: Note, scale: Scale): Markup[] {
  const { members, year } = note;
  const rows = FILED.flatMap((name) => {
    const [before, after] = [year - 1, year].map((each) => note.figure(members[0].id, name, each));
    if (before === null || after === null) return [];
    return {
      cells: [capitalised(label(name)), scale.amount(before), scale.amount(after), scale.change(after - before)],
    };
  });
  return members.length > 1 || rows.length === 0
    ? []
    : [table([`As filed, ${scale.unit}`, year - 1, year, "Change"], rows)];
}

function lastYear(note: Note, { changeFromLastYear }: Exposure, scale: Scale): Markup[] {
  const { fromYear, netAssets, scenario, warnings, unavailable: why } = changeFromLastYear;
  if (!netAssets || !scenario) {
    const lacksCurve = why?.reason === "NO_CURVE";
    const advice = `Load the ${lacksCurve ? "year-end curve" : "statement"} for ${fromYear} to see how the risk changed.`;
    return [...filedChanges(note, scale), missing(advice)];
  }
  const largest = scenario.classes
    .filter(({ change }) => change !== 0)
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change))
    .slice(0, MOST_CLASSES)
    .map(({ name }) => name);
  type Part = typeof scenario;
  const row = (name: string, pick: (part: Part) => number) => ({
    cells: [name, scale.change(pick(netAssets)), scale.change(pick(scenario))],
  });
  const among = (isShown: (name: (typeof largest)[number]) => boolean) => (part: Part) =>
    sumBy(part.classes, ({ name, change }) => (isShown(name) ? change : 0));
  const end = (year: number, when: "before" | "after") => ({
    cells: [`End of ${year}`, scale.amount(netAssets[when]), scale.change(scenario[when])],
    total: true,
  });
  const rows = [
    end(fromYear, "before"),
    row("The year's move in rates", ({ curve }) => curve),
    ...largest.map((name) =>
      row(
        CLASS_LABELS[name],
        among((each) => each === name),
      ),
    ),
    row(
      "All other classes",
      among((each) => !largest.includes(each)),
    ),
    end(note.year, "after"),
  ];
  return [
    table([scale.unit, "Net assets", "Gain at +100 bp"], rows),
    ...warnings.map((warning) => small(plainWords(warning))),
  ];
}

function sinceYearEnd(note: Note, { since, surplus }: Exposure): Markup {
  if (since === null) return missing("Use a curve in place of the flat rate to see the change since year-end.");
  const latest = since.at(-1);
  if (!latest) return missing(`Load a later curve, up to March ${note.year + 2}, to see the change since.`);
  const share = surplus > 0 ? `, or ${shareInWords(Math.abs(latest.change) / surplus)} of surplus` : "";
  return paragraph(
    `The move in rates from ${moveStart(note)} to ${longDate(latest.date)} has brought ${outcome(latest.change, note.currency)}${share},`,
    "on the balance sheet as it was filed.",
  );
}

export function changeSection(note: Note, scale: Scale): Markup {
  const { exposure } = note;
  return section(
    "Changes from last year and since year-end",
    exposure
      ? [lastYear(note, exposure, scale), sinceYearEnd(note, exposure)]
      : missing("These changes need the same inputs as the answer."),
  );
}

const years = (value: number) => decimal(value, 1);
const between = (range?: { low: number; high: number } | null) =>
  range ? ` (range ${years(range.low)} to ${years(range.high)})` : "";

function liabilityDuration(note: Note): Markup {
  const estimate = note.result.portfolio.liabilities.at(0);
  if (!estimate) return missing("Load the statement's Exhibit 5 for the liability duration.");
  const { duration, range, coverage, provenance } = estimate;
  if (duration === null) return unavailable(note, "liability duration", estimate.unavailable);
  return paragraph(
    `By the method of Huber (2022), the reserves of Exhibit 5 have a duration of ${years(duration)} years${between(range)},`,
    `${provenance.basis === "NET" ? "after" : "before"} reinsurance.`,
    coverage !== null && `That covers ${shareInWords(coverage)} of the reserve.`,
    note.overInsurers(estimate.valuedInsurerCount),
  );
}

/** The reserves and deposits of an exposure, which the study's liability duration stands for. */
function policyDuration({ classes }: Exposure): number | null {
  const policies = classes.filter(({ side, name }) => side === "LIABILITIES" && name !== "OTHER_LIABILITIES");
  const value = sumBy(policies, (each) => each.value);
  return value > 0 ? (10_000 * sumBy(policies, ({ dv01 }) => dv01)) / value : null;
}

function studyGap(note: Note): Markup[] {
  const found = note.result.portfolio.gaps.at(0);
  const { gap = null, assetDuration = null, liabilityDuration = null } = found ?? {};
  if (!found || gap === null || assetDuration === null || liabilityDuration === null)
    return [unavailable(note, "duration gap", found?.unavailable)];
  const { assets, liabilities, range, scenario, valuedLiabilityShare: share } = found;
  const weight =
    assets && liabilities !== null ? ` years times ${decimal(liabilities / assets, 2)}, their ratio to assets` : "";
  const change = scenario.netAssetChange;
  const own = note.exposure && scenarioAt(note.exposure, USUAL_SHIFT).change;
  const result = paragraph(
    `The study's duration gap is ${years(gap)} years${between(range?.gap)}: assets at ${years(assetDuration)} years,`,
    `less liabilities at ${years(liabilityDuration)}${weight}.`,
    note.overInsurers(found.insurerCount),
    change !== null &&
      `By that method a rise of 100 bp brings ${outcome(change, note.currency)}` +
        (own === undefined ? "." : `, where this note finds ${outcome(own, note.currency)}.`),
  );
  if (!note.exposure) return [result];
  const policies = policyDuration(note.exposure);
  const why = paragraph(
    "They differ because the study lets bonds represent all assets, and the Exhibit 5 positions that it can value",
    `${share === null ? "" : `(${shareInWords(share)} of liabilities) `}represent all liabilities.`,
    "This note takes each class by itself, runs annuities off at the pace that the statement shows, and lets credited rates follow the market.",
    policies !== null && `Its reserves and deposits have a duration of ${years(policies)} years.`,
  );
  return [result, why];
}

export function durationSection(note: Note): Markup {
  return section("The liability duration and the study's gap", liabilityDuration(note), studyGap(note));
}
