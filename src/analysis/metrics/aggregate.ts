import { sumBy } from "../../math/sum.js";
import { storedFigureName } from "../../methods/figure-names.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, unavailable } from "../../methods/unavailable.js";
import {
  COUNTED_ONCE,
  COUNTED_TWICE,
  loadCountedTwice,
  plainSumWarnings,
  subsidiaryWarnings,
} from "../estimates/subsidiaries.js";
import { type Insurers, loadInsurers, mixedCurrencies } from "../facts/insurers.js";
import type { Snapshot } from "../snapshot.js";
import { type Aggregation, type Combined, mayBeMoney } from "./metric.js";
import { finite, type MetricValues, metricValues } from "./values.js";
import { type Exclusion, insurerIdsOf } from "../estimates/cohort.js";

type Combiner = (insurerIds: readonly string[], year: number, group?: string) => Combined;

function withValues(values: MetricValues, insurerIds: readonly string[], year: number) {
  return insurerIds.flatMap((id) => {
    const value = values.of(id, year);
    return isUnavailable(value) ? [] : { id, value };
  });
}

function withoutValues(values: MetricValues, insurerIds: readonly string[], year: number): Exclusion[] {
  return insurerIds.flatMap((insurerId) => {
    const value = values.of(insurerId, year);
    return isUnavailable(value) ? { insurerId, unavailable: value } : [];
  });
}

/** Where no member has a value, the first one's reason stands for all. */
function none(values: MetricValues, insurerIds: readonly string[], year: number): Combined {
  const why =
    insurerIds.length > 0
      ? values.of(insurerIds[0], year)
      : unavailable("EMPTY_SAMPLE", `The portfolio has no member in ${year}.`);
  return { value: why, insurerCount: 0 };
}

const idsOf = (rows: readonly { id: string }[]) => rows.map(({ id }) => id);

function summed(values: MetricValues, insurers: Insurers): Combiner {
  return (insurerIds, year) => {
    const rows = withValues(values, insurerIds, year);
    if (rows.length === 0) return none(values, insurerIds, year);
    const mixed = mayBeMoney(values.metric) && mixedCurrencies(insurers, idsOf(rows));
    return mixed
      ? { value: mixed, insurerCount: 0 }
      : { value: sumBy(rows, ({ value }) => value), insurerCount: rows.length };
  };
}

function weighted(values: MetricValues, weights: MetricValues, insurers: Insurers): Combiner {
  return (insurerIds, year) => {
    const valued = withValues(values, insurerIds, year);
    if (valued.length === 0) return none(values, insurerIds, year);
    if (insurerIds.length === 1) return { value: valued[0].value, insurerCount: 1 };
    const rows = valued.flatMap((row) => {
      const weight = weights.of(row.id, year);
      return isUnavailable(weight) ? [] : { ...row, weight };
    });
    if (rows.length === 0) return none(weights, idsOf(valued), year);
    const mixed =
      (mayBeMoney(weights.metric) || values.metric.unit === "money") && mixedCurrencies(insurers, idsOf(rows));
    if (mixed) return { value: mixed, insurerCount: 0 };
    const total = sumBy(rows, ({ weight }) => weight);
    if (!Number.isFinite(total)) return { value: finite(total), insurerCount: 0 };
    if (total <= 0)
      return {
        value: unavailable("ZERO_DENOMINATOR", `The weights, ${weights.metric.name}, do not add up to more than zero.`),
        insurerCount: 0,
      };
    const excluded = () => [...withoutValues(values, insurerIds, year), ...withoutValues(weights, idsOf(valued), year)];
    return { value: sumBy(rows, ({ value, weight }) => value * weight) / total, insurerCount: rows.length, excluded };
  };
}

/** Without a rule, only a value that stands alone can be given. */
function unaggregated(values: MetricValues): Combiner {
  const { name } = values.metric;
  const advice = `Ask with \`aggregation\`, or store a rule: import with --sum "${name}" or --weight "${name}=WEIGHT".`;
  return (insurerIds, year) => {
    const rows = withValues(values, insurerIds, year);
    if (rows.length === 0) return none(values, insurerIds, year);
    if (rows.length === 1) return { value: rows[0].value, insurerCount: 1 };
    return {
      value: unavailable("NOT_AGGREGATED", `${name} has no rule for combining these insurers. ${advice}`),
      insurerCount: 0,
    };
  };
}

function fromParts(values: MetricValues, insurers: Insurers): Combiner {
  const { metric, combineParts, stored } = values;
  const alone = metric.addsStored ? summed(values, insurers) : unaggregated(values);
  // A reported value comes without the parts that it was made from.
  const hasParts = (insurerIds: readonly string[], year: number) =>
    metric.combinesStored || !metric.stored || !insurerIds.some((id) => stored(id, year));
  return (insurerIds, year, group) =>
    (combineParts && hasParts(insurerIds, year) ? combineParts : alone)(insurerIds, year, group);
}

/** Takes subsidiaries out of a named group's total, or warns that they are in it twice. */
async function mindingSubsidiaries(
  snapshot: Snapshot,
  values: MetricValues,
  combine: Combiner,
  rule?: Aggregation,
): Promise<Combiner> {
  const name = storedFigureName(values.metric.name);
  const isMean = typeof (rule ?? values.metric.aggregate) === "object";
  if (isMean || !(COUNTED_ONCE.includes(name) || COUNTED_TWICE.has(name))) return combine;
  const deducts = COUNTED_ONCE.includes(name) && !rule;
  const countedTwice = await loadCountedTwice(snapshot);
  return (insurerIds, year, group) => {
    const total = combine(insurerIds, year, group);
    if (group === undefined || isUnavailable(total.value)) return total;
    // A member that is not in the total is not in it twice.
    const leftOut = new Set(insurerIdsOf(total.excluded?.() ?? withoutValues(values, insurerIds, year)));
    const twice = countedTwice(
      insurerIds.filter((id) => !leftOut.has(id)),
      year,
    );
    return deducts
      ? { ...total, value: total.value - twice, warnings: subsidiaryWarnings(twice) }
      : { ...total, warnings: plainSumWarnings(name, twice, COUNTED_TWICE.get(name)) };
  };
}

/** Durations, rates and ratios are not amounts. Of an imported column's unit nothing is known. */
function sumWarnings({ metric: { name, unit } }: MetricValues): string[] {
  if (unit === null || unit === "money" || unit === "count") return [];
  return [
    `A sum of ${name} over insurers has no meaning: it is not an amount, and grows with their number. Use a weighted mean.`,
  ];
}

/** Combines a metric over insurers by its own rule, or by the one given. */
export async function loadCombiner(
  snapshot: Snapshot,
  name: string,
  assumptions?: Assumptions | null,
  rule?: Aggregation,
): Promise<(insurerIds: readonly string[], year: number, group?: string) => Required<Combined>> {
  const [values, insurers] = await Promise.all([metricValues(snapshot, name, assumptions), loadInsurers(snapshot)]);
  const aggregate = rule ?? values.metric.aggregate;
  const byRule =
    typeof aggregate === "object"
      ? weighted(values, await metricValues(snapshot, aggregate.weightedBy, assumptions), insurers)
      : {
          sum: () => summed(values, insurers),
          parts: () => fromParts(values, insurers),
          none: () => unaggregated(values),
        }[aggregate]();
  const combine = await mindingSubsidiaries(snapshot, values, byRule, rule);
  return (insurerIds, year, group) => {
    const combined = combine(insurerIds, year, group);
    const { value, insurerCount, warnings = [], excluded = () => withoutValues(values, insurerIds, year) } = combined;
    const ofSum = aggregate === "sum" && insurerCount > 1 ? sumWarnings(values) : [];
    return {
      value: finite(value),
      insurerCount,
      warnings: [...ofSum, ...warnings],
      excluded: insurerIds.length > 1 ? excluded : () => [],
    };
  };
}
