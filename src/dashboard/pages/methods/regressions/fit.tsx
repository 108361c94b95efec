// A fitted regression, as the form and the studies both show it.
import { graphql, type Part, type ResultOf } from "../../../../requests/graphql.js";
import { counted, NUMBER, whole, words } from "../../../format.js";
import { Facts } from "../../../ui/card.js";
import { Warnings } from "../../../ui/notices.js";
import type { Column } from "../../../ui/table.js";

export const FIT = graphql(`
  fragment Fit on Regression {
    observationCount r2 withinR2 vcov droppedTerms warnings unavailable { message }
    droppedRows { filtered missing zeroWeight singleton } fixedEffects { name groupCount } clusters { name groupCount }
    firstStages { endogenous f } coefficients { term estimate standardError pValue low high }
  }`);

type Fit = ResultOf<typeof FIT>;
export type Coefficient = Part<Fit, "coefficients">;

export const VCOVS = new Map([
  ["IID", "Classical"],
  ["HC1", "Robust (HC1)"],
  ["CLUSTER", "Clustered"],
  ["NEWEY_WEST", "Newey–West"],
  ["DRISCOLL_KRAAY", "Driscoll–Kraay"],
]);

const P_VALUE = { ...NUMBER, format: (p: number) => (p < 0.001 ? "< 0.001" : p.toFixed(3)) };

export const COEFFICIENT_COLUMNS: Column<Coefficient>[] = [
  { title: "Term", value: (row) => row.term },
  { title: "Estimate", value: (row) => row.estimate, unit: NUMBER },
  { title: "Standard error", value: (row) => row.standardError, unit: NUMBER, why: () => "Its variance is zero." },
  { title: "p", value: (row) => row.pValue, unit: P_VALUE },
  { title: "95% from", minor: true, value: (row) => row.low, unit: NUMBER },
  { title: "95% to", minor: true, value: (row) => row.high, unit: NUMBER },
];

const listed = (groupings: Fit["clusters"]) =>
  groupings.map(({ name, groupCount }) => `${name} (${counted(groupCount, "group")})`).join(", ");

export function FitFacts({ fit }: { fit: Fit }) {
  if (fit.unavailable) return null;
  const dropped = Object.entries(fit.droppedRows).flatMap(([cause, rows]) =>
    rows > 0 ? `${whole(rows)} ${words(cause).toLowerCase()}` : [],
  );
  const stages = fit.firstStages.map(
    ({ endogenous, f }) => `${endogenous}: ${f === null ? "exact fit" : NUMBER.format(f)}`,
  );
  return (
    <>
      <Warnings warnings={fit.warnings} />
      <Facts
        facts={[
          ["Rows used", whole(fit.observationCount)],
          ["Rows dropped", dropped.join(", ")],
          ["R²", fit.r2?.toFixed(3)],
          ["R² within", fit.withinR2?.toFixed(3)],
          ["Standard errors", VCOVS.get(fit.vcov)],
          ["Clusters", listed(fit.clusters)],
          ["Fixed effects", listed(fit.fixedEffects)],
          ["First-stage F", stages.join(", ")],
          ["Collinear terms", fit.droppedTerms.join(", ")],
        ]}
      />
    </>
  );
}
