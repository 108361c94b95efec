import { Arg, Args, Ctx, FieldResolver, Float, Int, Query, Resolver, Root } from "type-graphql";
import { ANNUITY_METHOD_VERSION } from "../../analysis/annuities/annuity-curve.js";
import { fitMoneysWorth } from "../../analysis/annuities/fitted-curves.js";
import { annuityCurves } from "../../analysis/annuities/market-curves.js";
import { spreadAt, treasuryCurves } from "../../analysis/annuities/spreads.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { yearOf } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import { forwardRateOn, zeroRateError, zeroRateOn } from "../../methods/annuities/curve.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import { describeMortality } from "../../methods/mortality/mortality.js";
import { isUnavailable, reasonOrNull, valueOrNull } from "../../methods/unavailable.js";
import { AnnuityQuote } from "../../store/entities/annuity.js";
import { select } from "../../store/read/select.js";
import { AsOf } from "../common/args.js";
import { loadSource, SourceType } from "../common/source.js";
import { UnavailableType } from "../common/unavailable.js";
import { replacedBy } from "../common/renamed.js";
import type { Context } from "../context.js";
import { Cost, perItem } from "../cost.js";
import { presentProvenance } from "../estimates/estimate.resolver.js";
import { MethodProvenanceType } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";
import { InsurerType } from "../insurers/insurer.types.js";
import { CurveChoiceArgs, requireHorizons, TREASURY_CURVE } from "./args.js";
import { AnnuityCurveType, AnnuityQuoteType, CurvePointType, type CurveRoot } from "./curve.types.js";

const WHOLE_YEARS = Array.from({ length: 30 }, (_, i) => i + 1);

type QuoteRoot = AnnuityQuote & { readonly curve: CurveRoot; readonly index: number };

async function curvesOf(snapshot: Snapshot, insurerId: string | null, args: CurveChoiceArgs): Promise<CurveRoot[]> {
  return (await annuityCurves(snapshot, insurerId, args)).map((curve) => ({ ...curve, snapshot }));
}

async function treasuryBatch(snapshot: Snapshot, keys: readonly { name: string; date: string }[]) {
  const lookups = Array.from(
    groupBy(keys, ({ name }) => name),
    async ([name, same]) =>
      [
        name,
        await treasuryCurves(
          snapshot,
          name,
          same.map(({ date }) => date),
        ),
      ] as const,
  );
  const byName = new Map(await Promise.all(lookups));
  return keys.flatMap(({ name, date }) => byName.get(name)?.(date) ?? []);
}

async function quotesBatch({ db }: Snapshot, sheetIds: readonly number[]) {
  const quotes = groupBy(
    await select(db, AnnuityQuote, { where: { sheetId: sheetIds }, order: ["sheetId", "ordinal"] }),
    (quote) => quote.sheetId,
  );
  return sheetIds.map((id) => quotes.get(id) ?? []);
}

@Resolver(() => InsurerType)
export class InsurerAnnuityResolver {
  @Cost({ size: 100, valuation: 50_000 })
  @FieldResolver(
    () => [AnnuityCurveType],
    about(
      "Its annuity curve on each date with quotes. With no quotes at all, its imported curves, if the store has one set of them.",
    ),
  )
  annuityCurves(@Root() { id, snapshot }: InsurerType, @Args(() => CurveChoiceArgs) args: CurveChoiceArgs) {
    return curvesOf(snapshot, id, args);
  }
}

@Resolver(() => AnnuityCurveType)
export class AnnuityCurveResolver {
  @Cost({ size: 100, valuation: 50_000 })
  @Query(
    () => [AnnuityCurveType],
    about("The market's annuity curve on each date: the weighted mean of the insurers', or as imported."),
  )
  marketAnnuityCurves(
    @Args(() => CurveChoiceArgs) args: CurveChoiceArgs,
    @AsOf() asOf: number | null,
    @Ctx() context: Context,
  ) {
    return curvesOf(context.snapshot(asOf), null, args);
  }

  @Cost({ size: perItem("horizons", 30) })
  @FieldResolver(() => [CurvePointType], about("Its rates and spreads; empty where there is no curve."))
  async points(
    @Root() { curve, date, snapshot }: CurveRoot,
    @Arg("horizons", () => [Float], nullable("Years. The default is each year from 1 to 30."))
    horizons: number[] | null | undefined,
    @Arg("treasuryCurve", () => String, TREASURY_CURVE) name: string | null | undefined,
    @Ctx() context: Context,
  ): Promise<CurvePointType[]> {
    requireHorizons(horizons ?? []);
    if (isUnavailable(curve)) return [];
    const found = await context.load(treasuryBatch, snapshot, { name: name ?? DEFAULT_CURVE, date });
    const treasury = valueOrNull(found);
    return (horizons ?? WHOLE_YEARS).map((horizon) => ({
      horizon,
      zeroRate: zeroRateOn(curve, horizon),
      standardError: zeroRateError(curve, horizon),
      forwardRate: forwardRateOn(curve, horizon),
      treasuryRate: treasury && zeroRateOn(treasury, horizon),
      spread: treasury && spreadAt(curve, treasury, horizon),
      spreadUnavailable: reasonOrNull(found),
    }));
  }

  @FieldResolver(
    () => [AnnuityQuoteType],
    about("One insurer's quotes as filed, with those left out. Empty for the market and for an imported curve."),
  )
  async quotes(@Root() curve: CurveRoot, @Ctx() context: Context): Promise<QuoteRoot[]> {
    const { sheet, snapshot } = curve;
    if (!sheet) return [];
    const quotes = await context.load(quotesBatch, snapshot, sheet.id);
    return quotes.map((quote, index) => ({ ...quote, ...sheet.quotes[index], curve, index }));
  }

  @FieldResolver(() => UnavailableType, nullable("Why there is no curve."))
  unavailable(@Root() { curve }: CurveRoot) {
    return reasonOrNull(curve);
  }

  @FieldResolver(() => String, nullable("The mortality that it was fitted on; null for an imported curve."))
  mortality(@Root() { mortality }: CurveRoot) {
    return mortality && describeMortality(mortality);
  }

  @FieldResolver(() => Int, about("The revision that was read."))
  revision(@Root() { snapshot }: CurveRoot) {
    return snapshot.revision;
  }

  @FieldResolver(() => MethodProvenanceType, nullable("What the fit was made from; null for an imported curve."))
  provenance(@Root() { snapshot, mortality }: CurveRoot) {
    return mortality && presentProvenance(snapshot, ANNUITY_METHOD_VERSION);
  }

  @FieldResolver(() => String, {
    ...nullable("The version of the fit; null for an imported curve."),
    ...replacedBy("provenance.methodVersion"),
  })
  methodVersion(@Root() { mortality }: CurveRoot) {
    return mortality && ANNUITY_METHOD_VERSION;
  }

  @FieldResolver(() => SourceType, nullable("The file of the quotes or of the imported curve; null for a mean."))
  source(@Root() curve: CurveRoot, @Ctx() context: Context) {
    return loadSource(context, curve);
  }
}

async function sheetsWorth({ curve: { snapshot, date, mortality = {} }, sheetId }: QuoteRoot, name?: string | null) {
  return (await fitMoneysWorth(snapshot, yearOf(date), mortality, name ?? DEFAULT_CURVE)).get(sheetId);
}

@Resolver(() => AnnuityQuoteType)
export class AnnuityQuoteResolver {
  @FieldResolver(
    () => Float,
    nullable(
      "Its value on the Treasury curve over its premium. Null without that curve: see `spreadUnavailable` of the curve's points.",
    ),
  )
  async moneysWorth(
    @Root() quote: QuoteRoot,
    @Arg("treasuryCurve", () => String, TREASURY_CURVE) name?: string | null,
  ) {
    return valueOrNull(await sheetsWorth(quote, name))?.[quote.index];
  }

  @FieldResolver(() => SourceType, nullable("Its file and row."))
  source(@Root() quote: QuoteRoot, @Ctx() context: Context) {
    return loadSource(context, quote);
  }
}
