import { groupBy } from "../../math/group.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { selectFacts } from "../../store/read/select.js";
import { loadCurveSpans } from "../curves/stored-curves.js";
import { cached, type Snapshot } from "../snapshot.js";
import { type AnnuityCurve, type CurveChoice, FITTED, within } from "./annuity-curve.js";
import { fittedCurves, loadQuoteSheets } from "./fitted-curves.js";
import { loadMortality } from "./mortality.js";

const importedCurves = cached(
  { method: "insurers-imported-curves", reads: ["curves"] },
  async ({ db, revision }, name: string) => {
    const curves = await selectFacts(db, "curves", revision, {
      columns: ["date", "insurerId", "tenors", "zeroRates", "sourceId"],
      where: { name },
      order: ["date", "id"],
    });
    return curves.flatMap(({ date, insurerId, sourceId, ...curve }): AnnuityCurve[] =>
      insurerId === null ? [] : [{ name, date, insurerId, sourceId, curve, quoteCount: 0 }],
    );
  },
);

/** The imported name that a choice means, or null for the fitted curves. An unknown name is refused. */
export async function importedName(snapshot: Snapshot, { annuityCurve: name }: CurveChoice): Promise<string | null> {
  if (name === null || name === undefined) return null;
  const names = (await loadCurveSpans(snapshot)).map((span) => span.name);
  if (names.includes(name)) return name;
  if (name === FITTED) return null;
  throw new Refusal(
    `No curve "${name}" is stored.${didYouMean(name, [FITTED, ...names]) || ` There are: ${[FITTED, ...names].join(", ")}.`}`,
  );
}

/** Every insurer's curves of one name, by date. */
export async function curvesOfInsurers(snapshot: Snapshot, choice: CurveChoice): Promise<AnnuityCurve[]> {
  const [name, mortality] = await Promise.all([
    importedName(snapshot, choice),
    loadMortality(snapshot, choice.mortality),
  ]);
  if (name === null) return fittedCurves(snapshot, mortality, choice);
  return (await importedCurves(snapshot, name)).filter(({ date }) => within(choice, date));
}

/** The names under which insurers' own curves were imported. */
export async function insurersCurveNames(snapshot: Snapshot): Promise<string[]> {
  return (await loadCurveSpans(snapshot)).filter(({ insurerCount }) => insurerCount > 0).map(({ name }) => name);
}

async function standIns(snapshot: Snapshot, choice: CurveChoice): Promise<AnnuityCurve[]> {
  const names = await insurersCurveNames(snapshot);
  if (choice.annuityCurve || names.length !== 1) return [];
  const quoted = new Set<string | undefined>(
    [...(await loadQuoteSheets(snapshot)).values()].flat().map(({ insurerId }) => insurerId),
  );
  const imported = await curvesOfInsurers(snapshot, { ...choice, annuityCurve: names[0] });
  return imported.filter(({ insurerId }) => !quoted.has(insurerId));
}

/**
 * Each insurer's curves, by date. Where no name is given, an insurer without any quotes has its imported curves,
 * so long as there is only one name that they could be under.
 */
export const curvesByInsurer = cached(
  { method: "annuity-curves", reads: ["quotes", "mortality", "curves"] },
  async (snapshot, choice: CurveChoice): Promise<ReadonlyMap<string, readonly AnnuityCurve[]>> => {
    const curves = await Promise.all([curvesOfInsurers(snapshot, choice), standIns(snapshot, choice)]);
    return groupBy(curves.flat(), ({ insurerId = "" }) => insurerId);
  },
);
