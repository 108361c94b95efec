/** Text as the reader wrote it, which only the server checks. */
export type AddressText = string & { readonly unchecked: true };

/**
 * A numeric parameter, divided by `per`. Text that is no number is passed on for the server to refuse: as NaN it would
 * travel as null, and the default would silently stand in.
 */
export function numberIn(address: URLSearchParams, key: string, per = 1): number | AddressText | undefined {
  const text = address.get(key)?.trim();
  if (!text) return undefined;
  return Number.isFinite(Number(text)) ? Number(text) / per : (text as AddressText);
}

export const textIn = (address: URLSearchParams, key: string) =>
  (address.get(key) || undefined) as AddressText | undefined;

/** The parameters that follow the reader from page to page. */
export const ASSUMPTION_KEYS = [
  "decayModel",
  "curve",
  "shiftBp",
  "basis",
  "revision",
  "curveTiming",
  "curveDate",
  "flatRatePercent",
  "rateSensitivity",
  "imputeMissing",
  "fitThrough",
  "annuityCurve",
];

/** As the API's `Assumptions`. */
export function assumptionsOf(address: URLSearchParams) {
  return {
    decayModel: textIn(address, "decayModel"),
    curve: textIn(address, "curve"),
    shift: numberIn(address, "shiftBp", 10_000),
    basis: textIn(address, "basis"),
    curveTiming: textIn(address, "curveTiming"),
    curveDate: textIn(address, "curveDate"),
    flatRate: numberIn(address, "flatRatePercent", 100),
    rateSensitivity: numberIn(address, "rateSensitivity"),
    imputeMissing: address.get("imputeMissing") === "true" || undefined,
    fitThrough: numberIn(address, "fitThrough"),
    annuityCurve: textIn(address, "annuityCurve"),
  };
}
