import { Args, ArgsType, Ctx, Field, Float, Int, Query, Resolver } from "type-graphql";
import { runRegression } from "../../analysis/regressions/regression.js";
import { Snapshot } from "../../analysis/snapshot.js";
import { type Estimator, REGRESSION_VERSION, type Specification, type Vcov } from "../../methods/regressions/index.js";
import type { FailedFit, Fit } from "../../methods/regressions/result.js";
import { reasonOrNull } from "../../methods/unavailable.js";
import { AS_OF, ASSUMPTIONS } from "../common/args.js";
import { AssumptionsInput } from "../common/assumptions.js";
import type { Context } from "../context.js";
import { Cost } from "../cost.js";
import { presentProvenance } from "../estimates/estimate.resolver.js";
import { about, nullable } from "../fields.js";
import { EstimatorEnum, RegressionType, VcovEnum } from "./regression.types.js";

@ArgsType()
class RegressionArgs {
  @Field(() => String, about("`y ~ terms | fixed effects | endogenous ~ instruments`, as in R's fixest."))
  formula!: string;
  @Field(() => EstimatorEnum, nullable("The default is OLS.")) estimator?: Estimator | null;
  @Field(() => String, nullable("A variable or an expression that is never negative.")) weights?: string | null;
  @Field(() => VcovEnum, nullable("The default is CLUSTER if `cluster` is given, otherwise IID.")) vcov?: Vcov | null;
  @Field(() => [String], nullable("One or two variables to cluster by. The default is the insurer.")) cluster?:
    string[] | null;
  @Field(() => Int, nullable("In years. The default is the fourth root of the count of years, rounded down.")) lag?:
    number | null;
  @Field(() => String, nullable("Keeps the rows where this is true, such as `year >= 2010`. Lags still see all rows."))
  where?: string | null;
  @Field(() => Float, nullable("The intervals' level, a fraction. The default is 0.95.")) confidence?: number | null;
  @Field(() => AssumptionsInput, ASSUMPTIONS) assumptions?: AssumptionsInput | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

function specificationOf(args: RegressionArgs): Specification {
  return {
    formula: args.formula,
    estimator: args.estimator ?? undefined,
    weights: args.weights ?? undefined,
    where: args.where ?? undefined,
    vcov: args.vcov ?? undefined,
    cluster: args.cluster ?? undefined,
    lag: args.lag ?? undefined,
    confidence: args.confidence ?? undefined,
  };
}

const NO_ESTIMATES = { coefficients: [], droppedTerms: [], fixedEffects: [], clusters: [], firstStages: [] };

export function presentRegression(fit: Fit | FailedFit, snapshot: Snapshot): RegressionType {
  const { formula, weights, where } = fit.specification;
  const provenance = presentProvenance(snapshot, REGRESSION_VERSION);
  return {
    ...NO_ESTIMATES,
    ...fit,
    formula,
    weights,
    where,
    ...provenance,
    provenance,
    unavailable: reasonOrNull(fit),
  };
}

@Resolver()
export class RegressionResolver {
  @Cost({ fit: 100_000 })
  @Query(
    () => RegressionType,
    about(
      "A regression on the insurer-years. Variables are metrics, text figures, `year`, `currency`, `insurer` (also " +
        'spelled `insurer_id`), and yearly market values such as `yearEnd("UST", 10)`.',
    ),
  )
  async regression(@Args(() => RegressionArgs) args: RegressionArgs, @Ctx() context: Context) {
    const snapshot = context.snapshot(args.asOf);
    return presentRegression(await runRegression(snapshot, specificationOf(args), args.assumptions), snapshot);
  }
}
