// All that a rate note shows, in one request. A small one before it settles the year and the revision.
import { graphql, type ResultOf, type SchemaType, type TypedRequest } from "./graphql.js";

const YEARS = graphql(`
  query RateNoteYears($insurers: [ID!], $group: String, $year: Int, $asOf: Int, $assumptions: Assumptions, $model: ExposureModel) {
    store(asOf: $asOf) { revision }
    metrics(asOf: $asOf) { name }
    portfolio(insurers: $insurers, group: $group, asOf: $asOf) {
      exposures(from: $year, to: $year, assumptions: $assumptions, model: $model) {
        year insurerCount excluded { insurerId } provenance { curve curveDate }
      }
      assets(from: $year, to: $year) { year }
    }
  }`);

const SOURCE = graphql(`fragment NoteSource on Source { file page row statementYear }`);

const EXPOSURE = graphql(
  `
  fragment NoteExposure on Exposure {
    surplus netAssets dv01 subsidiaries dynamicSurrenders insurerIds warnings unavailable { message }
    excluded { insurerId unavailable { message } }
    provenance { curve curveDate methodVersion }
    caveats { kind message }
    classes { name side book value duration dv01 origin explanation }
    scenarios(shifts: [-0.03, -0.025, -0.02, -0.015, -0.01, -0.005, 0, 0.005, 0.01, 0.015, 0.02, 0.025, 0.03]) {
      shift change shareOfSurplus low high withoutSurrenders drivers { assumption low high } classes { name change }
    }
    withdrawals { surrenderValue deferredReserve withAdjustment withCharge free protectionEnding }
    changeFromLastYear(shift: 0.01) {
      fromYear warnings unavailable { reason message }
      netAssets { before after curve classes { name side change } }
      scenario { before after curve classes { name side change } }
    }
    since(to: $until) { date change }
    assumptions { name value origin unit views description }
    inputs { insurerId name value origin formula source { ...NoteSource } }
    curve { tenors zeroRates }
    cashFlows @include(if: $cashFlows) { name side times amounts }
    cashFlowsUp: cashFlows(shift: 0.01) @include(if: $cashFlows) { name times amounts }
    cashFlowsDown: cashFlows(shift: -0.01) @include(if: $cashFlows) { name times amounts }
  }`,
  [SOURCE],
);

const NOTE = graphql(
  `
  query RateNote($insurers: [ID!], $group: String, $year: Int!, $asOf: Int, $assumptions: Assumptions,
    $unshifted: Assumptions, $model: ExposureModel, $metrics: [String!]!, $firstYear: Int!, $until: Date!, $curve: String, $curveDate: Date!,
    $datedCurve: Boolean!, $lines: Boolean!, $cashFlows: Boolean!) {
    store(asOf: $asOf) { revision simulated }
    yieldCurve(name: $curve, date: $curveDate, asOf: $asOf) @include(if: $datedCurve) { source { ...NoteSource } }
    figures: observations(insurers: $insurers, group: $group, metrics: $metrics, from: $firstYear, to: $year, asOf: $asOf) {
      insurerId year metric value source { ...NoteSource }
    }
    portfolio(insurers: $insurers, group: $group, asOf: $asOf) {
      members {
        id name currency
        filing(year: $year) { warnings grossReserve source { ...NoteSource } positions @include(if: $lines) { source { ...NoteSource } } }
      }
      exposures(from: $year, to: $year, assumptions: $assumptions, model: $model) { ...NoteExposure }
      criticalRates(from: $year, to: $year, assumptions: $unshifted) {
        insurerCount criticalShock buffer underwater unavailable { message } unavailableFields { field message }
      }
      liabilities(from: $year, to: $year, assumptions: $unshifted) {
        valuedInsurerCount duration coverage range { low high } unavailable { message } warningDetails { message reserveShare }
        provenance { decayModel basis }
      }
      gaps(from: $year, to: $year, assumptions: $unshifted) {
        insurerCount gap assets liabilities assetDuration liabilityDuration valuedLiabilityShare unavailable { message }
        range { gap { low high } } scenario(shift: 0.01) { netAssetChange }
      }
    }
  }`,
  [EXPOSURE, SOURCE],
);

/** Read as they are stored, for the capital and for a note that has no exposure. */
const FIGURES = [
  "assetsBook",
  "bonds",
  "mortgageLoans",
  "liabilitiesBook",
  "lifeReserve",
  "surplus",
  "adjustedCapital",
  "controlLevelCapital",
  "rbcRatio",
];

/** A statement prints five years of capital. */
const EARLIER_YEARS = 4;

/** The pages of Exhibit 5 are known only from its lines, which are many. They are asked for of this many insurers. */
const MOST_TRACED = 3;

/** A statement is the latest until the next one is filed, by the end of March. */
export const supersededOn = (year: number) => `${year + 2}-03-31`;

export interface NoteChoice {
  readonly insurers?: string[] | null;
  readonly group?: string | null;
  readonly year?: number | null;
  readonly asOf?: number | null;
  readonly assumptions: SchemaType<"Assumptions">;
  readonly model: SchemaType<"ExposureModel">;
}

export type NoteExposure = ResultOf<typeof EXPOSURE>;
export type NoteSource = ResultOf<typeof SOURCE>;
export type NoteResult = ResultOf<typeof NOTE> & { readonly choice: NoteChoice; readonly year: number };

export type Send = <Data, Variables extends object>(
  request: TypedRequest<Data, Variables>,
  variables: NoInfer<Variables>,
) => Promise<Data>;

type Years = ResultOf<typeof YEARS>["portfolio"];

/** The latest year, unless more members have filed for the one before it. */
function latestYear({ exposures, assets }: Years): number | undefined {
  const filers = (row: Years["exposures"][number]) => row.insurerCount + row.excluded.length;
  const [last, before] = [exposures.at(-1), exposures.at(-2)];
  if (!last) return assets.at(-1)?.year;
  return before && before.year === last.year - 1 && filers(before) > Math.max(filers(last), 1)
    ? before.year
    : last.year;
}

/** Null where nothing is stored for the year. */
export async function requestNote(send: Send, choice: NoteChoice, cashFlows: boolean): Promise<NoteResult | null> {
  const { store, metrics, portfolio } = await send(YEARS, choice);
  const year = latestYear(portfolio);
  if (year === undefined) return null;
  const { provenance, insurerCount = 0 } = portfolio.exposures.find((row) => row.year === year) ?? {};
  const result = await send(NOTE, {
    ...choice,
    year,
    asOf: store.revision,
    // An exposure sets these aside and says so. The rest of the note must be on the same curve.
    unshifted: { ...choice.assumptions, shift: null, rateSensitivity: null },
    metrics: FIGURES.filter((figure) => metrics.some(({ name }) => name === figure)),
    firstYear: year - EARLIER_YEARS,
    until: supersededOn(year),
    curve: provenance?.curve,
    curveDate: provenance?.curveDate ?? `${year}-12-31`,
    datedCurve: Boolean(provenance?.curveDate),
    lines: insurerCount <= MOST_TRACED,
    cashFlows,
  });
  return { ...result, choice, year };
}
