import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { chooseInsurers } from "../../choose-insurers.js";
import { withClient } from "../../client.js";
import { command } from "../../flags.js";
import { formatTable } from "../../table.js";
import { print, printJson } from "../../terminal.js";
import { type PanelFlags, panelIn, withPanel } from "./model-flags.js";
import { digits, printOutcome } from "./print-tail.js";

const QUERY = graphql(`
  query LapseSample(
    $metric: String, $from: Int, $to: Int, $group: String, $currency: String, $applyFilters: Boolean,
    $isRate: Boolean, $asOf: Int
  ) {
    lapseSample(
      metric: $metric, from: $from, to: $to, group: $group, currency: $currency, applyFilters: $applyFilters,
      isRate: $isRate, asOf: $asOf
    ) {
      candidateInsurers candidateRows insurerCount observations: observationCount mean median: p50 unavailable { reason message }
      filters { filter description insurerCount rowCount droppedInsurerIds }
    }
  }`);

function printSample(sample: Part<ResultOf<typeof QUERY>, "lapseSample">): void {
  const steps = [
    { description: "Before the filters.", insurerCount: sample.candidateInsurers, rowCount: sample.candidateRows },
    ...sample.filters,
    { description: "Rows with a usable value.", insurerCount: sample.insurerCount, rowCount: sample.observations },
  ];
  const table = formatTable(steps, [
    { title: "insurers", cell: (step) => step.insurerCount },
    { title: "rows", cell: (step) => step.rowCount },
    { title: "kept", cell: (step) => step.description, text: true },
  ]);
  print(`${table}\n`);
  if (!sample.unavailable) print(`Mean ${digits(sample.mean)}, median ${digits(sample.median)}`);
  printOutcome(sample);
}

export const lapseSampleCommand = withPanel(
  command("lapse-sample", "show how many lapse rates remain after each sample filter"),
).action((flags: PanelFlags) =>
  withClient(flags, async (client) => {
    await chooseInsurers(client, undefined, flags.asOf);
    const { lapseSample } = await client.request(QUERY, { ...panelIn(flags), asOf: flags.asOf });
    return flags.json ? printJson(lapseSample) : printSample(lapseSample);
  }),
);
