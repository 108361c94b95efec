import { yearOf } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";
import { marketCurve } from "../../methods/annuities/market.js";
import { ANNUITY_SECTION } from "../../methods/exhibit5/lines.js";
import { isUnavailable, unavailable } from "../../methods/unavailable.js";
import { storedCurves } from "../curves/stored-curves.js";
import { loadFigure } from "../facts/figures.js";
import { loadSectionReserves } from "../facts/filings.js";
import { loadInsurers, mixedCurrencies } from "../facts/insurers.js";
import { cached, type Snapshot } from "../snapshot.js";
import { type AnnuityCurve, type CurveChoice, curveChoice, within } from "./annuity-curve.js";
import { curvesByInsurer, curvesOfInsurers, importedName } from "./insurer-curves.js";

const annuityReservesOf = cached({ method: "annuity-reserves", reads: ["filings"] }, async (snapshot) => {
  const filings = await loadSectionReserves(snapshot);
  return new Map(
    filings.map(({ insurerId, year, sectionReserves }) => [
      `${year} ${insurerId}`,
      sectionReserves[ANNUITY_SECTION - 1],
    ]),
  );
});

const NO_CURVE_FITTED = unavailable(
  "NO_QUOTES",
  "No insurer's quotes of this date give a curve. Each insurer's curve says why.",
);

/** Turns insurers' curves into one mean for each of their dates. */
export async function marketMeans(snapshot: Snapshot): Promise<(curves: readonly AnnuityCurve[]) => AnnuityCurve[]> {
  const [insurers, premiums, reserves] = await Promise.all([
    loadInsurers(snapshot),
    loadFigure(snapshot, "annuityPremiums"),
    annuityReservesOf(snapshot),
  ]);

  function meanOnDate(curves: readonly AnnuityCurve[]): AnnuityCurve {
    const [{ name, date, mortality }] = curves;
    const yearBefore = yearOf(date) - 1;
    const members = curves.flatMap(({ curve, insurerId = "", quoteCount, pricingError }) => {
      if (isUnavailable(curve)) return [];
      const annuityPremiums = premiums.get(insurerId)?.get(yearBefore)?.value ?? null;
      const annuityReserves = reserves.get(`${yearBefore} ${insurerId}`) ?? null;
      return {
        curve,
        insurerId,
        quoteCount,
        squares: quoteCount * (pricingError ?? 0) ** 2,
        annuityPremiums,
        annuityReserves,
      };
    });
    const why =
      members.length === 0
        ? NO_CURVE_FITTED
        : mixedCurrencies(
            insurers,
            members.map(({ insurerId }) => insurerId),
          );
    if (why) return { name, date, mortality, curve: why, quoteCount: 0, insurerCount: 0 };
    const quoteCount = sumBy(members, (member) => member.quoteCount);
    const pricingError = quoteCount > 0 ? Math.sqrt(sumBy(members, ({ squares }) => squares) / quoteCount) : null;
    return { name, date, mortality, ...marketCurve(members), quoteCount, pricingError, insurerCount: members.length };
  }

  return (curves) => Array.from(groupBy(curves, ({ date }) => date).values(), meanOnDate);
}

/** The market's curves by date: those imported for it under the name, or else the mean of the insurers'. */
const marketCurves = cached(
  {
    method: "market-annuity-curves",
    reads: ["quotes", "mortality", "curves", "figures", "filings", "insurers", "names"],
  },
  async (snapshot, choice: CurveChoice): Promise<readonly AnnuityCurve[]> => {
    const imported = await importedName(snapshot, choice);
    const history = imported === null ? null : await storedCurves(snapshot, imported);
    if (!history?.dates.length) return (await marketMeans(snapshot))(await curvesOfInsurers(snapshot, choice));
    const curves = await history.load(history.dates.filter((date) => within(choice, date)));
    return curves.map(({ name, date, sourceId, tenors, zeroRates }) => ({
      name,
      date,
      sourceId,
      curve: { tenors, zeroRates },
      quoteCount: 0,
    }));
  },
);

/** One insurer's curves by date, or with no insurer the market's. */
export async function annuityCurves(
  snapshot: Snapshot,
  insurerId: string | null,
  choice: CurveChoice,
): Promise<readonly AnnuityCurve[]> {
  if (insurerId === null) return marketCurves(snapshot, curveChoice(choice));
  return (await curvesByInsurer(snapshot, curveChoice(choice))).get(insurerId) ?? [];
}
