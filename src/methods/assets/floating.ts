/** A floating-rate bond is worth its price again at its next reset, which is taken to be this many years away. */
export const YEARS_TO_RESET = 0.25;

const word = (pattern: string) => `(?<![a-z])(?:${pattern})(?![a-z])`;

// Text copied from a statement often loses its spaces, as in ARESCLOLTD and SENIORLOANFUND.
const FLOATING = new RegExp(
  [
    word("clos?|frns?|fltg?|fltr|floaters?|floating|sofr\\w*|tsfr\\w*|libor|euribor"),
    "clo(?:ltd|llc|dac)|[a-z]{4}clo(?![a-z])",
    "collaterali[sz]ed.?loan",
    "(?:bank|leveraged|senior|syndicated|(?<!long.)term).?loan",
    "loan.?(?:fund|management)",
    "(?:floating|variable|adjustable).?rate",
  ].join("|"),
  "i",
);

/** Such a bond pays a fixed coupon for years before it floats, or moves against rates. */
const NOT_YET_OR_INVERSE = /(?:fix(?:ed)?|fxd?)\W{0,3}(?:rate\W)?(?:to)?\W{0,3}(?:fl|frn|var)|inverse|\binv\W?fl/i;

/**
 * Whether a bond's name or class suggests a floating rate. It is a guess: some tranches of a CLO pay a fixed rate.
 * @example
 * looksFloating("VOYA CLO LTD 18-1A") // true
 */
export function looksFloating(nameAndClass: string): boolean {
  return FLOATING.test(nameAndClass) && !NOT_YET_OR_INVERSE.test(nameAndClass);
}
