import { type BootstrapChoice, lapseBootstrap } from "../../analysis/mass-lapse/bootstrap.js";
import { lapseSelection, type SelectionChoice } from "../../analysis/mass-lapse/selection.js";
import { defineJob, type JobKind } from "../job.js";

export const lapseBootstrapJob = defineJob({
  name: "LAPSE_BOOTSTRAP",
  description: "Bootstrap intervals of a lapse tail. Its result is `lapseBootstrap`.",
  run: (choice: BootstrapChoice, { snapshot }) => lapseBootstrap(snapshot, choice),
});

export const lapseSelectionJob = defineJob({
  name: "LAPSE_SELECTION",
  description: "Forward selection of a lapse tail's terms and threshold. Its result is `lapseSelection`.",
  run: (choice: SelectionChoice, { snapshot }) => lapseSelection(snapshot, choice),
});

export const LAPSE_JOBS: readonly JobKind[] = [lapseBootstrapJob, lapseSelectionJob];
