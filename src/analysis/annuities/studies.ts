import { yearOf } from "../../math/dates.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import type { Table } from "../../methods/regressions/index.js";
import { isUnavailable, type Unavailable, unavailable, valueOrNull } from "../../methods/unavailable.js";
import { threads } from "../../runtime/threads.js";
import { loadFigure } from "../facts/figures.js";
import { defineStudy, type Study } from "../regressions/study.js";
import type { Snapshot } from "../snapshot.js";
import { curveChoice } from "./annuity-curve.js";
import { curvesByInsurer } from "./insurer-curves.js";
import { spreadRowsTask } from "./spread-rows.js";
import { treasuryCurves } from "./spreads.js";
import { reading } from "../estimates/unused-settings.js";

const CONCENTRATION =
  "The states' Herfindahl indices of annuity sales, weighted by the insurer's premiums in each. Last year's is used.";
const NO_CURVES = unavailable(
  "MISSING_INPUT",
  "No insurer has an annuity curve. Import quotes, or insurers' published curves.",
);
const NO_CONCENTRATION = unavailable(
  "MISSING_INPUT",
  `Import a table of figures with marketConcentration. ${CONCENTRATION}`,
);

async function spreads(snapshot: Snapshot, assumptions: Assumptions, changes: boolean): Promise<Table | Unavailable> {
  const [byInsurer, figures] = await Promise.all([
    curvesByInsurer(snapshot, curveChoice(assumptions)),
    loadFigure(snapshot, "marketConcentration"),
  ]);
  const allDates = [...byInsurer.values()].flat().map(({ date }) => date);
  if (allDates.length === 0) return NO_CURVES;
  if (figures.size === 0) return NO_CONCENTRATION;
  const treasuryOn = await treasuryCurves(snapshot, assumptions.curve, allDates);
  const found = allDates.map(treasuryOn);
  if (found.every(isUnavailable)) return unavailable("MISSING_INPUT", found[0].message);
  const insurers = Array.from(byInsurer, ([insurer, curves]) => ({
    insurer,
    dates: curves.flatMap(({ date, curve: annuity }) => {
      const treasury = treasuryOn(date);
      const concentration = figures.get(insurer)?.get(yearOf(date) - 1)?.value ?? null;
      return isUnavailable(annuity) ? [] : { date, annuity, treasury: valueOrNull(treasury), concentration };
    }),
  }));
  return threads.run(spreadRowsTask, { insurers, changes });
}

function spreadStudy(form: "levels" | "changes", withRatings: boolean, estimate: number): Study {
  const slopes = withRatings ? "i(horizon, treasury) + i(rating, treasury)" : "i(horizon, treasury)";
  return defineStudy({
    name: `annuity-spread-${form}${withRatings ? "-by-rating" : ""}`,
    title: `The annuity spread on the Treasury rate times market concentration, in ${form}, with a slope for each horizon${withRatings ? " and rating" : ""}`,
    source: "M. Huber (2022), Regulation-Induced Interest Rate Risk Exposure",
    needs: {
      spread: "Annuity quotes or imported curves by insurer, and Treasury curves for their dates.",
      marketConcentration: CONCENTRATION,
      ...(withRatings && { rating: "The insurer's credit rating in the year, as text." }),
    },
    parameters: { controls: { default: "1", description: "Further terms, such as concentration or i(horizon)." } },
    plan: ({ controls }) => ({
      specification: { formula: `spread ~ treasury:concentration + ${slopes} + ${controls}`, cluster: ["insurer"] },
      rows: (snapshot, assumptions) => spreads(snapshot, assumptions, form === "changes"),
      rowsUse: reading("annuityCurve", "curve"),
      published: {
        coefficients: [{ term: "treasury:concentration", estimate }],
        note: "US insurers' annuity quotes. The coefficient's size depends on the unit of marketConcentration.",
      },
    }),
  });
}

export const ANNUITY_STUDIES: readonly Study[] = [
  spreadStudy("levels", false, 0.022),
  spreadStudy("levels", true, 0.033),
  spreadStudy("changes", false, 0.06),
  spreadStudy("changes", true, 0.082),
];
