import { groupBy } from "../../math/group.js";
import { storedFigureName } from "../../methods/figure-names.js";
import { LIABILITY_METRIC_NAMES } from "../../methods/liabilities/metric-names.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { readFigureNames } from "../../store/read/catalogues.js";
import type { NewFact, RevisionWriter } from "../../store/revision-writer.js";
import { type ImportRun, recordsOf } from "../import-run.js";

const ALWAYS_COMPUTED = new Set<string>(LIABILITY_METRIC_NAMES);

/** A later file replaces only the figures that it has. */
export async function storeFigures(run: ImportRun): Promise<void> {
  const { batch, writer, sourceIds, idOf, warn } = run;
  const figures = new Map<string, NewFact<"figures">>();
  for (const { record, file } of recordsOf(batch, "figures")) {
    if (record.statementYear !== undefined) continue;
    const { year, value, row = null, page = null } = record;
    const name = ALWAYS_COMPUTED.has(record.name) ? storedFigureName(record.name) : record.name;
    if (name !== record.name) warn(file, `${record.name} is always computed, so this figure is stored as ${name}.`);
    const insurerId = idOf(record.insurer);
    const key = `${name}\0${insurerId}\0${year}`;
    const earlier = figures.get(key);
    if (earlier && (earlier.value ?? earlier.text) !== value) {
      const other = batch.files[sourceIds.indexOf(earlier.sourceId)].name;
      warn(
        file,
        `${name} of ${insurerId} for ${year} is ${value} here and ${earlier.value ?? earlier.text} in ${other}; this one is kept.`,
      );
    }
    const content = typeof value === "number" ? { value, text: null } : { value: null, text: value };
    figures.set(key, {
      name,
      insurerId,
      year,
      ...content,
      sourceId: sourceIds[file],
      sourceRow: row,
      sourcePage: page,
    });
  }
  if (figures.size > 0) await writer.put("figures", await withStoredSpellings(run, [...figures.values()]));
}

/** Each statement's view of an earlier year is kept, so that the right one shows whatever is later added or taken away. */
export async function storePriorYearFigures({ batch, writer, sourceIds, idOf }: ImportRun): Promise<void> {
  const figures = new Map<string, NewFact<"priorYearFigures">>();
  for (const { record, file } of recordsOf(batch, "figures")) {
    const { name, year, statementYear, value, page = null } = record;
    if (statementYear === undefined || typeof value !== "number") continue;
    const insurerId = idOf(record.insurer);
    const figure = { name, insurerId, year, statementYear, value, sourceId: sourceIds[file], sourcePage: page };
    figures.set([name, insurerId, year, statementYear].join("\0"), figure);
  }
  await writer.put("priorYearFigures", [...figures.values()]);
}

/** A store may hold a column `Surplus` beside `surplus`. It gets each new value too, so that the two never disagree. */
async function withStoredSpellings({ writer, sourceIds, warn }: ImportRun, figures: readonly NewFact<"figures">[]) {
  const stored = (await readFigureNames(writer.db, writer.number)).map(({ name }) => name);
  const respelt = stored.filter((name) => storedFigureName(name) !== name);
  const spellings = groupBy(respelt, storedFigureName);
  const copies = figures.flatMap((figure) =>
    (spellings.get(figure.name) ?? []).map((name) => {
      warn(
        sourceIds.indexOf(figure.sourceId),
        `the stored column "${name}" is given the values of ${figure.name} too.`,
      );
      return { ...figure, name };
    }),
  );
  return [...figures, ...copies];
}

export async function storeAggregations(
  writer: RevisionWriter,
  given: readonly NewFact<"aggregations">[],
): Promise<void> {
  if (given.length === 0) return;
  const names = (await readFigureNames(writer.db, writer.number)).map(({ name }) => name);
  const asStored = (name: string) =>
    names.includes(name) || !names.includes(storedFigureName(name)) ? name : storedFigureName(name);
  const rules = given.map(({ name, weightedBy }) => ({
    name: asStored(name),
    weightedBy: weightedBy === null || ALWAYS_COMPUTED.has(weightedBy) ? weightedBy : asStored(weightedBy),
  }));
  for (const [index, { name, weightedBy }] of rules.entries()) {
    if (!names.includes(name)) throw new Refusal(`There is no reported figure "${name}".${didYouMean(name, names)}`);
    if (rules.findIndex((rule) => rule.name === name) < index)
      throw new Refusal(`"${name}" is given two ways to aggregate.`);
    if (weightedBy !== null && !names.includes(weightedBy) && !ALWAYS_COMPUTED.has(weightedBy)) {
      const hint = didYouMean(weightedBy, [...names, ...ALWAYS_COMPUTED]);
      throw new Refusal(`The weight "${weightedBy}" is neither a reported figure nor a liability metric.${hint}`);
    }
  }
  await writer.put("aggregations", rules);
}

export function storeAggregationOptions({ writer, options }: ImportRun): Promise<void> {
  return storeAggregations(writer, [
    ...(options.sum ?? []).map((name) => ({ name, weightedBy: null })),
    ...Object.entries(options.weight ?? {}).map(([name, weightedBy]) => ({ name, weightedBy })),
  ]);
}
