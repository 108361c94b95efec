import type { GraphQLResolveInfo } from "graphql";
import { Arg, Args, Ctx, FieldResolver, Float, Info, Resolver, Root } from "type-graphql";
import type { ValuedBook } from "../../analysis/exposure/estimate.js";
import { changesFromLastYear } from "../../analysis/exposure/last-year.js";
import { changesByClass, changesByView, changesSince } from "../../analysis/exposure/scenarios.js";
import { count } from "../../math/format.js";
import type { ByClass } from "../../methods/exposure/balance-sheet.js";
import { net } from "../../methods/exposure/classes.js";
import type { Move } from "../../methods/exposure/curve-move.js";
import {
  type Attribution,
  DEFAULT_SHIFTS,
  MOST_SHIFTS,
  parallelMoves,
  rangeDrivers,
  spread,
  type ViewChanges,
} from "../../methods/exposure/scenarios.js";
import { classEffects, shareOfSurplus, shownClasses } from "../../methods/exposure/summary.js";
import { shiftsAtKeys } from "../../methods/gaps/scenario.js";
import { isUnavailable, valueOrNull } from "../../methods/unavailable.js";
import { selectsAny } from "../common/selection.js";
import { Context } from "../context.js";
import { Cost, perItem } from "../cost.js";
import { about, nullable } from "../fields.js";
import { RateMoveArgs } from "../gaps/gap.types.js";
import { ClassEffectType } from "./class.types.js";
import { SinceArgs } from "./exposure.args.js";
import { ExposureType } from "./exposure.types.js";
import { DriverType, ExposureScenarioType, MoveType, YearChangeType } from "./scenario.types.js";

const DEFAULT_MOVES = parallelMoves(DEFAULT_SHIFTS);
const USUAL_SHIFT = 0.01;
const CURVES_IN_A_YEAR = 250;

/** Other views take five times as long as the chosen case, so they are valued only for these fields. */
const FIELDS_OF_VIEWS = ["low", "high", "drivers", "withoutSurrenders"];

function presentScenario(book: ValuedBook, shift: number, changes: ByClass, views?: ViewChanges): ExposureScenarioType {
  const change = net(changes);
  const share = valueOrNull(shareOfSurplus(change, book.valuation.surplus));
  const { low, high } = views ? spread(views) : {};
  const withoutSurrenders = views?.withoutSurrenders;
  return { shift, change, shareOfSurplus: share, low, high, withoutSurrenders, book, changes, views };
}

async function presentScenarios(
  { snapshot, estimate: { book } }: ExposureType,
  shifts: readonly number[],
  moves: readonly Move[],
  context: Context,
  info: GraphQLResolveInfo,
): Promise<ExposureScenarioType[] | null> {
  if (isUnavailable(book)) return null;
  if (selectsAny(info, FIELDS_OF_VIEWS)) {
    const byMove = await context.load(changesByView, snapshot, { book, moves });
    return byMove.map((views, i) => presentScenario(book, shifts[i], views.classes, views));
  }
  const byMove = await context.load(changesByClass, snapshot, { book, moves });
  return byMove.map((changes, i) => presentScenario(book, shifts[i], changes));
}

@Resolver(() => ExposureType)
export class ExposureMovesResolver {
  @Cost({ size: perItem("shifts", DEFAULT_SHIFTS.length) })
  @FieldResolver(() => [ExposureScenarioType], nullable("One for each parallel move, in the order given."))
  scenarios(
    @Root() root: ExposureType,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
    @Arg(
      "shifts",
      () => [Float],
      nullable(`At most ${MOST_SHIFTS} fractions within ±0.2. The default is ±0.01, ±0.02 and ±0.03, in rising order.`),
    )
    shifts?: number[] | null,
  ) {
    return presentScenarios(
      root,
      shifts ?? DEFAULT_SHIFTS,
      shifts ? parallelMoves(shifts) : DEFAULT_MOVES,
      context,
      info,
    );
  }

  @FieldResolver(
    () => ExposureScenarioType,
    nullable(
      "A move that may differ by tenor. Credited rates, surrenders and hedges respond to its size at five years.",
    ),
  )
  async scenario(
    @Root() root: ExposureType,
    @Args(() => RateMoveArgs) move: RateMoveArgs,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
  ) {
    return (await presentScenarios(root, [move.shift ?? 0], [{ shifts: shiftsAtKeys(move) }], context, info))?.[0];
  }

  @Cost({ size: CURVES_IN_A_YEAR })
  @FieldResolver(
    () => [MoveType],
    nullable(
      "The change in net assets from moving to each later stored curve, the book held as filed. " +
        "Null under a flatRate, which is no stored curve to move from.",
    ),
  )
  since(
    @Root() { snapshot, estimate }: ExposureType,
    @Args(() => SinceArgs) dates: SinceArgs,
    @Ctx() context: Context,
  ) {
    const { book } = estimate;
    if (isUnavailable(book) || book.curve.name === null) return null;
    return context.load(changesSince, snapshot, { book, from: dates.from, to: dates.to });
  }

  @FieldResolver(() => YearChangeType, about("Why net assets and a scenario differ from last year's."))
  async changeFromLastYear(
    @Root() { snapshot, estimate: { book, year, isGroup } }: ExposureType,
    @Ctx() context: Context,
    @Arg("shift", () => Float, nullable(`The scenario's parallel move, within ±0.2. The default is ${USUAL_SHIFT}.`))
    given?: number | null,
  ): Promise<YearChangeType> {
    const [shift] = shiftsAtKeys({ shift: given ?? USUAL_SHIFT });
    const none = { fromYear: year - 1, shift, insurerCount: 0, excluded: [], warnings: [] };
    if (isUnavailable(book)) return { ...none, unavailable: book };
    const { attributed, ...members } = await context.load(changesFromLastYear, snapshot, { book, isGroup, shift });
    if (isUnavailable(attributed)) return { ...none, ...members, unavailable: attributed };
    const present = (part: Attribution) => ({ ...part, classes: classEffects(attributed.classes, part.classes) });
    const among = `${members.insurerCount} of this year's ${count(book.sheets.length, "insurer")}`;
    return {
      ...none,
      ...members,
      netAssets: present(attributed.netAssets),
      scenario: present(attributed.scenario),
      warnings:
        members.excluded.length > 0 ? [`The comparison is of the ${among} with an exposure in both years.`] : [],
    };
  }
}

@Resolver(() => ExposureScenarioType)
export class ExposureScenarioResolver {
  @FieldResolver(() => [DriverType], about("Each assumption that has other views, the widest first."))
  drivers(@Root() { views }: ExposureScenarioType) {
    return views && rangeDrivers(views);
  }

  @FieldResolver(() => [ClassEffectType], about("What each class adds to `change`."))
  classes(@Root() { book, changes }: ExposureScenarioType) {
    return classEffects(shownClasses(book.sheets), changes);
  }
}
