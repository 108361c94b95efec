import { graphql, type Part, type ResultOf } from "../../../../requests/graphql.js";
import type { Answer } from "../../../client/use-query.js";
import { type CompanyYear, useCompanyQuery } from "../company.js";
import { useExposureSettings } from "./settings.js";

const EXPOSURE = graphql(`
  query Exposure(
    $id: ID!, $group: String, $isGroup: Boolean!, $year: Int!, $shock: Float, $opposite: Float, $shifts: [Float!],
    $assumptions: Assumptions, $model: ExposureModel, $asOf: Int
  ) {
    insurer(id: $id, asOf: $asOf) @skip(if: $isGroup) { ...Exposure }
    portfolio(group: $group, asOf: $asOf) @include(if: $isGroup) { ...Exposure }
  }
  fragment Exposure on Book {
    exposures(from: $year, to: $year, assumptions: $assumptions, model: $model) {
      surplus netAssets subsidiaries dynamicSurrenders insurerCount warnings unavailable { message }
      provenance { curve curveDate }
      caveats { message }
      assumptions { name value origin unit views }
      classes { name side book value duration origin explanation }
      withdrawals { surrenderValue deferredReserve withAdjustment withCharge free protectionEnding }
      scenario(shift: $shock) { ...Outcome drivers { assumption low high } classes { name change } }
      opposite: scenario(shift: $opposite) { ...Outcome }
      scenarios(shifts: $shifts) { shift change low high withoutSurrenders }
    }
  }
  fragment Outcome on ExposureScenario { shift change shareOfSurplus low high }`);

export type Exposure = Part<ResultOf<typeof EXPOSURE>, "portfolio.exposures">;
export type Scenario = NonNullable<Exposure["scenario"]>;

/** For the cards of an exposure that could be worked out. */
export interface ExposureView extends CompanyYear {
  readonly answer: Answer<unknown>;
  readonly exposure: Exposure;
  readonly scenario: Scenario;
}

const USUAL_REACH = 0.03;
const STEPS_EACH_WAY = 6;

/** Even steps both ways, far enough to hold the shock, and the shock itself. */
function chartedShifts(shock: number): number[] {
  const reach = Math.max(USUAL_REACH, Math.abs(shock));
  const steps = Array.from({ length: 2 * STEPS_EACH_WAY + 1 }, (_, step) =>
    Number((reach * (step / STEPS_EACH_WAY - 1)).toFixed(10)),
  );
  return [...steps.filter((shift) => Math.abs(shift - shock) > 1e-9), shock].sort((a, b) => a - b);
}

export function useExposure({ company, year }: CompanyYear) {
  const settings = useExposureSettings();
  // Text that is no number is left to be refused, once.
  const around = typeof settings.shock === "number" && {
    opposite: -settings.shock,
    shifts: chartedShifts(settings.shock),
  };
  return useCompanyQuery(company, EXPOSURE, { year, ...settings, ...around });
}
