import { percent } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { totalReserve, type BalanceSheet } from "./balance-sheet.js";
import type { BalanceSheetFigures } from "./inputs.js";
import { isCashable } from "./product-lines.js";

/** What the method leaves out, and the range does not hold. */
export const CAVEAT_KINDS = {
  SUBSIDIARIES: "Subsidiaries are carried as stock, with no duration.",
  HEDGES: "The insurer holds derivatives, but hedgeDv01 has not been imported.",
  VARIABLE_ANNUITIES: "Separate accounts are larger than the general account.",
  REINSURANCE: "The result depends on how reinsurance is classified.",
  LIFE: "Life insurance is a large part of the reserves.",
  HEALTH_AND_DEPOSITS: "Reserves whose maturity is assumed are a large part of the whole.",
} as const;

/** Something that may decide the answer, and so belongs beside it. */
export interface Caveat {
  readonly kind: keyof typeof CAVEAT_KINDS;
  readonly message: string;
}

/** @param subsidiaries The stock that stands for other members, whose risk is in the answer. */
export function caveats(sheets: readonly BalanceSheet[], subsidiaries: number): Caveat[] {
  const total = (name: keyof BalanceSheetFigures) => sumBy(sheets, ({ figures }) => figures[name]);
  const assets = total("assetsBook");
  const surplus = Math.max(total("surplus") - subsidiaries, 0);
  const ofSurplus = (amount: number) => (surplus > 0 ? `${percent(amount / surplus, 0)} of surplus` : "above surplus");
  const found: Caveat[] = [];

  const outside = total("affiliatedCommonStocks") - subsidiaries;
  if (outside > surplus / 10) {
    const advice = sheets.length === 1 ? "Load their statements and look at the group." : "Load their statements too.";
    const message = `Stock in subsidiaries is ${ofSurplus(outside)}, and their risk is left out. ${advice}`;
    found.push({ kind: "SUBSIDIARIES", message });
  }

  const derivatives = sumBy(sheets, ({ figures, hedgesKnown }) => (hedgesKnown ? 0 : figures.derivativeAssets));
  if (derivatives > surplus / 10) {
    const message = `Derivatives are ${ofSurplus(derivatives)}, and their effect is left out. Import hedgeDv01 if you know it.`;
    found.push({ kind: "HEDGES", message });
  }

  if (total("separateAccountAssets") > assets) {
    const message =
      "Separate accounts exceed the general account. Variable annuity guarantees are not priced, so the sign may be wrong.";
    found.push({ kind: "VARIABLE_ANNUITIES", message });
  }

  const uninvested = assets - total("investedAssets");
  const reinsurance = [
    total("fundsWithheld") > assets / 2 &&
      `funds withheld are ${percent(total("fundsWithheld") / assets, 0)} of assets`,
    total("modcoReserve") > surplus && `modified coinsurance is ${ofSurplus(total("modcoReserve"))}`,
    uninvested > surplus && `assets that are not invested are ${ofSurplus(uninvested)}`,
  ].filter(Boolean);
  if (reinsurance.length > 0) {
    const message = `The result depends on how reinsurance is classified: ${reinsurance.join(", and ")}.`;
    found.push({ kind: "REINSURANCE", message });
  }

  const lines = sumBy(sheets, (sheet) => totalReserve(Object.values(sheet.lines).flat()));
  const life = sumBy(sheets, (sheet) => totalReserve(sheet.lines.LIFE));
  const cashable = sumBy(sheets, ({ lines, cashValuesKnown }) =>
    totalReserve(cashValuesKnown ? lines.LIFE.filter(isCashable) : lines.LIFE),
  );
  if (life > lines / 4) {
    const message = [
      `Life insurance is ${percent(life / lines, 0)} of the reserve.`,
      cashable >= life / 4 &&
        "Much depends on how far its dividends follow the market (lifePassThrough), and its surrenders do not respond to rates.",
      cashable <= (3 * life) / 4 &&
        `Of it, ${percent(1 - cashable / life, 0)} has little or no cash value, as with term insurance. That part is ` +
          "run off with no expiry date, so its duration may be far too long, and the range does not vary it.",
    ];
    found.push({ kind: "LIFE", message: message.filter(Boolean).join(" ") });
  }

  const assumed = total("healthReserve") + total("depositContracts");
  if (assumed > (lines + assumed) / 4) {
    const message =
      `Health reserves and deposit-type contracts are ${percent(assumed / (lines + assumed), 0)} of all reserves, ` +
      "and their maturities (healthMaturity, depositMaturity) are assumed.";
    found.push({ kind: "HEALTH_AND_DEPOSITS", message });
  }
  return found;
}
