import { createHash } from "node:crypto";
import type { ExportBody } from "../../formats/export/export-table.js";
import { WRITERS } from "../../formats/export/writers.js";
import { PACKAGE } from "../../runtime/package-files.js";
import { Refusal } from "../../runtime/refusal.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import type { Analysis } from "../analysis.js";
import { choosePortfolio } from "../portfolio.js";
import { describeExport, METHOD_VERSIONS } from "./about.js";
import { cashFlowsTable } from "./cash-flows.js";
import { decaySampleTable } from "./decay-sample.js";
import { parseExportChoice } from "./export-choice.js";
import { observationsTable } from "./observations.js";
import { positionsTable } from "./positions.js";
import { unusedChoices } from "./unused-choices.js";

const TABLES = new Map(
  Object.entries({
    observations: observationsTable,
    positions: positionsTable,
    "cash-flows": cashFlowsTable,
    "decay-sample": decaySampleTable,
  }),
);

export interface Export {
  readonly mediaType: string;
  readonly revision: number;
  readonly simulated: boolean;
  /** The parameters that have no effect. */
  readonly warnings: readonly string[];
  /** The same only for the same contents. Known before anything is computed. */
  readonly tag: string;
  /** Refuses a wrong request before the first byte. */
  readonly open: () => Promise<ExportBody>;
}

/** @param name Such as `observations.csv`. */
export async function prepareExport(analysis: Analysis, name: string, parameters: URLSearchParams): Promise<Export> {
  const [, subject = "", ending = ""] = /^(.*)\.(\w+)$/.exec(name) ?? [];
  const [table, writer] = [TABLES.get(subject), WRITERS.get(ending)];
  if (!table || !writer) {
    throw new Refusal(
      `There is no export "${name}". There are ${[...TABLES.keys()].join(", ")}, each as .${[...WRITERS.keys()].join(", .")}.`,
    );
  }
  const choice = parseExportChoice(parameters);
  const snapshot = await analysis.snapshot(choice.asOf);
  const inputs = [PACKAGE.version, METHOD_VERSIONS, snapshot.revision, snapshot.fingerprint(FACT_KINDS), name, choice];
  const warnings = unusedChoices(subject, choice);
  return {
    mediaType: writer.mediaType,
    revision: snapshot.revision,
    simulated: snapshot.simulated,
    warnings,
    tag: createHash("sha256").update(JSON.stringify(inputs)).digest("base64url").slice(0, 27),
    async open() {
      const rows = await table(await choosePortfolio(snapshot, choice), choice);
      return writer.write(rows, await describeExport(snapshot, subject, choice, warnings));
    },
  };
}
