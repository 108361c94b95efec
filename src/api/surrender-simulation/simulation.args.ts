import { ArgsType, Field, Float, ID, InputType, Int } from "type-graphql";
import { DEFAULT_SEED } from "../../analysis/surrender-simulation/plan.js";
import { DEFAULTS } from "../../methods/surrender-simulation/defaults.js";
import { PARAMETERS, type SurrenderParameters } from "../../methods/surrender-simulation/parameters.js";
import { AS_OF } from "../common/args.js";
import { enumOf } from "../common/enums.js";
import { about, nullable } from "../fields.js";

const SurrenderModelEnum = enumOf<SurrenderParameters["surrenderModel"]>(
  "SurrenderModel",
  "How policyholders respond to rates.",
  {
    DYNAMIC: "The further the market rate is above the credited one, the more surrender.",
    CONSTANT: "Every cohort always surrenders at the mean dynamic rate of year 1.",
    MVA: "As DYNAMIC, but a market value adjustment cuts the payout when rates are high.",
  },
);

const StrategyEnum = enumOf<SurrenderParameters["strategy"]>(
  "InvestmentStrategy",
  "How assets are rebalanced each year.",
  {
    CONSTANT_WEIGHTS: "Each issuer and maturity keeps its weight of year 0.",
    DURATION_MATCHING: "Bond durations move in proportion to the liabilities' duration.",
  },
);

@InputType("BondIssuer", { description: "An issuer of bonds in the surrender simulation." })
class IssuerInput {
  @Field(() => String, about("Unique among the issuers.")) name!: string;
  @Field(() => String, about("government or corporate.")) class!: string;
  @Field(() => Float, about("Its fraction of its class. Those of a class sum to 1.")) share!: number;
  @Field(() => Float, about("The modified duration of its bonds as held, in years.")) duration!: number;
  @Field(() => Int, about("The term of its new bonds, in years.")) maturity!: number;
  @Field(() => Float, about("Its spread's first value and long-run mean, a fraction.")) spreadMean!: number;
  @Field(() => Float, about("Its spread's speed of mean reversion, per year.")) spreadSpeed!: number;
  @Field(() => Float, about("Its spread's yearly volatility, a fraction.")) spreadVol!: number;
}

@InputType("AssetAllocation", { description: "Fractions of assets by market value, summing to 1." })
class AllocationInput {
  @Field(() => Float, about("Government bonds, a fraction.")) government!: number;
  @Field(() => Float, about("Corporate bonds and loans, a fraction.")) corporate!: number;
  @Field(() => Float, about("Stocks, a fraction.")) stocks!: number;
  @Field(() => Float, about("Real estate, a fraction.")) realEstate!: number;
}

/** The GraphQL type of each parameter that is not a `Float`. */
const TYPES: Partial<Record<keyof SurrenderParameters, object>> = {
  years: Int,
  paths: Int,
  term: Int,
  declineYears: Int,
  shortMaturity: Int,
  issuers: [IssuerInput],
  allocation: AllocationInput,
  surrenderModel: SurrenderModelEnum,
  strategy: StrategyEnum,
  beta: [Float],
  pastYield: [Float],
  correlation: [[Float]],
  pastCrediting: [[Float]],
  pastGuarantee: [[Float]],
};

@InputType("SurrenderParameters", { description: "Those left out take their defaults: Germany at the end of 2015." })
export class SurrenderParametersInput {}

// Its fields are the method's own table, so that no parameter, description or default can be left behind.
for (const name of Object.keys(DEFAULTS) as (keyof SurrenderParameters)[]) {
  const standard = typeof DEFAULTS[name] === "object" ? "" : ` The default is ${DEFAULTS[name]}.`;
  const options = nullable(`${PARAMETERS.shape[name].description}${standard}`);
  Field(() => TYPES[name] ?? Float, options)(SurrenderParametersInput.prototype, name);
}

@InputType("SpreadPath", { description: "One issuer's spread over time." })
class SpreadPathInput {
  @Field(() => String, about("Any issuer but the first.")) issuer!: string;
  @Field(() => [Float], about("At each year's end, as fractions.")) values!: number[];
}

@InputType("MarketPath", {
  description: "One path of the markets. Each list has a value for each of `years`, from year 1.",
})
class MarketPathInput {
  @Field(() => [Float], about("At each year's end, as continuous fractions.")) shortRate!: number[];
  @Field(() => [Float], about("Total returns, as fractions.")) stockReturn!: number[];
  @Field(() => [Float], about("Total returns, as fractions.")) realEstateReturn!: number[];
  @Field(() => [SpreadPathInput], nullable("Issuers left out stay at their mean.")) spreads?: SpreadPathInput[] | null;
}

@ArgsType()
export class SimulationArgs {
  @Field(() => SurrenderParametersInput, nullable("They win over an insurer's stored figures."))
  parameters?: object | null;
  @Field(() => MarketPathInput, nullable("Run this one path in place of random ones.")) path?: object | null;
  @Field(() => ID, nullable("Calibrate to this insurer's latest figures.")) insurer?: string | null;
  @Field(() => Int, nullable(`Of the random paths. The default is ${DEFAULT_SEED}.`)) seed?: number | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

export const MOST_COUNTERFACTUALS = 10;

@ArgsType()
export class SimulationJobArgs extends SimulationArgs {
  @Field(
    () => [SurrenderParametersInput],
    nullable(
      `Up to ${MOST_COUNTERFACTUALS} changes to run as well, for the result's \`counterfactual\` to give. ` +
        "`surrenderDriven` needs the surrender models DYNAMIC and CONSTANT.",
    ),
  )
  counterfactuals?: object[] | null;
}
