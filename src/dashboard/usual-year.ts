const YEARS_COMPARED = 3;

/**
 * The latest year that most insurers have filed, against the few years before it. One early filer does not make a year.
 * @example
 * usualYear([{ year: 2024, count: 40 }, { year: 2025, count: 3 }]) // 2024
 */
export function usualYear(counts: readonly { year: number | null; count: number }[]): number | undefined {
  const years = counts.flatMap(({ year, count }) => (year === null ? [] : { year, count }));
  const hasMost = ({ year, count }: (typeof years)[number]) =>
    years.every((other) => other.year > year || other.year < year - YEARS_COMPARED || count > other.count / 2);
  const filed = years.filter(hasMost).map(({ year }) => year);
  return filed.length > 0 ? Math.max(...filed) : undefined;
}
