import type { FilterStep } from "../../../methods/mass-lapse/filters.js";
import type { Unavailable } from "../../../methods/unavailable.js";
import { chooseInsurers } from "../../choose-insurers.js";
import { withClient } from "../../client.js";
import { command } from "../../flags.js";
import { formatTable } from "../../table.js";
import { print, printJson } from "../../terminal.js";
import { variablesFor } from "../../variables.js";
import { PANEL_TYPES, type PanelFlags, panelIn, withPanel } from "./model-flags.js";
import { digits, printOutcome } from "./print-tail.js";

const { declared, passed } = variablesFor(PANEL_TYPES);

const QUERY = `query (${declared}) {
  lapseSample(${passed}) {
    candidateInsurers candidateRows insurerCount observations mean median unavailable { reason message }
    filters { filter description insurerCount rowCount droppedInsurerIds }
  }
}`;

interface Sample {
  candidateInsurers: number;
  candidateRows: number;
  insurerCount: number;
  observations: number;
  mean: number | null;
  median: number | null;
  unavailable: Unavailable | null;
  filters: FilterStep[];
}

function printSample(sample: Sample): void {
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
  command("lapse-sample", "print what each filter leaves of the lapse rates"),
).action((flags: PanelFlags) =>
  withClient(flags, async (client) => {
    await chooseInsurers(client, undefined, flags.asOf);
    const { lapseSample } = await client.request<{ lapseSample: Sample }>(QUERY, {
      ...panelIn(flags),
      asOf: flags.asOf,
    });
    return flags.json ? printJson(lapseSample) : printSample(lapseSample);
  }),
);
