import type { Curve } from "../../methods/annuities/curve.js";
import { fitCurve } from "../../methods/annuities/fit.js";
import { offersIn } from "../../methods/annuities/offer.js";
import { valuerOn } from "../../methods/annuities/value.js";
import type { Mortality } from "../../methods/mortality/mortality.js";
import { isUnavailable, type Unavailable } from "../../methods/unavailable.js";
import { defineTask } from "../../runtime/task.js";
import { unpackQuotes } from "../../store/read/quotes.js";

/** Some sheets of one year. */
interface Sheets {
  readonly packed: string;
  readonly year: number;
  readonly mortality: Mortality;
}

export const fitSheetsTask = defineTask(import.meta.url, "fitSheetsTask", ({ packed, year, mortality }: Sheets) => {
  const offerOf = offersIn(year, mortality);
  return unpackQuotes(packed).map((quotes) => fitCurve(quotes.map(offerOf)));
});

/** Each quote's value on its sheet's curve, over its premium. */
export const moneysWorthTask = defineTask(
  import.meta.url,
  "moneysWorthTask",
  ({ packed, year, mortality, curves }: Sheets & { curves: readonly (Curve | Unavailable)[] }) => {
    const offerOf = offersIn(year, mortality);
    return unpackQuotes(packed).map((quotes, i) => {
      const curve = curves[i];
      if (isUnavailable(curve)) return curve;
      const valueOf = valuerOn(curve);
      return quotes.map(offerOf).map(({ payments, price }) => valueOf(payments).value / price);
    });
  },
);
