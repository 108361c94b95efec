import { EXPOSURE_MODEL } from "../../../methods/exposure/assumption-table.js";
import type { ExposureModel } from "../../../methods/exposure/model.js";
import { graphql, type ResultOf } from "../../../requests/graphql.js";
import { type YearFlags, yearRows, yearVariables } from "../../by-year.js";
import type { Client } from "../../client.js";
import { EXCLUSION } from "../../exclusions.js";
import { givenIn } from "../../flags.js";

const EXPOSURE = graphql(`
  fragment Exposure on Exposure {
    year insurerCount surplus netAssets dv01 subsidiaries caveats { kind message } warnings unavailable { reason message }
    scenarios(shifts: $shifts) { shift change shareOfSurplus low high }
  }`);

const DETAIL = graphql(`
  fragment ExposureDetail on Exposure {
    classes { name side book value duration dv01 origin explanation }
    scenarios(shifts: $shifts) { shift change shareOfSurplus low high withoutSurrenders drivers { assumption low high } }
    assumptions { name value unit origin } dynamicSurrenders provenance { curve curveDate }
  }`);

const EXPOSURES = graphql(
  `
  query Exposures($insurers: [ID!], $group: String, $from: Int, $to: Int, $assumptions: Assumptions,
    $model: ExposureModel, $shifts: [Float!], $asOf: Int) {
    portfolio(insurers: $insurers, group: $group, asOf: $asOf) {
      members { id name rows: exposures(from: $from, to: $to, assumptions: $assumptions, model: $model) { ...Exposure } }
    }
  }`,
  [EXPOSURE],
);

const ONE_BOOK = graphql(
  `
  query OneExposure($insurers: [ID!], $group: String, $from: Int, $to: Int, $assumptions: Assumptions,
    $model: ExposureModel, $shifts: [Float!], $asOf: Int) {
    portfolio(insurers: $insurers, group: $group, asOf: $asOf) {
      exposures(from: $from, to: $to, assumptions: $assumptions, model: $model) {
        ...Exposure ...ExposureDetail insurerIds excluded { ...Exclusion }
      }
      members { id currency }
    }
  }`,
  [EXPOSURE, DETAIL, EXCLUSION],
);

export type ExposureRow = ResultOf<typeof EXPOSURE> & { insurerId?: string; insurerName?: string };

export type DetailedRow = Omit<ExposureRow, "scenarios"> & ResultOf<typeof DETAIL> & { currency: string | null };

export interface ExposureFlags extends Omit<YearFlags, "shift">, ExposureModel {
  /** The moves of the scenarios. It is not the assumption that other commands have under this name. */
  readonly shift?: number[];
}

/** The moves that an answer leads with. */
export const USUAL_SHIFTS = [0.01, -0.01];

export async function exposureVariables(
  client: Client,
  insurer: string | undefined,
  given: Omit<ExposureFlags, "data">,
) {
  const { shift: shifts, ...flags } = given;
  return { ...(await yearVariables(client, insurer, flags)), shifts, model: givenIn(flags, EXPOSURE_MODEL) };
}

type Variables = Partial<Awaited<ReturnType<typeof exposureVariables>>>;

/** A row for each insurer and year. */
export async function requestExposures(client: Client, variables: Variables): Promise<ExposureRow[]> {
  const { portfolio } = await client.request(EXPOSURES, { ...variables, shifts: variables.shifts ?? USUAL_SHIFTS });
  return yearRows(portfolio);
}

/** A row for each year, of the insurers together. */
export async function requestDetails(client: Client, variables: Variables): Promise<DetailedRow[]> {
  const { exposures, members } = (await client.request(ONE_BOOK, variables)).portfolio;
  return exposures.map(({ insurerIds, ...row }) => {
    const currencies = new Set(members.filter(({ id }) => insurerIds.includes(id)).map(({ currency }) => currency));
    return { ...row, currency: currencies.size === 1 ? [...currencies][0] : null };
  });
}
