import { atMostOne, between, probability } from "../../methods/ranges.js";
import type { SelectionSpec } from "../../methods/mass-lapse/selection.js";
import { MAX_SPLINE_DF, parseTerm, type Term } from "../../methods/mass-lapse/terms.js";
import { chooseThreshold } from "../../methods/mass-lapse/threshold.js";
import { Refusal } from "../../runtime/refusal.js";
import { runEach } from "../../runtime/run-each.js";
import { threads } from "../../runtime/threads.js";
import { currentWork } from "../../runtime/work.js";
import type { Snapshot } from "../snapshot.js";
import { MOST_COVARIATES } from "./bootstrap.js";
import { lapsePanel, type PanelChoice } from "./panel.js";
import {
  cachedFor,
  checkTerms,
  type FigureChoice,
  figureSpec,
  type LapseTail,
  tailOfPanel,
  checkThresholdLevels,
} from "./tail.js";
import { selectTask } from "./tasks.js";

export const DEFAULT_SELECTION = {
  controls: ["shareIssued", "shareTerm", "yieldChange"],
  covariates: ["lapseSize", "year"],
  maxDf: 10,
  significance: 0.01,
};

export interface SelectionChoice extends FigureChoice {
  readonly controls?: readonly string[] | null;
  readonly covariates?: readonly string[] | null;
  readonly maxDf?: number | null;
  readonly significance?: number | null;
  readonly thresholdLevel?: number | null;
  readonly thresholdLevels?: readonly number[] | null;
}

/** Those of the default variables that any row has: German panels have no term share. */
async function available(snapshot: Snapshot, choice: PanelChoice, names: readonly string[]): Promise<string[]> {
  const panels = await Promise.all(names.map((name) => lapsePanel(snapshot, choice, [name])));
  return names.filter((_, i) => !panels[i].unavailable);
}

/** Everything that a selection needs, checked. Every candidate is fitted to the same rows. */
export async function planSelection(snapshot: Snapshot, choice: SelectionChoice) {
  atMostOne(choice, "thresholdLevel", "thresholdLevels");
  const levels = checkThresholdLevels(
    typeof choice.thresholdLevel === "number" ? [choice.thresholdLevel] : choice.thresholdLevels,
  );
  const spec: SelectionSpec = {
    controls: (choice.controls ?? (await available(snapshot, choice, DEFAULT_SELECTION.controls))).map(parseTerm),
    covariates: [...new Set(choice.covariates ?? (await available(snapshot, choice, DEFAULT_SELECTION.covariates)))],
    maxDf: between("maxDf", choice.maxDf ?? DEFAULT_SELECTION.maxDf, 1, MAX_SPLINE_DF),
    significance: probability("significance", choice.significance ?? DEFAULT_SELECTION.significance),
  };
  between("The number of controls", spec.controls.length, 0, MOST_COVARIATES);
  between("The number of covariates", spec.covariates.length, 0, MOST_COVARIATES);
  const controlled = spec.controls.map((term) => term.variable);
  const twice = spec.covariates.find((name) => controlled.includes(name));
  if (twice) throw new Refusal(`${twice} is both a control and a covariate. Name it once.`);

  const panel = await lapsePanel(snapshot, choice, [...controlled, ...spec.covariates]);
  const widest = spec.covariates.map((variable): Term => ({ kind: "spline", variable, df: spec.maxDf }));
  checkTerms([...spec.controls, ...widest], "the largest candidate", panel);
  figureSpec(choice, panel);
  return { snapshot, panel, levels, spec };
}

/** Forward selection at each threshold level, and the level that is then chosen. */
export async function lapseSelection(snapshot: Snapshot, choice: SelectionChoice) {
  const plan = await planSelection(snapshot, choice);
  const { panel, levels, spec } = plan;
  if (panel.unavailable)
    return { choice, thresholdLevel: null, terms: null, tests: [], thresholdScan: [], unavailable: panel.unavailable };
  const inputs = levels.map((level) => ({ sample: panel.sample, level, spec }));
  // With one level, the progress worth showing is that within it.
  const select = async () =>
    inputs.length === 1
      ? [await threads.run(selectTask, inputs[0], { onProgress: currentWork().onProgress })]
      : runEach(selectTask, inputs, "selecting at each threshold");
  const thresholdScan = await cachedFor(plan, "lapse-selection", [levels, spec], select);
  const { thresholdLevel, terms, tests, unavailable } = chooseThreshold(thresholdScan);
  return { choice, thresholdLevel, terms, tests, thresholdScan, unavailable };
}

export type LapseSelection = Awaited<ReturnType<typeof lapseSelection>>;

/** The selected model on the selection's own rows. Null if nothing was selected. */
export async function selectedTail(
  snapshot: Snapshot,
  { choice, thresholdLevel, terms }: LapseSelection,
): Promise<LapseTail | null> {
  if (!terms) return null;
  return tailOfPanel(snapshot, (await planSelection(snapshot, choice)).panel, { ...choice, thresholdLevel, terms });
}
