import { count } from "../../math/format.js";
import { basesOf, widthOf } from "../../methods/mass-lapse/design.js";
import { noClassicFit } from "../../methods/mass-lapse/diagnostics.js";
import type { FigureSpec } from "../../methods/mass-lapse/intervals.js";
import { atMostOne, between, probability } from "../../methods/ranges.js";
import type { TailReport } from "../../methods/mass-lapse/report.js";
import { cellsOf, thresholdAt } from "../../methods/mass-lapse/sample.js";
import { FEWEST_EXCEEDANCES } from "../../methods/mass-lapse/severity.js";
import { mapTerms, PARAMETERS, parseTerm, type TailTerms, type Term } from "../../methods/mass-lapse/terms.js";
import {
  chooseThreshold,
  type Diagnostics,
  isAccepted,
  THRESHOLD_LEVELS,
  type ThresholdTrial,
} from "../../methods/mass-lapse/threshold.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { threads } from "../../runtime/threads.js";
import { cached, type Snapshot } from "../snapshot.js";
import { lapsePanel, type LapsePanel, type PanelChoice } from "./panel.js";
import { fitTask, scanTask } from "./tasks.js";
import { unusedByMetrics } from "../metrics/assumption-uses.js";

export const TAIL_VERSION = "1";
const LARGEST_THRESHOLD = 1e18;

export const DEFAULT_LEVEL = 0.995;
export const DEFAULT_SHOCK = 0.4;
export const MOST_COEFFICIENTS = 60;
export const MOST_THRESHOLD_LEVELS = 40;

export interface FigureChoice extends PanelChoice {
  readonly level?: number | null;
  readonly shock?: number | null;
}

export interface TailChoice extends FigureChoice {
  readonly terms?: { readonly [P in keyof TailTerms]?: readonly string[] | null } | null;
  /** With neither, the threshold is chosen from a scan. */
  readonly thresholdLevel?: number | null;
  readonly threshold?: number | null;
}

/** A tail model of a panel, fitted or not. */
export interface LapseTail extends Omit<Diagnostics, "threshold">, FigureSpec {
  readonly snapshot: Snapshot;
  readonly choice: TailChoice;
  readonly panel: LapsePanel;
  readonly askedTerms: TailTerms;
  readonly thresholdLevel: number | null;
  readonly threshold: number | null;
  readonly report: TailReport | null;
  readonly warnings: readonly string[];
}

/** Caches a result that depends on nothing but the panel's sample and `inputs`. */
export function cachedFor<T>(
  { snapshot, panel }: { snapshot: Snapshot; panel: LapsePanel },
  method: string,
  inputs: unknown,
  compute: () => Promise<T>,
): Promise<T> {
  const byRows = cached({ method, reads: [], version: TAIL_VERSION }, (_store, _key: unknown) => compute());
  return byRows(snapshot, [panel.hash, inputs]);
}

export function figureSpec(choice: FigureChoice, { isRate }: LapsePanel): FigureSpec {
  const shock = choice.shock ?? DEFAULT_SHOCK;
  return {
    level: probability("level", choice.level ?? DEFAULT_LEVEL),
    shock: isRate ? between("shock", shock, 0, 1) : shock,
    isRate,
  };
}

/** Ascending and distinct. */
export function checkThresholdLevels(given?: readonly number[] | null): number[] {
  const levels = [...new Set(given ?? THRESHOLD_LEVELS)].sort((a, b) => a - b);
  between("The number of threshold levels", levels.length, 1, MOST_THRESHOLD_LEVELS);
  return levels.map((level) => between("thresholdLevel", level, 0, 1));
}

/** Refuses text where a term needs numbers, and a parameter with more coefficients than the limit. */
export function checkTerms(terms: readonly Term[], of: string, { sample }: LapsePanel): void {
  for (const { kind, variable } of terms) {
    if (kind === "factor" || !cellsOf(sample.variables, variable).some((cell) => typeof cell === "string")) continue;
    throw new Refusal(`${variable} holds text, so it can only be a factor: write factor(${variable}).`);
  }
  between(`The number of coefficients of ${of}`, widthOf(basesOf(terms, sample.variables)), 1, MOST_COEFFICIENTS);
}

export async function massLapse(snapshot: Snapshot, choice: TailChoice): Promise<LapseTail> {
  const terms = mapTerms(choice.terms ?? {}, parseTerm);
  for (const name of PARAMETERS) between(`The number of terms of ${name}`, terms[name].length, 0, MOST_COEFFICIENTS);
  const variables = PARAMETERS.flatMap((name) => terms[name].map((term) => term.variable));
  return tailOfPanel(snapshot, await lapsePanel(snapshot, choice, variables), choice);
}

/** The panel must have every variable of the choice's terms. */
export async function tailOfPanel(snapshot: Snapshot, panel: LapsePanel, choice: TailChoice): Promise<LapseTail> {
  atMostOne(choice, "threshold", "thresholdLevel");
  const terms = mapTerms(choice.terms ?? {}, parseTerm);
  for (const name of PARAMETERS) checkTerms(terms[name], name, panel);
  const figures = figureSpec(choice, panel);
  const asked = { snapshot, choice, panel, askedTerms: terms, ...figures };
  const given = givenThreshold(choice, panel);
  if (panel.unavailable) return { ...asked, ...withoutFit(panel.unavailable) };

  const { thresholdLevel, threshold } = given ?? chooseThreshold(await thresholdScan(asked));
  const input = { threshold, terms, figures };
  const fit = await cachedFor(asked, "lapse-tail", input, () =>
    threads.run(fitTask, { ...input, sample: panel.sample }),
  );
  const variables = PARAMETERS.flatMap((name) => terms[name].map((term) => term.variable));
  const unused = unusedByMetrics([choice.metric ?? [], variables].flat(), choice.assumptions);
  const warnings = [...warningsOf(panel, terms, fit), ...unused];
  return {
    ...asked,
    ...fit,
    unavailable: fit.unavailable && withSizeAdvice(fit.unavailable, panel),
    thresholdLevel,
    warnings,
  };
}

/** Where the whole sample is too small, neither a lower threshold nor fewer terms would help. */
function withSizeAdvice(why: Unavailable, { metric, keys, filters }: LapsePanel): Unavailable {
  if (why.reason !== "TOO_FEW_EXCEEDANCES" || keys.length > FEWEST_EXCEEDANCES) return why;
  const leftOut = filters
    .filter(({ droppedInsurerIds }) => droppedInsurerIds.length > 0)
    .map(
      ({ droppedInsurerIds, description }) =>
        ` This rule leaves out ${count(droppedInsurerIds.length, "insurer")}: ${description}`,
    );
  const size =
    `The sample has ${count(keys.length, "insurer-year")} with ${metric}, and a tail needs at least ${FEWEST_EXCEEDANCES} above its threshold. ` +
    "Load the statements of more insurers, or a table of lapse rates.";
  return { ...why, message: size + leftOut.join("") };
}

function givenThreshold({ threshold, thresholdLevel }: TailChoice, { isRate, sample }: LapsePanel) {
  if (typeof threshold === "number") {
    const [lowest, highest] = isRate ? [0, 1] : [-LARGEST_THRESHOLD, LARGEST_THRESHOLD];
    return { threshold: between("threshold", threshold, lowest, highest), thresholdLevel: null };
  }
  if (typeof thresholdLevel !== "number") return null;
  return { threshold: thresholdAt(sample, between("thresholdLevel", thresholdLevel, 0, 1)), thresholdLevel };
}

function withoutFit(unavailable: Unavailable) {
  const nothing = { thresholdLevel: null, threshold: null, meanExcess: null, terms: null, andersonDarling: null };
  return { ...nothing, exceedances: 0, classic: noClassicFit(unavailable), report: null, warnings: [], unavailable };
}

/** The same terms at each threshold level. */
export async function thresholdScan(
  tail: Pick<LapseTail, "snapshot" | "panel" | "askedTerms">,
  given?: readonly number[] | null,
): Promise<ThresholdTrial[]> {
  const input = { levels: checkThresholdLevels(given), terms: tail.askedTerms };
  if (tail.panel.unavailable) return [];
  return cachedFor(tail, "lapse-scan", input, () => threads.run(scanTask, { ...input, sample: tail.panel.sample }));
}

function warningsOf(panel: LapsePanel, asked: TailTerms, fit: Diagnostics & Pick<LapseTail, "report">): string[] {
  const dropped = panel.missing.map(
    ({ variable, rowCount, example }) =>
      `Dropped ${count(rowCount, "row")} without ${variable}. The first: ${example.message}`,
  );
  if (!fit.report) return dropped;
  const capped = fit.report.rows.filter((row) => row.capped).length;
  const misfit = `A² is ${fit.andersonDarling?.toFixed(2)}, above 1: the excesses do not look generalised Pareto at this threshold.`;
  return [
    ...dropped,
    panel.mixed &&
      "The rows are of several currencies, whose markets define lapses and size differently. Choose a currency.",
    !isAccepted(fit) && misfit,
    asked.rho.length > 0 &&
      fit.terms?.rho.length === 0 &&
      "Fewer than 10 rows are at or below the threshold, so rho has no terms.",
    fit.report.irregular?.message,
    capped > 0 && `The quantile of ${count(capped, "row")} is above 1 and is reported as 1.`,
  ].filter((warning) => typeof warning === "string");
}
