import { type CurvesOnDate, passThrough } from "../../methods/annuities/pass-through.js";
import { defineTask } from "../../runtime/task.js";

// Apart from the other tasks, so that a thread that only fits curves never loads the regression engine.
export const passThroughTask = defineTask(
  import.meta.url,
  "passThroughTask",
  (input: { dates: readonly CurvesOnDate[]; horizons: readonly number[]; levelInteraction: boolean }) =>
    input.horizons.map((horizon) => passThrough(input.dates, horizon, input.levelInteraction)),
);
