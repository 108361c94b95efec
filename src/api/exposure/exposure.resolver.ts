import { Arg, Args, Ctx, FieldResolver, Float, Resolver, Root } from "type-graphql";
import { unusedAssumptions } from "../../analysis/estimates/unused-settings.js";
import { backtestPayments } from "../../analysis/exposure/backtest.js";
import { exposureSettings } from "../../analysis/exposure/balance-sheets.js";
import { bookCashFlows } from "../../analysis/exposure/cash-flows.js";
import { estimateExposures, type ExposureEstimate, type ValuedBook } from "../../analysis/exposure/estimate.js";
import { EXPOSURE_METHOD, exposureUses } from "../../analysis/exposure/method.js";
import { caveats } from "../../methods/exposure/caveats.js";
import { net } from "../../methods/exposure/classes.js";
import { EXPOSURE_ASSUMPTIONS } from "../../methods/exposure/assumption-table.js";
import { parallelMoves } from "../../methods/exposure/scenarios.js";
import { assumptionsInForce, summariseClasses } from "../../methods/exposure/summary.js";
import { withdrawals } from "../../methods/exposure/withdrawals.js";
import { isUnavailable, valueOrNull } from "../../methods/unavailable.js";
import { Context } from "../context.js";
import { Cost, perYear } from "../cost.js";
import { presentEstimate } from "../estimates/estimate.resolver.js";
import type { EstimateRoot } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import { ClassCashFlowsType, ClassType } from "./class.types.js";
import { ExposureArgs } from "./exposure.args.js";
import { AssumptionType, CaveatType, ExposureType, PaymentsBacktestType, WithdrawalsType } from "./exposure.types.js";

function presentExposure(root: EstimateRoot<ExposureEstimate>): ExposureType {
  const { book, basis } = root.estimate;
  const part = <T>(pick: (valued: ValuedBook) => T) => (isUnavailable(book) ? book : pick(book));
  return presentEstimate(EXPOSURE_METHOD, root, {
    surplus: part(({ valuation }) => valuation.surplus),
    netAssets: part(({ valuation }) => net(valuation.value)),
    dv01: part(({ valuation }) => net(valuation.dv01)),
    subsidiaries: part(({ subsidiaries }) => subsidiaries),
    curve: part(({ curve }) => curve),
    dynamicSurrenders: basis.settings.model.dynamicSurrenders ?? true,
  });
}

/** Null where there is no exposure. */
function fromBook<T>({ estimate: { book } }: ExposureType, part: (book: ValuedBook) => T): T | null {
  return isUnavailable(book) ? null : part(book);
}

@Resolver(() => BookType)
export class BookExposureResolver {
  @Cost({ size: perYear, valuation: 100_000 })
  @FieldResolver(
    () => [ExposureType],
    about(
      "What it gains or loses when rates move, for each year with product lines or an Exhibit 5. " +
        "A `shift` among the assumptions is not a shock, and is set aside with a warning: ask for `scenarios`.",
    ),
  )
  async exposures(
    @Root() { portfolio }: BookType,
    @Args(() => ExposureArgs) args: ExposureArgs,
    @Ctx() context: Context,
  ) {
    const [{ snapshot }, { assumptions, model }] = [portfolio, args];
    const request = { portfolio, range: args, settings: exposureSettings(assumptions, model) };
    const estimates = await context.load(estimateExposures, snapshot, request);
    return estimates.map((estimate) => presentExposure({ snapshot, estimate, assumptions }));
  }
}

@Resolver(() => ExposureType)
export class ExposureResolver {
  @FieldResolver(() => [ClassType], nullable("Assets, then liabilities. HEDGES is there only with a hedgeDv01."))
  classes(@Root() root: ExposureType) {
    return fromBook(root, ({ sheets, valuation }) => summariseClasses(sheets, valuation));
  }

  @Cost({ size: 2 })
  @FieldResolver(() => [CaveatType], about("What may decide the answer. Show these beside it."))
  caveats(@Root() root: ExposureType) {
    return fromBook(root, ({ sheets, subsidiaries }) => caveats(sheets, subsidiaries)) ?? [];
  }

  @FieldResolver(() => [AssumptionType], {
    ...about("The model's assumptions, and who set each."),
    name: "assumptions",
  })
  assumptionsInForce(@Root() { estimate: { book, basis } }: ExposureType): AssumptionType[] {
    const inForce = assumptionsInForce(valueOrNull(book)?.sheets ?? [], basis.settings.model);
    return inForce.map((assumption) => ({ ...EXPOSURE_ASSUMPTIONS[assumption.name], ...assumption }));
  }

  @FieldResolver(() => WithdrawalsType, nullable("Who can take their money, and on what terms."))
  withdrawals(@Root() root: ExposureType) {
    return fromBook(root, ({ sheets }) => withdrawals(sheets));
  }

  @Cost({ size: 500 })
  @FieldResolver(() => [ClassCashFlowsType], nullable("Each class's payments, to discount on `curve`."))
  cashFlows(
    @Root() root: ExposureType,
    @Arg(
      "shift",
      () => Float,
      nullable(
        "The payments after this parallel move, to discount on the curve so moved. Only those of DEFERRED and HEDGES differ.",
      ),
    )
    shift?: number | null,
  ) {
    const [move] = parallelMoves([shift ?? 0]);
    return fromBook(root, (book) => bookCashFlows(book, move));
  }

  @FieldResolver(() => PaymentsBacktestType, nullable("Null without next year's product lines."))
  backtest(@Root() root: ExposureType) {
    return fromBook(root, backtestPayments);
  }

  @FieldResolver(
    () => [String],
    about("Settings that had no effect, then assumed values and unusual inputs. See `caveats` too."),
  )
  warnings(@Root() root: ExposureType) {
    return [
      ...unusedAssumptions(root.assumptions, exposureUses(root.estimate)),
      ...EXPOSURE_METHOD.warnings(root.estimate),
    ];
  }
}
