import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { type Figure, loadFigure } from "../facts/figures.js";
import type { Snapshot } from "../snapshot.js";
import { type CatalogueEntry, loadCatalogue, requireMetric } from "./catalogue.js";
import type { Derived } from "./metric.js";

/** One metric for every insurer and year, under one set of assumptions. */
export interface MetricValues {
  readonly metric: CatalogueEntry;
  readonly of: (insurerId: string, year: number) => number | Unavailable;
  /** The reported figure behind the value, with its text and its place in its file. */
  readonly stored: (insurerId: string, year: number) => Figure | undefined;
  readonly combineParts?: Derived["combine"];
}

/** Its method gives the reported rate, unless that must be in percent. */
const CHECKED_BY_ITS_METHOD = "lapseRate";

export function finite(value: number | Unavailable): number | Unavailable {
  return isUnavailable(value) || Number.isFinite(value)
    ? value
    : unavailable("OUT_OF_RANGE", "The result is not a finite number.");
}

/** An unknown name is refused. May read any kind of fact. */
export async function metricValues(
  snapshot: Snapshot,
  name: string,
  assumptions?: Assumptions | null,
): Promise<MetricValues> {
  const metric = requireMetric(await loadCatalogue(snapshot), name);
  const [figures, derived] = await Promise.all([
    loadFigure(snapshot, metric.name),
    metric.derive?.(snapshot, assumptions ?? {}),
  ]);
  const missing = unavailable(
    "MISSING_INPUT",
    `${name} is not stored for this insurer and year. Import a table of figures that has it.`,
  );
  const isText = unavailable("NOT_A_NUMBER", `${name} is text here: read \`text\`.`);
  const isNone = unavailable("NOTHING_VALUED", `${name} is 0 in the file, which means that nothing was valued.`);
  const stored = (insurerId: string, year: number) => figures.get(insurerId)?.get(year);
  const of = (insurerId: string, year: number) => {
    const figure = stored(insurerId, year);
    if (metric.zeroMeansNone && figure?.value === 0) return isNone;
    if (figure && (figure.value === null || metric.name !== CHECKED_BY_ITS_METHOD)) return figure.value ?? isText;
    return finite(derived?.of(insurerId, year) ?? missing);
  };
  return { metric: { ...metric, name }, of, stored, combineParts: derived?.combine };
}
