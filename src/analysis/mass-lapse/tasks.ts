import { drawReplicates, type Draws, type Replicate } from "../../methods/mass-lapse/bootstrap.js";
import { BootstrapIntervals, type FigureSpec } from "../../methods/mass-lapse/intervals.js";
import { tailReport } from "../../methods/mass-lapse/report.js";
import { type TailSample, thresholdAt } from "../../methods/mass-lapse/sample.js";
import { type SelectionSpec, selectTerms } from "../../methods/mass-lapse/selection.js";
import type { RowGroup } from "../../methods/mass-lapse/summaries.js";
import { fitTail, type TailModel } from "../../methods/mass-lapse/tail-model.js";
import type { TailTerms } from "../../methods/mass-lapse/terms.js";
import { diagnose, tryThreshold } from "../../methods/mass-lapse/threshold.js";
import { isUnavailable, valueOrNull } from "../../methods/unavailable.js";
import { defineTask, type OnProgress } from "../../runtime/task.js";

/** A fit takes milliseconds, so each task repeats it rather than be sent its result. */
export interface ModelInput {
  readonly sample: TailSample;
  readonly threshold: number;
  readonly terms: TailTerms;
}

function refit({ sample, threshold, terms }: ModelInput): TailModel {
  const model = fitTail(sample, threshold, terms);
  if (isUnavailable(model)) throw new Error(`A model that had a fit has none: ${model.message}`);
  return model;
}

export const fitTask = defineTask(import.meta.url, "fitTask", (input: ModelInput & { figures: FigureSpec }) => {
  const { sample, threshold, terms, figures } = input;
  const model = fitTail(sample, threshold, terms);
  return {
    ...diagnose(sample, threshold, model),
    report: isUnavailable(model) ? null : tailReport(model, sample, figures),
  };
});

export const scanTask = defineTask(
  import.meta.url,
  "scanTask",
  ({ sample, levels, terms }: { sample: TailSample; levels: readonly number[]; terms: TailTerms }) =>
    levels.map((level) => tryThreshold(sample, level, terms)),
);

export const selectTask = defineTask(
  import.meta.url,
  "selectTask",
  ({ sample, level, spec }: { sample: TailSample; level: number; spec: SelectionSpec }, onProgress: OnProgress) => {
    const onStep = (done: number, total: number) => onProgress({ stage: "selecting terms", done, total });
    const selection = selectTerms(sample, thresholdAt(sample, level), spec, onStep);
    const trial = tryThreshold(sample, level, isUnavailable(selection) ? selection : selection.terms);
    return { ...trial, tests: valueOrNull(selection)?.tests ?? [] };
  },
);

export const drawTask = defineTask(import.meta.url, "drawTask", (input: ModelInput & { draws: Draws }) =>
  drawReplicates(input.sample, refit(input), input.draws),
);

interface IntervalInput extends ModelInput {
  readonly replicates: readonly Replicate[];
  readonly figures: FigureSpec;
  readonly group: RowGroup;
  /** Whether each of the group's rows gets intervals of its own. */
  readonly withRows: boolean;
}

export const intervalTask = defineTask(import.meta.url, "intervalTask", (input: IntervalInput) => {
  const intervals = new BootstrapIntervals(input.sample, refit(input), input.replicates, input.figures);
  const rows = input.withRows ? input.group.rows : [];
  return { median: intervals.ofMedian(input.group), rows: rows.map((row) => intervals.ofRow(row)) };
});
