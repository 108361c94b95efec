interface StoredCurves {
  readonly name: string;
  readonly insurerCount: number;
}

/** A market's curves are stored like any others, so only their name tells them from the Treasury's. */
const isAnnuityCurve = ({ name, insurerCount }: StoredCurves) => insurerCount > 0 || /annuity/i.test(name);

/** What to do when there is no annuity curve. @param setting The argument or flag that names imported curves. */
export function annuityCurveAdvice(stored: readonly StoredCurves[], setting: string): string {
  const names = stored.filter(isAnnuityCurve).map(({ name }) => name);
  return names.length === 0
    ? "Import annuity quotes, or annuity curves that were estimated elsewhere."
    : `Import quotes, or name imported curves with ${setting} (stored: ${names.join(", ")}).`;
}
