import { Arg, Args, ArgsType, Ctx, Field, FieldResolver, Int, Resolver, Root } from "type-graphql";
import { insurerIdsOf } from "../../analysis/estimates/cohort.js";
import { unusedAssumptions, VALUATION } from "../../analysis/estimates/unused-settings.js";
import { mixedCurrencies, requireInsurer } from "../../analysis/facts/insurers.js";
import { type DurationChange, loadPositionChanges, splitChange, twoYears } from "../../analysis/liabilities/change.js";
import type { LiabilityEstimate } from "../../analysis/liabilities/estimate.js";
import { loadCashFlows } from "../../analysis/liabilities/flows.js";
import { liabilityPanel } from "../../analysis/liabilities/panel.js";
import { largestMoves, shiftedEstimates, shiftUse } from "../../analysis/liabilities/year-changes.js";
import type { Portfolio } from "../../analysis/portfolio.js";
import { Snapshot } from "../../analysis/snapshot.js";
import { formatLine } from "../../methods/exhibit5/lines.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import type { PositionChange } from "../../methods/liabilities/position-changes.js";
import { Assuming, ASSUMPTIONS } from "../common/args.js";
import { AssumptionsInput } from "../common/assumptions.js";
import type { Context } from "../context.js";
import { Cost, perPage } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import { ChangeType, InsurerChangeType, PositionChangesType, ShiftedEstimateType } from "./change.types.js";
import { presentLiabilities } from "./estimate.resolver.js";

const MOST_LISTED = 10_000;

@ArgsType()
class LargestArgs {
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => Int, nullable(`How many: 10 by default, at most ${MOST_LISTED}.`)) first?: number | null;
  @Field(() => AssumptionsInput, ASSUMPTIONS) assumptions?: AssumptionsInput | null;
}

function listed({ first }: LargestArgs): number {
  requireAtMost("`first`", first ?? 0, MOST_LISTED);
  return first ?? 10;
}

function presentChange(
  snapshot: Snapshot,
  change: DurationChange,
  assumptions?: Assumptions | null,
  portfolio?: Portfolio,
): ChangeType {
  const present = (estimate: LiabilityEstimate) => presentLiabilities({ snapshot, estimate, assumptions }, portfolio);
  const warnings = unusedAssumptions(assumptions, [VALUATION]);
  return { ...change, before: present(change.before), after: present(change.after), warnings };
}

@Resolver(() => BookType)
export class BookChangeResolver {
  @Cost({ valuation: 50_000 })
  @FieldResolver(() => ChangeType, about("Why its duration changed between two years."))
  async liabilityChange(
    @Root() { portfolio }: BookType,
    @Arg("from", () => Int, about("The earlier year.")) from: number,
    @Arg("to", () => Int, about("The later year.")) to: number,
    @Assuming() assumptions: AssumptionsInput | null,
    @Ctx() context: Context,
  ) {
    const { snapshot } = portfolio;
    const years = twoYears(await liabilityPanel(snapshot, assumptions), portfolio, from, to);
    const change = splitChange(years, await context.load(loadCashFlows, snapshot, years.before));
    return presentChange(snapshot, change, assumptions, portfolio);
  }

  @Cost({ size: perPage(10, 1000), valuation: 50_000 })
  @FieldResolver(() => [InsurerChangeType], about("The members whose duration changed most from the year before."))
  async largestChanges(
    @Root() { portfolio }: BookType,
    @Args(() => LargestArgs) args: LargestArgs,
  ): Promise<InsurerChangeType[]> {
    const changes = await largestMoves(portfolio, args.year, args.assumptions ?? null, listed(args));
    return changes.map((change) => {
      const { id, name } = requireInsurer(portfolio.insurers, change.after.members[0].insurerId);
      return { insurerId: id, insurerName: name, change: presentChange(portfolio.snapshot, change, args.assumptions) };
    });
  }

  @Cost({ size: perPage(10, 1000), valuation: 100_000 })
  @FieldResolver(
    () => [ShiftedEstimateType],
    about("The members' earlier durations that a year's filings shifted most."),
  )
  async shiftedEstimates(
    @Root() { portfolio }: BookType,
    @Args(() => LargestArgs) args: LargestArgs,
  ): Promise<ShiftedEstimateType[]> {
    const shifts = await shiftedEstimates(portfolio, args.year, args.assumptions ?? null, listed(args));
    const warnings = unusedAssumptions(args.assumptions, [shiftUse(args.year)]);
    return shifts.map((shift) => {
      return { ...shift, insurerName: requireInsurer(portfolio.insurers, shift.insurerId).name, warnings };
    });
  }
}

@Resolver(() => ChangeType)
export class ChangeResolver {
  @FieldResolver(
    () => PositionChangesType,
    nullable("The largest new, vanished and moved positions; null across currencies."),
  )
  async positions(@Root() change: ChangeType, @Ctx() context: Context): Promise<PositionChangesType | null> {
    const [before, after] = [change.before.estimate, change.after.estimate];
    if (mixedCurrencies(after.panel.insurers, insurerIdsOf([...before.members, ...after.members]))) return null;
    const { appeared, vanished, moved } = await context.load(loadPositionChanges, change.after.snapshot, {
      before,
      after,
    });
    const present = (changes: PositionChange[]) => changes.map((one) => ({ ...one, line: formatLine(one.line) }));
    return { appeared: present(appeared), vanished: present(vanished), moved: present(moved) };
  }
}
