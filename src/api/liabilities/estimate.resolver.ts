import { Args, Ctx, FieldResolver, Float, Int, Resolver, Root } from "type-graphql";
import { continuingShare, checkDecay, fittedSample } from "../../analysis/liabilities/decay-check.js";
import { METHOD_VERSION } from "../../analysis/liabilities/decay.js";
import { estimateLiabilitiesByYear } from "../../analysis/liabilities/estimate.js";
import { projectFlows } from "../../analysis/liabilities/flows.js";
import { curveFor, liabilityPanel, type Panel } from "../../analysis/liabilities/panel.js";
import { cachedDiscountFactors, partValue } from "../../analysis/liabilities/part-value.js";
import { durationRange, rangePanels } from "../../analysis/liabilities/range.js";
import { liabilityWarnings } from "../../analysis/liabilities/warnings.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { totalFlows } from "../../methods/liabilities/book-flows.js";
import { keyRateDurations } from "../../methods/liabilities/cash-flows.js";
import { RESERVE_TYPES } from "../../methods/liabilities/standards.js";
import { VALUED } from "../../methods/liabilities/valuation.js";
import { YearsArgs } from "../common/args.js";
import { loadSource } from "../common/source.js";
import type { Context } from "../context.js";
import { Cost, perYear } from "../cost.js";
import { about, nullable } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import {
  DecayCheckType,
  type LiabilityRoot,
  LiabilityEstimateType,
  ProvenanceType,
  RangeType,
} from "./estimate.types.js";
import { CashFlowType, KeyRateDurationType, presentFlows, TypeEstimateType } from "./part.types.js";
import { ReserveWarningType } from "./warning.types.js";
import { unusedAssumptions, VALUATION } from "../../analysis/estimates/unused-settings.js";
import { insurerYearsOf } from "../../analysis/facts/insurers.js";
import { leftOutOfLiabilities } from "../../analysis/liabilities/exclusions.js";
import { ExclusionType } from "../estimates/estimate.types.js";

const rangeBatch = (snapshot: Snapshot, panels: readonly Panel[]) =>
  Promise.all(panels.map(({ assumptions }) => rangePanels(snapshot, assumptions)));

@Resolver(() => BookType)
export class BookLiabilityResolver {
  @Cost({ size: perYear, valuation: 50_000 })
  @FieldResolver(
    () => [LiabilityEstimateType],
    about("The value and duration of its liabilities, for each year filed."),
  )
  async liabilities(@Root() { portfolio }: BookType, @Args(() => YearsArgs) args: YearsArgs): Promise<LiabilityRoot[]> {
    const { snapshot } = portfolio;
    const panel = await liabilityPanel(snapshot, args.assumptions);
    const request = { portfolio, assumptions: args.assumptions };
    return (await estimateLiabilitiesByYear(panel, portfolio, args)).map((estimate) =>
      Object.assign(estimate, { snapshot, request }),
    );
  }
}

@Resolver(() => LiabilityEstimateType)
export class LiabilityResolver {
  @FieldResolver(() => Int, about("How many insurers filed for the year. A total moves when this does."))
  insurerCount(@Root() { filers }: LiabilityRoot) {
    return filers.length;
  }

  @FieldResolver(() => Int, about("How many of them are in the value and the duration."))
  valuedInsurerCount(@Root() { value, valuedCount }: LiabilityRoot) {
    return value === null ? 0 : valuedCount;
  }

  @FieldResolver(() => [ExclusionType], about("The members that have facts for the year, but are not in the value."))
  async excluded(@Root() { snapshot, panel, year, request }: LiabilityRoot) {
    const years = await insurerYearsOf(snapshot);
    const members = request?.portfolio.membersIn(year).filter((id) => years.get(id)?.includes(year));
    return leftOutOfLiabilities(panel, members ?? [], year);
  }

  @FieldResolver(() => Float, nullable("The part of the valued reserve that rests on `imputeMissing`, in money."))
  imputedReserve(@Root() { sums }: LiabilityRoot) {
    return sums?.[VALUED.imputedReserve];
  }

  @FieldResolver(
    () => Float,
    nullable("The part of the valued reserve with no issue years, which takes a stand-in age, in money."),
  )
  undatedReserve(@Root() { sums }: LiabilityRoot) {
    return sums?.[VALUED.undatedReserve];
  }

  @FieldResolver(
    () => Float,
    nullable("The valued lines whose reading is doubtful, in money. A negative line counts by its size."),
  )
  doubtfulReserve(@Root() { sums }: LiabilityRoot) {
    return sums?.[VALUED.doubtfulReserve];
  }

  @FieldResolver(
    () => Float,
    nullable("The fraction of last year's valued reserve whose positions go on; null without last year's filing."),
  )
  continuingShare(@Root() estimate: LiabilityRoot) {
    return continuingShare(estimate);
  }

  @FieldResolver(() => RangeType, nullable("The duration under other views of decay; null where there is no duration."))
  async range(@Root() estimate: LiabilityRoot, @Ctx() context: Context) {
    return durationRange(estimate, await context.load(rangeBatch, estimate.snapshot, estimate.panel));
  }

  @FieldResolver(() => DecayCheckType, nullable("Null where the book has no position in the decay sample."))
  decayCheck(@Root() estimate: LiabilityRoot) {
    return checkDecay(estimate);
  }

  @FieldResolver(() => [String], about("What to know before relying on the estimate, by the reserve that it touches."))
  async warnings(@Root() estimate: LiabilityRoot) {
    const unused = unusedAssumptions(estimate.request?.assumptions, [VALUATION]);
    return [...unused, ...(await this.warningDetails(estimate)).map(({ message }) => message)];
  }

  @FieldResolver(
    () => [ReserveWarningType],
    about("The warnings about the reserve, each with its kind and its share of the reserve."),
  )
  warningDetails(@Root() estimate: LiabilityRoot) {
    return liabilityWarnings(estimate.snapshot, estimate);
  }

  @FieldResolver(() => [CashFlowType], nullable("The projected net payments, by year. They need no curve."))
  async cashFlows(@Root() estimate: LiabilityRoot, @Ctx() context: Context) {
    const byType = await context.load(projectFlows, estimate.snapshot, estimate);
    return presentFlows(byType && totalFlows(byType));
  }

  @FieldResolver(() => [KeyRateDurationType], nullable("At 1, 2, 5, 10, 20 and 30 years. They add up to the duration."))
  async keyRateDurations(@Root() estimate: LiabilityRoot, @Ctx() context: Context) {
    const byType = await context.load(projectFlows, estimate.snapshot, estimate);
    return byType && estimate.curve && keyRateDurations(totalFlows(byType), cachedDiscountFactors(estimate.curve));
  }

  @Cost({ size: 5 })
  @FieldResolver(() => [TypeEstimateType], nullable("The estimate split by reserve type. The values add up."))
  async byType(@Root() estimate: LiabilityRoot, @Ctx() context: Context) {
    const byType = await context.load(projectFlows, estimate.snapshot, estimate);
    const curve = curveFor(estimate.panel, estimate.year);
    return byType?.map(({ type, reserve, flows }) => ({
      type: RESERVE_TYPES[type],
      valuedReserve: reserve,
      flows,
      ...partValue(flows, curve),
    }));
  }

  @FieldResolver(() => ProvenanceType, about("What the estimate was made from."))
  async provenance(@Root() estimate: LiabilityRoot, @Ctx() context: Context): Promise<ProvenanceType> {
    const { snapshot, panel, curve } = estimate;
    const [fit, curveSource] = await Promise.all([fittedSample(snapshot, estimate), loadSource(context, curve)]);
    return {
      ...panel.assumptions,
      revision: snapshot.revision,
      methodVersion: METHOD_VERSION,
      simulated: snapshot.simulated,
      curve: curve?.name ?? null,
      curveDate: curve?.date ?? null,
      curveSource,
      sampleSize: fit.observations,
      sampleInsurers: fit.insurerCount,
    };
  }
}
