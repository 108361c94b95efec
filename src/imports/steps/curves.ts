import { count } from "../../math/format.js";
import { groupBy } from "../../math/group.js";
import { selectFacts } from "../../store/read/select.js";
import type { NewFact } from "../../store/revision-writer.js";
import { type ImportRun, recordsOf } from "../import-run.js";

type Curve = NewFact<"curves">;

const curveKey = ({ name, date, insurerId }: Pick<Curve, "name" | "date" | "insurerId">) =>
  `${name}\0${date}\0${insurerId}`;

/** A later curve replaces an earlier one, except that a published zero curve always outranks a bootstrapped one. */
export async function storeCurves({ batch, writer, sourceIds, idOf, warn }: ImportRun): Promise<void> {
  const given = recordsOf(batch, "curves").map(({ record: { insurer, bootstrapped = false, ...curve }, file }) => ({
    ...curve,
    bootstrapped,
    insurerId: insurer ? idOf(insurer) : null,
    sourceId: sourceIds[file],
    file,
  }));
  if (given.length === 0) return;
  const stored = await selectFacts(writer.db, "curves", writer.number, {
    columns: ["name", "date", "insurerId"],
    where: {
      name: [...new Set(given.filter((curve) => curve.bootstrapped).map(({ name }) => name))],
      bootstrapped: false,
    },
  });
  const published = new Set([...stored, ...given.filter((curve) => !curve.bootstrapped)].map(curveKey));
  const isOutranked = (curve: Curve) => curve.bootstrapped && published.has(curveKey(curve));
  for (const [file, days] of groupBy(given.filter(isOutranked), (curve) => curve.file)) {
    warn(file, `on ${count(days.length, "day")}, the published zero curve is used instead of this file's curve.`);
  }
  const latest = new Map(given.filter((curve) => !isOutranked(curve)).map((curve) => [curveKey(curve), curve]));
  await writer.put("curves", [...latest.values()]);
}
