export type Compounding = "continuous" | "annual" | "semiannual";

/**
 * The continuously compounded rate that grows as `rate` does.
 * @example
 * toContinuous(0.05, "annual") // ln(1.05)
 */
export function toContinuous(rate: number, compounding: Compounding): number {
  if (compounding === "continuous") return rate;
  return compounding === "annual" ? Math.log1p(rate) : 2 * Math.log1p(rate / 2);
}
