import { Args, Ctx, FieldResolver, Float, Int, Resolver, Root } from "type-graphql";
import { unusedAssumptions, VALUATION } from "../../analysis/estimates/unused-settings.js";
import { loadInsurerYears } from "../../analysis/facts/insurers.js";
import {
  checkDecay,
  checkPayments,
  continuingShare,
  fittedSample,
  holdsOwnExperience,
} from "../../analysis/liabilities/decay-check.js";
import { METHOD_VERSION } from "../../analysis/liabilities/decay.js";
import {
  estimateLiabilities,
  estimateLiabilitiesByYear,
  type LiabilityEstimate,
} from "../../analysis/liabilities/estimate.js";
import { loadFiledPaces } from "../../analysis/liabilities/filed-paces.js";
import { loadCashFlows } from "../../analysis/liabilities/flows.js";
import { curveFor, liabilityPanel } from "../../analysis/liabilities/panel.js";
import { cachedDiscountFactors, partValue } from "../../analysis/liabilities/part-value.js";
import { durationRange, rangePanels } from "../../analysis/liabilities/range.js";
import { liabilityWarnings } from "../../analysis/liabilities/warnings.js";
import type { Portfolio } from "../../analysis/portfolio.js";
import { totalFlows } from "../../methods/liabilities/book-flows.js";
import { keyRateDurations } from "../../methods/liabilities/cash-flows.js";
import { RESERVE_TYPES } from "../../methods/liabilities/standards.js";
import { VALUED } from "../../methods/liabilities/valuation.js";
import { YearsArgs } from "../common/args.js";
import { loadSource } from "../common/source.js";
import type { Context } from "../context.js";
import { Cost, perYear } from "../cost.js";
import { presentProvenance } from "../estimates/estimate.resolver.js";
import { type EstimateRoot, ExclusionType } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import {
  DecayCheckType,
  LiabilityEstimateType,
  PaymentsCheckType,
  ProvenanceType,
  RangeType,
} from "./estimate.types.js";
import { CashFlowType, KeyRateDurationType, PartFields, TypeEstimateType } from "./part.types.js";
import { ReserveWarningType } from "./warning.types.js";

/** A page of insurers makes thousands of these, so nothing is spread. */
export function presentLiabilities(
  root: EstimateRoot<LiabilityEstimate>,
  portfolio?: Portfolio,
): LiabilityEstimateType {
  const { snapshot, estimate, assumptions } = root;
  const { year, reserve, valuedReserve, coverage, value, duration, convexity, dv01, unavailable } = estimate;
  // prettier-ignore
  return {
    snapshot, estimate, assumptions, portfolio,
    year, reserve, valuedReserve, coverage, value, duration, convexity, dv01, unavailable,
  };
}

function presentFlows(flows: ArrayLike<number> | null | undefined): CashFlowType[] | null {
  return flows ? Array.from(flows, (amount, i) => ({ horizon: i + 1, amount })) : null;
}

@Resolver(() => BookType)
export class BookLiabilityResolver {
  @Cost({ size: perYear, valuation: 50_000 })
  @FieldResolver(
    () => [LiabilityEstimateType],
    about("The value and duration of its liabilities, for each year filed."),
  )
  async liabilities(@Root() { portfolio }: BookType, @Args(() => YearsArgs) args: YearsArgs) {
    const { snapshot } = portfolio;
    const { assumptions } = args;
    const estimates = await estimateLiabilitiesByYear(await liabilityPanel(snapshot, assumptions), portfolio, args);
    return estimates.map((estimate) => presentLiabilities({ snapshot, estimate, assumptions }, portfolio));
  }
}

@Resolver(() => LiabilityEstimateType)
export class LiabilityResolver {
  @FieldResolver(() => Int, about("How many insurers filed for the year. A total moves when this does."))
  insurerCount(@Root() { estimate }: LiabilityEstimateType) {
    return estimate.members.length;
  }

  @FieldResolver(() => Int, about("How many of them are in the value and the duration."))
  valuedInsurerCount(@Root() { estimate }: LiabilityEstimateType) {
    return estimate.value === null ? 0 : estimate.valuedCount;
  }

  @FieldResolver(() => [ExclusionType], about("The members that have facts for the year, but are not in the value."))
  async excluded(@Root() { snapshot, estimate, portfolio, year }: LiabilityEstimateType) {
    if (!portfolio) return estimate.excluded;
    const years = await loadInsurerYears(snapshot);
    const members = portfolio.membersIn(year).filter((id) => years.get(id)?.includes(year));
    return estimateLiabilities(estimate.panel, members, year).excluded;
  }

  @FieldResolver(() => Float, nullable("The part of the valued reserve that rests on `imputeMissing`, in money."))
  imputedReserve(@Root() { estimate }: LiabilityEstimateType) {
    return estimate.sums?.[VALUED.imputedReserve];
  }

  @FieldResolver(
    () => Float,
    nullable("The part of the valued reserve with no issue years, which takes a stand-in age, in money."),
  )
  undatedReserve(@Root() { estimate }: LiabilityEstimateType) {
    return estimate.sums?.[VALUED.undatedReserve];
  }

  @FieldResolver(
    () => Float,
    nullable("The valued lines whose reading is doubtful, in money. A negative line counts by its size."),
  )
  doubtfulReserve(@Root() { estimate }: LiabilityEstimateType) {
    return estimate.sums?.[VALUED.doubtfulReserve];
  }

  @FieldResolver(
    () => Float,
    nullable("The fraction of last year's valued reserve whose positions go on; null without last year's filing."),
  )
  continuingShare(@Root() { estimate }: LiabilityEstimateType) {
    return continuingShare(estimate);
  }

  @FieldResolver(() => RangeType, nullable("The duration under other views of decay; null where there is no duration."))
  async range(@Root() { snapshot, estimate }: LiabilityEstimateType, @Ctx() context: Context) {
    const panels = await context.once(rangePanels, snapshot, estimate.panel.assumptions);
    const range = durationRange(estimate, panels);
    return range && { ...range, holdsOwnExperience: holdsOwnExperience(estimate, panels.paces) };
  }

  @FieldResolver(
    () => DecayCheckType,
    nullable("Null where the book has no position in the decay sample: see `paymentsCheck`."),
  )
  async decayCheck(@Root() root: LiabilityEstimateType) {
    const check = checkDecay(root.estimate);
    return check && { ...check, payments: await this.paymentsCheck(root) };
  }

  @FieldResolver(() => PaymentsCheckType, nullable("Null without both annuity product lines and valued annuities."))
  async paymentsCheck(@Root() { snapshot, estimate }: LiabilityEstimateType) {
    return checkPayments(estimate, await loadFiledPaces(snapshot));
  }

  @FieldResolver(() => [String], about("What to know before relying on the estimate, by the reserve that it touches."))
  async warnings(@Root() root: LiabilityEstimateType) {
    const details = await this.warningDetails(root);
    return [...unusedAssumptions(root.assumptions, [VALUATION]), ...details.map(({ message }) => message)];
  }

  @FieldResolver(
    () => [ReserveWarningType],
    about("The warnings about the reserve, each with its kind and its share of the reserve."),
  )
  warningDetails(@Root() { snapshot, estimate }: LiabilityEstimateType) {
    return liabilityWarnings(snapshot, estimate);
  }

  @FieldResolver(() => [CashFlowType], nullable("The projected net payments, by year. They need no curve."))
  async cashFlows(@Root() { snapshot, estimate }: LiabilityEstimateType, @Ctx() context: Context) {
    const byType = await context.load(loadCashFlows, snapshot, estimate);
    return presentFlows(byType && totalFlows(byType));
  }

  @FieldResolver(() => [KeyRateDurationType], nullable("At 1, 2, 5, 10, 20 and 30 years. They add up to the duration."))
  async keyRateDurations(@Root() { snapshot, estimate }: LiabilityEstimateType, @Ctx() context: Context) {
    const byType = await context.load(loadCashFlows, snapshot, estimate);
    return byType && estimate.curve && keyRateDurations(totalFlows(byType), cachedDiscountFactors(estimate.curve));
  }

  @Cost({ size: 5 })
  @FieldResolver(() => [TypeEstimateType], nullable("The estimate split by reserve type. The values add up."))
  async byType(@Root() { snapshot, estimate }: LiabilityEstimateType, @Ctx() context: Context) {
    const byType = await context.load(loadCashFlows, snapshot, estimate);
    const curve = curveFor(estimate.panel, estimate.year);
    return byType?.map(({ type, reserve, flows }) => ({
      type: RESERVE_TYPES[type],
      valuedReserve: reserve,
      flows,
      ...partValue(flows, curve),
    }));
  }

  @FieldResolver(() => ProvenanceType, about("What the estimate was made from."))
  async provenance(
    @Root() { snapshot, estimate }: LiabilityEstimateType,
    @Ctx() context: Context,
  ): Promise<ProvenanceType> {
    const { panel, curve } = estimate;
    const [fit, curveSource] = await Promise.all([fittedSample(snapshot, estimate), loadSource(context, curve)]);
    return {
      ...panel.assumptions,
      ...presentProvenance(snapshot, METHOD_VERSION, curve),
      curveSource,
      sampleSize: fit.observations,
      sampleInsurers: fit.insurerCount,
    };
  }
}

@Resolver(() => PartFields)
export class PartResolver {
  @Cost({ size: 80 })
  @FieldResolver(() => [CashFlowType], nullable("By year; null where the part is not valued."))
  cashFlows(@Root() { flows }: PartFields) {
    return presentFlows(flows);
  }
}
