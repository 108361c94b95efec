// What a note rests on, in the same words in both of its formats.
import { assumptionValue, SET_BY_LABELS, triedValues } from "../requests/exposure-words.js";
import { capitalised, label, plainWords } from "../requests/plain-words.js";
import type { NoteExposure, NoteSource } from "../requests/rate-note.js";
import type { Member, Note } from "./note.js";

const LONG_DATE = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

export const longDate = (date: string) => LONG_DATE.format(new Date(date));

export const SIMULATED = "Simulated data: the data behind this note is made up, in whole or in part.";

export function curveInWords({ attempt, result, year }: Note): string | null {
  const { flatRate, curveDate: chosen } = result.choice.assumptions;
  if (typeof flatRate === "number") return `a flat rate of ${assumptionValue(flatRate, "fraction")}`;
  const { curve, curveDate } = attempt?.provenance ?? {};
  if (!curve) return null;
  const name = curve === "UST" ? "US Treasury" : `“${curve}”`;
  if (curveDate) return `the ${name} curve of ${longDate(curveDate)}`;
  return `the average ${name} curve of ${chosen?.slice(0, 4) ?? year}`;
}

/** Where a move to a later curve starts: the year's end, unless the assumptions choose another curve. */
export function moveStart({ attempt, result }: Note): string {
  const date = attempt?.provenance.curveDate;
  if (!date) return "the year's average";
  return result.choice.assumptions.curveDate ? longDate(date) : "year-end";
}

export interface AssumptionRow {
  readonly name: string;
  readonly value: string;
  readonly setBy: string;
  /** The other values that the range tries. */
  readonly tried: string;
}

const DECAY_MODELS: Readonly<Record<string, string>> = {
  BLENDED: "blended",
  PANEL: "as loaded",
  PUBLISHED: "the study's",
  INSURER: "its own",
  FILED: "filed pace",
};

export function assumptionRows({ attempt, result }: Note): AssumptionRow[] {
  const { assumptions, model } = result.choice;
  const rows = (attempt?.assumptions ?? []).map((each) => ({
    name: capitalised(label(each.name)),
    value: each.value === null ? "by member" : assumptionValue(each.value, each.unit),
    setBy: SET_BY_LABELS[each.origin],
    tried: triedValues(each),
  }));
  const add = (name: string, value: string, given: unknown) =>
    rows.push({ name, value, setBy: SET_BY_LABELS[(given ?? null) === null ? "DEFAULT" : "CALLER"], tried: "" });
  if (attempt) add("Surrenders respond to rates", attempt.dynamicSurrenders ? "yes" : "no", model.dynamicSurrenders);
  const decay = result.portfolio.liabilities.at(0)?.provenance.decayModel;
  const { decayProfile } = assumptions;
  const runOff = decayProfile ? `the imported profile ${decayProfile}` : decay && DECAY_MODELS[decay];
  if (decay && runOff) add("Run-off of Exhibit 5 lines", runOff, decayProfile ?? assumptions.decayModel);
  if (assumptions.imputeMissing) add("Lines with no table or rate", "valued", true);
  if (assumptions.inferFloating) add("Bonds that seem to float", "floating", true);
  if (assumptions.fitThrough) add("Run-off fitted through", String(assumptions.fitThrough), true);
  return rows;
}

/** A warning about less of the reserve than this is a lesser one. */
const LEAST_SHARE = 0.05;

/** The furthest-reaching first. */
export function noteWarnings({ attempt, members, result }: Note): { message: string; matters: boolean }[] {
  const details = result.portfolio.liabilities.at(0)?.warningDetails ?? [];
  const ofFilings = members.flatMap(({ id, filing }) =>
    (filing?.warnings ?? []).map((warning) => (members.length > 1 ? `${id}: ${warning}` : warning)),
  );
  const ofReserves = details
    .map(({ message, reserveShare }) => ({ message: `Exhibit 5: ${message}`, share: reserveShare ?? 1 }))
    .sort((a, b) => b.share - a.share);
  return [...[...(attempt?.warnings ?? []), ...ofFilings].map((message) => ({ message, share: 1 })), ...ofReserves].map(
    ({ message, share }) => ({ message: capitalised(plainWords(message)), matters: share >= LEAST_SHARE }),
  );
}

export type Input = NoteExposure["inputs"][number];

/** The exposure's inputs, then this year's other figures that the note shows. */
export function noteInputs({ attempt, members, result, year }: Note): Input[] {
  const inputs = attempt?.inputs ?? [];
  const listed = new Set(inputs.map(({ insurerId, name }) => `${insurerId} ${name}`));
  const others = result.figures.flatMap(({ insurerId, metric: name, value, source, ...row }) =>
    row.year === year && source && value !== null && !listed.has(`${insurerId} ${name}`)
      ? { insurerId, name, value, source, origin: "REPORTED" as const, formula: null }
      : [],
  );
  return members.flatMap(({ id }) => [...inputs, ...others].filter(({ insurerId }) => insurerId === id));
}

/** "p. 3", "pp. 14–15, 17" or "rows 2–9". Empty where no page or row is known. */
export function placesInWords(sources: readonly NoteSource[]): string {
  const inPdf = sources.some(({ page }) => page !== null);
  const numbers = new Set(sources.flatMap(({ page, row }) => (inPdf ? page : row) ?? []).sort((a, b) => a - b));
  const starts = [...numbers].filter((number) => !numbers.has(number - 1));
  const ends = [...numbers].filter((number) => !numbers.has(number + 1));
  const runs = starts.map((start, i) => (start === ends[i] ? start : `${start}–${ends[i]}`)).join(", ");
  if (numbers.size <= 1) return runs && `${inPdf ? "p." : "row"} ${runs}`;
  return `${inPdf ? "pp." : "rows"} ${runs}`;
}

/** Where a member's Exhibit 5 was read. */
export function exhibitSources({ filing }: Member): NoteSource[] {
  return filing ? (filing.positions?.map(({ source }) => source) ?? [filing.source]) : [];
}
