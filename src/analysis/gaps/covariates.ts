import { noFiling } from "../liabilities/panel.js";
import { sumBy } from "../../math/sum.js";
import { combineAll, isAvailable, type Amount } from "../../methods/balance-sheet/combine.js";
import { reasonOrNull, unavailable } from "../../methods/unavailable.js";
import { cohortOf, derivedFrom, insurerIdsOf } from "../estimates/cohort.js";
import { loadCountedTwice } from "../estimates/subsidiaries.js";
import { loadInsurers } from "../facts/insurers.js";
import type { Metric } from "../metrics/metric.js";
import { metricValues } from "../metrics/values.js";
import type { Snapshot } from "../snapshot.js";
import { loadNetReserves, type NetReserve } from "./net-reserves.js";

/** How far the reserve rates of annuities and of life insurance follow the market (Huber 2022). */
const RATE_BETAS = { annuities: 0.211, life: -0.025 };

type Values = (insurerId: string, year: number) => Amount;
type Part = (snapshot: Snapshot) => Promise<Values>;

const figure =
  (name: string): Part =>
  async (snapshot) =>
    (await metricValues(snapshot, name)).of;

const ofReserve =
  (pick: (reserve: NetReserve) => number): Part =>
  async (snapshot) => {
    const reserves = await loadNetReserves(snapshot);
    return (insurerId, year) => {
      const reserve = reserves.get(insurerId)?.get(year);
      return reserve ? pick(reserve) : noFiling(year);
    };
  };

/** A ratio of two amounts, each added over the insurers that have both. A group's surplus counts subsidiaries once. */
function ratio(numerator: Part, denominator: Part, denominatorName: string): Metric["derive"] {
  const estimator = async (snapshot: Snapshot) => {
    const [above, below, insurers, countedTwice] = await Promise.all([
      numerator(snapshot),
      denominator(snapshot),
      loadInsurers(snapshot),
      loadCountedTwice(snapshot),
    ]);
    return (insurerIds: readonly string[], year: number, group?: string) => {
      const pairs = insurerIds.map((insurerId) => ({
        insurerId,
        pair: combineAll([above(insurerId, year), below(insurerId, year)], (pair) => pair),
      }));
      const cohort = cohortOf(insurers, year, pairs, ({ pair }) => reasonOrNull(pair));
      const consolidates = group !== undefined && denominatorName === "surplus";
      return { ...cohort, subsidiaries: consolidates ? countedTwice(insurerIdsOf(cohort.members), year) : 0 };
    };
  };
  return derivedFrom(estimator, ({ members, subsidiaries, unavailable: why }) => {
    const pairs = members.map(({ pair }) => pair).filter(isAvailable);
    const base = sumBy(pairs, ([, below]) => below) - subsidiaries;
    return (
      why ??
      (base > 0
        ? sumBy(pairs, ([above]) => above) / base
        : unavailable("ZERO_DENOMINATOR", `${denominatorName} is not positive.`))
    );
  });
}

const shareOfReserve = (section: "life" | "annuities") =>
  ratio(
    ofReserve((reserve) => reserve[section]),
    ofReserve(({ total }) => total),
    "The net reserve",
  );

export const GAP_COVARIATES: readonly Metric[] = [
  {
    name: "netReserve",
    unit: "money",
    description: "The reserve of Exhibit 5 after reinsurance.",
    aggregate: "sum",
    derive: async (snapshot) => ({ of: await ofReserve(({ total }) => total)(snapshot) }),
  },
  {
    name: "lifeShare",
    unit: "fraction",
    description: "Life insurance (section 01) as a share of the net reserve.",
    aggregate: "parts",
    derive: shareOfReserve("life"),
  },
  {
    name: "annuityShare",
    unit: "fraction",
    description: "Annuities (section 02) as a share of the net reserve.",
    aggregate: "parts",
    derive: shareOfReserve("annuities"),
  },
  {
    name: "reserveRateBeta",
    unit: "ratio",
    description: "How far the insurer's reserve rates follow the market: 0.211 × annuityShare − 0.025 × lifeShare.",
    aggregate: { weightedBy: "netReserve" },
    async derive(snapshot) {
      const shares = await Promise.all([metricValues(snapshot, "annuityShare"), metricValues(snapshot, "lifeShare")]);
      const beta = ([annuities, life]: number[]) => RATE_BETAS.annuities * annuities + RATE_BETAS.life * life;
      return {
        of: (insurerId, year) =>
          combineAll(
            shares.map((share) => share.of(insurerId, year)),
            beta,
          ),
      };
    },
  },
  {
    name: "leverage",
    unit: "ratio",
    description: "assetsBook over surplus.",
    aggregate: "parts",
    derive: ratio(figure("assetsBook"), figure("surplus"), "surplus"),
  },
  {
    name: "netGainRatio",
    unit: "fraction",
    description: "netGain over assetsBook.",
    aggregate: "parts",
    derive: ratio(figure("netGain"), figure("assetsBook"), "assetsBook"),
  },
];
