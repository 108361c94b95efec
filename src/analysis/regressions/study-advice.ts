import { count } from "../../math/format.js";
import type { FailedFit } from "../../methods/regressions/index.js";
import { loadInsurers, loadInsurerYears } from "../facts/insurers.js";
import type { Snapshot } from "../snapshot.js";
import { GERMAN_STUDIES } from "./studies.js";
import type { ParameterValues, Study } from "./study.js";

const TOO_SMALL = ["EMPTY_SAMPLE", "TOO_FEW", "NO_VARIATION"];

const OF_GERMANY = "This study is of German insurers, and needs figures that a US statement does not hold.";

/** Why a study cannot be fitted, with what would change that. Its user did not write the formula, so the fit's own reason does not help. */
export async function adviseOnStudy(
  snapshot: Snapshot,
  study: Study,
  parameters: ParameterValues,
  fit: FailedFit,
): Promise<string> {
  const [insurers, yearsOf] = await Promise.all([loadInsurers(snapshot), loadInsurerYears(snapshot)]);
  const years = [...new Set([...yearsOf.values()].flat())];
  if (years.length === 0) return fit.message;
  const onlyUs = [...yearsOf.keys()].every((id) => insurers.get(id)?.currency === "USD");
  if (fit.reason === "MISSING_INPUT" && onlyUs && GERMAN_STUDIES.includes(study))
    return `${OF_GERMANY}\n${fit.message}`;

  const [first, last] = [Math.min(...years), Math.max(...years)];
  const span = first === last ? `${first}` : `${first} to ${last}`;
  const outside = Object.entries(parameters)
    .filter(([name, value]) => /year$/i.test(name) && (Number(value) < first || Number(value) > last))
    .map(([name, value]) => `${name} is ${value}, but the store covers ${span}. Choose one of its years.`);
  if (!TOO_SMALL.includes(fit.reason)) return fit.message;
  if (outside.length > 0) return outside.join("\n");

  const lacking = fit.droppedRows.missingBy.flatMap(({ variable, rows }) => {
    const need = study.needs?.[variable];
    return need ? `${variable} is missing in ${count(rows, "row")}. It needs: ${need}` : [];
  });
  const size =
    `The study compares many insurers over many years, and the store has ${count(yearsOf.size, "insurer")} for ${span}. ` +
    "Load more insurers or more years.";
  return [fit.message, ...lacking, ...(fit.droppedRows.filtered > 0 && fit.observations === 0 ? [] : [size])].join(
    "\n",
  );
}
