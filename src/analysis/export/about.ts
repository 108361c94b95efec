import type { ExportAbout, ExportCell } from "../../formats/export/export-table.js";
import { ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";
import { withDefaults } from "../../methods/liabilities/assumptions.js";
import { PACKAGE } from "../../runtime/package-files.js";
import { ACCOUNTING_METHOD } from "../accounting/estimate.js";
import { ANNUITY_METHOD_VERSION } from "../annuities/annuity-curve.js";
import { ASSET_METHOD } from "../assets/estimate.js";
import { CRITICAL_RATE_METHOD } from "../critical-rates/estimate.js";
import { EXPOSURE_METHOD } from "../exposure/method.js";
import { GAP_METHOD, onNetBasis } from "../gaps/estimate.js";
import { METHOD_VERSION } from "../liabilities/decay.js";
import { findMetric, loadCatalogue } from "../metrics/catalogue.js";
import type { Snapshot } from "../snapshot.js";
import type { ExportChoice } from "./export-choice.js";

export const METHOD_VERSIONS = {
  liabilities: METHOD_VERSION,
  assets: ASSET_METHOD.version,
  gaps: GAP_METHOD.version,
  exposure: EXPOSURE_METHOD.version,
  accounting: ACCOUNTING_METHOD.version,
  criticalRates: CRITICAL_RATE_METHOD.version,
  annuities: ANNUITY_METHOD_VERSION,
};

function under(prefix: string, values: Readonly<Record<string, ExportCell>>): ExportAbout {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [`${prefix}.${name}`, value]));
}

function parametersGiven({ assumptions: _assumptions, ...choice }: ExportChoice) {
  const given = Object.entries(choice).filter(([name]) => !(name in ASSUMPTIONS));
  return Object.fromEntries(
    given.map(([name, value]) => [name, String(value ?? "")]).filter(([, text]) => text !== ""),
  );
}

/** All that a reader needs to make the same table again. It holds no time, so the same request gives the same bytes. */
export async function describeExport(
  snapshot: Snapshot,
  table: string,
  choice: ExportChoice,
  warnings: readonly string[],
): Promise<ExportAbout> {
  const { assumptions, metrics } = choice;
  const catalogue = await loadCatalogue(snapshot);
  const descriptions = metrics.map((name) => [name, findMetric(catalogue, name)?.description ?? null] as const);
  return {
    version: PACKAGE.version,
    table,
    revision: snapshot.revision,
    simulated: snapshot.simulated,
    ...under("parameter", parametersGiven(choice)),
    ...under("assumption", withDefaults(assumptions)),
    ...(table === "observations" && { "assumption.basisOfGap": onNetBasis(assumptions).basis }),
    ...under("method", METHOD_VERSIONS),
    ...under("metric", Object.fromEntries(descriptions)),
    ...(warnings.length > 0 && { warnings: warnings.join(" ") }),
  };
}
