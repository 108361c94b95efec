import { grouped } from "../../math/format.js";
import { sum } from "../../math/sum.js";
import { combineAll, isAvailable, type Amount } from "../balance-sheet/combine.js";
import type { Figures } from "../balance-sheet/figures.js";
import { isUnavailable, unavailable } from "../unavailable.js";

/** One insurer's two sides at market value, or several insurers' added up (Huber 2022). Durations are in years. */
export interface Gap {
  readonly assets: Amount;
  readonly liabilities: Amount;
  readonly surplus: Amount;
  readonly assetDuration: Amount;
  readonly liabilityDuration: Amount;
  /** D_A − (L ÷ A)·D_L: negative where falling rates cost net assets. */
  readonly gap: Amount;
  readonly netAssetDuration: Amount;
  readonly surplusDuration: Amount;
}

export function netAssets({ assets, liabilities }: Pick<Gap, "assets" | "liabilities">): Amount {
  return combineAll([assets, liabilities], ([a, l]) => a - l);
}

/** A·G: net assets change by about −A·G·Δ when all rates move by Δ. */
export function exposure({ assets, gap }: Pick<Gap, "assets" | "gap">): Amount {
  return combineAll([gap, assets], ([g, a]) => a * g);
}

function positive(name: string, amount: Amount): Amount {
  if (isUnavailable(amount) || amount > 0) return amount;
  return unavailable("NON_POSITIVE_VALUE", `${name} comes to ${grouped(amount)}. Check fundsWithheld and the units.`);
}

function durationOfEquity(name: string, moneyYears: Amount, equity: Amount): Amount {
  return combineAll([moneyYears, equity], ([exposed, base]) =>
    base > 0
      ? exposed / base
      : unavailable("NON_POSITIVE_EQUITY", `${name} of ${grouped(base)} have no duration. Read durationGap instead.`),
  );
}

const ofNetAssets = (moneyYears: Amount, equity: Amount) => durationOfEquity("Net assets", moneyYears, equity);
const ofSurplus = (moneyYears: Amount, equity: Amount) => durationOfEquity("Capital and surplus", moneyYears, equity);

export function economicAssets(figures: Figures): Amount {
  const assets = figures.get("economicAssets");
  if (isAvailable(assets) || assets.reason !== "MISSING_INPUT") return positive("economicAssets", assets);
  // Every way to the assets needs this one figure, unless their market value is stored.
  return figures.get("assetsBook");
}

/** A stored result wins, and what follows from it is derived from it. */
export function durationGap(figures: Figures, assetDuration: Amount): Gap {
  const assets = economicAssets(figures);
  const liabilities = positive("economicLiabilities", figures.get("economicLiabilities"));
  const liabilityDuration = figures.get("liabilityDuration");
  const surplus = figures.get("surplus");
  const gap = figures.storedOr(
    "durationGap",
    combineAll([liabilityDuration, assetDuration, assets, liabilities], ([dL, dA, a, l]) => dA - (l / a) * dL),
  );
  const moneyYears = exposure({ assets, gap });
  return {
    assets,
    liabilities,
    surplus,
    assetDuration,
    liabilityDuration,
    gap,
    netAssetDuration: figures.storedOr("netAssetDuration", ofNetAssets(moneyYears, netAssets({ assets, liabilities }))),
    surplusDuration: figures.storedOr("surplusDuration", ofSurplus(moneyYears, surplus)),
  };
}

/** Those of the insurers that have `part`; if none has, all of them, so that their sum gives the reason. */
export function having(gaps: readonly Gap[], part: (gap: Gap) => Amount): readonly Gap[] {
  const some = gaps.filter((gap) => isAvailable(part(gap)));
  return some.length > 0 ? some : gaps;
}

/**
 * At least one insurer as one. Money is added and divided last, so an insurer with no net assets still counts.
 * @param subsidiaries The part of their surplus that the insurers hold in each other.
 */
export function addGaps(gaps: readonly Gap[], subsidiaries = 0): Gap {
  if (gaps.length === 1) return gaps[0];
  const total = (part: (gap: Gap) => Amount, over = gaps) => combineAll(over.map(part), sum);
  const mean = (duration: "assetDuration" | "liabilityDuration" | "gap", side: "assets" | "liabilities") =>
    combineAll(
      [total((gap) => combineAll([gap[duration], gap[side]], ([d, value]) => d * value)), total((gap) => gap[side])],
      ([moneyYears, value]) => moneyYears / value,
    );
  const [withNetAssets, withSurplus] = [having(gaps, netAssets), having(gaps, (gap) => gap.surplus)];
  const surplus = combineAll([total((gap) => gap.surplus, withSurplus)], ([all]) => all - subsidiaries);
  return {
    assets: total((gap) => gap.assets),
    liabilities: total((gap) => gap.liabilities),
    surplus,
    assetDuration: mean("assetDuration", "assets"),
    liabilityDuration: mean("liabilityDuration", "liabilities"),
    gap: mean("gap", "assets"),
    netAssetDuration: ofNetAssets(total(exposure, withNetAssets), total(netAssets, withNetAssets)),
    surplusDuration: ofSurplus(total(exposure, withSurplus), surplus),
  };
}
