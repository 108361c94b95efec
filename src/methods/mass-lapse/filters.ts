import { groupBy } from "../../math/group.js";

/** What the sample filters look at in an insurer's year. A null trips no filter. */
interface FilterRow {
  readonly insurerId: string;
  readonly directPremiums: number | null;
  /** Policies assumed through reinsurance ÷ exposure. */
  readonly shareAssumed: number | null;
  /** Policies revived ÷ exposure. */
  readonly shareRevived: number | null;
}

export interface FilterStep {
  readonly filter: string;
  readonly description: string;
  /** What is left after this filter and those before it. */
  readonly insurerIds: readonly string[];
  readonly insurerCount: number;
  readonly rowCount: number;
  readonly droppedInsurerIds: readonly string[];
}

interface Filter {
  readonly name: string;
  readonly description: string;
  readonly keeps: (years: readonly FilterRow[]) => boolean;
}

const FILTERS: readonly Filter[] = [
  {
    name: "directPremiums",
    description: "A positive direct written premium in some year.",
    keeps: (years) =>
      years.some((year) => (year.directPremiums ?? 0) > 0) || years.every((year) => year.directPremiums === null),
  },
  {
    name: "shareAssumed",
    description: "Policies assumed are at most 20% of exposure in every year.",
    keeps: (years) => years.every((year) => (year.shareAssumed ?? 0) <= 0.2),
  },
  {
    name: "shareRevived",
    description: "Policies revived are at most 2% of exposure in every year.",
    keeps: (years) => years.every((year) => (year.shareRevived ?? 0) <= 0.02),
  },
];

/** Drops whole insurers whose counts move for other causes than their own policyholders' choices. */
export function applyFilters(rows: readonly FilterRow[]): FilterStep[] {
  const left = groupBy(rows, (row) => row.insurerId);
  return FILTERS.map(({ name, description, keeps }) => {
    const droppedInsurerIds = [...left].filter(([, years]) => !keeps(years)).map(([id]) => id);
    for (const id of droppedInsurerIds) left.delete(id);
    const insurerIds = [...left.keys()];
    const rowCount = [...left.values()].flat().length;
    return { filter: name, description, insurerIds, insurerCount: left.size, rowCount, droppedInsurerIds };
  });
}
