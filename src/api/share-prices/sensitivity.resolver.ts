import { Args, Ctx, Query, Resolver } from "type-graphql";
import {
  resolveShares,
  rollingSensitivities,
  sensitivityOnEvents,
  SHARE_PRICE_VERSION,
  type ShareChoice,
} from "../../analysis/share-prices/sensitivity.js";
import { windowEnds } from "../../analysis/share-prices/window-ends.js";
import { Snapshot } from "../../analysis/snapshot.js";
import type { IsoDate } from "../../math/dates.js";
import type { Sensitivity } from "../../methods/share-prices/sensitivity.js";
import { reasonOrNull, valueOrNull } from "../../methods/unavailable.js";
import type { Context } from "../context.js";
import { Cost } from "../cost.js";
import { presentProvenance } from "../estimates/estimate.resolver.js";
import { about } from "../fields.js";
import { BasketArgs, EventArgs, RollingArgs, SensitivityType, StockArgs } from "./sensitivity.types.js";

async function overWindows(
  context: Context,
  args: ShareChoice & Pick<RollingArgs, "weeks" | "asOf">,
  ends: readonly IsoDate[],
) {
  const [snapshot, choice] = [context.snapshot(args.asOf), resolveShares(args)];
  const results = await rollingSensitivities(snapshot, choice, ends, args.weeks);
  return results.map((result, i) => presentSensitivity(snapshot, choice.curve, { ...result, end: ends[i] }));
}

function presentSensitivity(
  snapshot: Snapshot,
  curve: string,
  result: Sensitivity & { end?: string; skipped?: readonly string[] },
): SensitivityType {
  const betas = valueOrNull(result.betas);
  return {
    end: result.end ?? null,
    from: result.from,
    to: result.to,
    observations: result.observations,
    marketBeta: betas?.market.estimate,
    marketBetaError: betas?.market.standardError,
    treasuryBeta: betas?.treasury.estimate,
    treasuryBetaError: betas?.treasury.standardError,
    alpha: betas?.alpha.estimate,
    equityDuration: betas?.equityDuration,
    r2: betas?.r2,
    skippedDates: result.skipped ?? [],
    unavailable: reasonOrNull(result.betas),
    provenance: presentProvenance(snapshot, SHARE_PRICE_VERSION, { name: curve, date: null }),
  };
}

@Resolver()
export class SensitivityResolver {
  @Cost({ fit: 5_000 })
  @Query(() => SensitivityType, about("How a share's price moves with rates, from the weekly returns of one window."))
  async stockSensitivity(@Args(() => StockArgs) args: StockArgs, @Ctx() context: Context) {
    return (await overWindows(context, args, [args.end]))[0];
  }

  @Cost({ fit: 5_000 })
  @Query(() => SensitivityType, about("The same for a weighted basket of shares."))
  async basketSensitivity(@Args(() => BasketArgs) args: BasketArgs, @Ctx() context: Context) {
    return (await overWindows(context, args, [args.end]))[0];
  }

  @Cost({ size: 1000, fit: 100_000 })
  @Query(() => [SensitivityType], about("A share's or a basket's sensitivity over a rolling window, by date."))
  rollingSensitivity(@Args(() => RollingArgs) args: RollingArgs, @Ctx() context: Context) {
    return overWindows(context, args, windowEnds(args.from, args.to, args.step ?? "MONTH"));
  }

  @Cost({ fit: 5_000 })
  @Query(
    () => SensitivityType,
    about("A share's or a basket's sensitivity from one-day returns on given days, such as FOMC meetings."),
  )
  async eventSensitivity(@Args(() => EventArgs) args: EventArgs, @Ctx() context: Context) {
    const [snapshot, choice] = [context.snapshot(args.asOf), resolveShares(args)];
    return presentSensitivity(snapshot, choice.curve, await sensitivityOnEvents(snapshot, choice, args));
  }
}
