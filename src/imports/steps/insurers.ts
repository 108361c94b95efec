import type { InsurerRef } from "../../formats/records.js";
import { yearOf } from "../../math/dates.js";
import { addInsurerIds } from "../../store/identities.js";
import { nameIn, readInsurers, type StoredInsurer } from "../../store/read/insurers.js";
import { selectFacts } from "../../store/read/select.js";
import type { Batch, BatchRecords } from "../batch.js";
import { type ImportRun, recordsOf, refusal } from "../import-run.js";
import { NameMatcher } from "../insurer-names.js";
import type { ImportedInsurer } from "../report.js";

const DEFAULT_CURRENCY = "USD";
const LONGEST_ID = 200;

/** Where records name an insurer differently, a later kind here wins over an earlier one, and over any other. */
const NAME_PRECEDENCE = ["corrections", "memberships", "curves", "quotes", "holdingLists", "figures"];

type InsurerRun = Omit<ImportRun, "idOf">;

interface Mention extends InsurerRef {
  /** 0 where the record has none. */
  readonly year: number;
  readonly file: number;
}

/** Each distinct way in which the batch names an insurer. */
function findMentions(batch: Batch): Mention[] {
  const mentions = new Map<string, Mention>();
  const add = (insurer: InsurerRef | undefined, year: number, file: number) => {
    if (insurer)
      mentions.set(`${insurer.id}\0${insurer.name}\0${insurer.currency}\0${year}\0${file}`, { ...insurer, year, file });
  };
  const kinds = new Set(batch.files.flatMap(({ records }) => Object.keys(records) as (keyof BatchRecords)[]));
  for (const kind of [...kinds].sort((a, b) => NAME_PRECEDENCE.indexOf(a) - NAME_PRECEDENCE.indexOf(b))) {
    for (const { record, file } of recordsOf(batch, kind)) {
      const { insurer, year, date } = record as { insurer?: InsurerRef; year?: number; date?: string };
      add(insurer, year ?? (date ? yearOf(date) : 0), file);
    }
  }
  // Last, so that a filing's own name wins.
  for (const { insurer, year, file } of batch.filings.filings) add(insurer, year, file);
  return [...mentions.values()];
}

/** The id for each name that comes without one. An unknown name becomes its own id. */
function matchNames({ batch, options }: InsurerRun, mentions: Mention[], stored: StoredInsurer[]): Map<string, string> {
  const ids = new Map(Object.entries(options.match ?? {}));
  if (mentions.every(({ id }) => id !== undefined)) return ids;
  const matcher = new NameMatcher([
    ...stored.flatMap(({ id, name, names }) => [{ id, name }, ...names.map((former) => ({ id, name: former.name }))]),
    ...mentions.flatMap(({ id, name }) => (id && name ? [{ id, name }] : [])),
  ]);
  const ambiguous: string[] = [];
  for (const { id, name = "", file } of mentions) {
    if (id !== undefined || ids.has(name)) continue;
    const match = matcher.match(name);
    ids.set(name, "id" in match ? match.id : name);
    if ("id" in match || match.candidates.length === 0) continue;
    const candidates = match.candidates.slice(0, 5).map((insurer) => `${insurer.name} (${insurer.id})`);
    ambiguous.push(
      `${batch.files[file].name}: the insurer "${name}" could be ${candidates.join(" or ")}. ` +
        `Say which with --match "${name}=${match.candidates[0].id}", or give a new id there to add an insurer.`,
    );
  }
  if (ambiguous.length > 0) throw refusal(ambiguous);
  return ids;
}

/** The currency of each new insurer. A stored one keeps its own: its amounts are already in it. */
function newCurrencies(run: InsurerRun, mentions: (Mention & { id: string })[], stored: Map<string, StoredInsurer>) {
  const stated = new Map<string, string | undefined>();
  const problems = new Set<string>();
  for (const { id, file, currency: own } of mentions) {
    const { name, currency: implied } = run.batch.files[file];
    const currency = own ?? run.options.currency ?? implied;
    const known = stored.get(id)?.currency ?? stated.get(id);
    if (id.length > LONGEST_ID)
      problems.add(
        `${name}: the insurer id "${id.slice(0, 40)}…" is longer than the limit of ${LONGEST_ID} characters.`,
      );
    if (currency && known && currency !== known) {
      problems.add(
        `${name}: insurer ${id} reports in ${known}, not ${currency}. If that is wrong, remove the insurer and import it again.`,
      );
    }
    if (!stored.has(id)) stated.set(id, known ?? currency);
  }
  if (problems.size > 0) throw refusal([...problems]);
  return [...stated].map(([insurerId, currency = DEFAULT_CURRENCY]) => ({ insurerId, currency }));
}

/** Amounts with no stated currency were previewed in the one that their insurer had then, or would have been given. */
async function refuseChangedCurrencies(
  { batch, options: { basedOn, currency: stated }, writer }: InsurerRun,
  mentions: (Mention & { id: string })[],
  stored: Map<string, StoredInsurer>,
): Promise<void> {
  if (basedOn === undefined || basedOn === writer.number - 1 || stated !== undefined) return;
  const listings = await selectFacts(writer.db, "insurers", basedOn, { columns: ["insurerId", "currency"] });
  const then = new Map(listings.map(({ insurerId, currency }) => [insurerId, currency]));
  const withCurrency = new Set(
    mentions.filter((one) => one.currency ?? batch.files[one.file].currency).map(({ id }) => id),
  );
  const problems = [...new Set(mentions.map(({ id }) => id))].flatMap((id) => {
    const [previewed, now] = [then.get(id) ?? DEFAULT_CURRENCY, stored.get(id)?.currency];
    if (now === undefined || now === previewed || withCurrency.has(id)) return [];
    return (
      `Based on revision ${basedOn}, the amounts of insurer ${id} are in ${previewed}, but it has since been stored ` +
      `in ${now}. Preview the import again, and check the currency.`
    );
  });
  if (problems.length > 0) throw refusal(problems);
}

function warnAboutLookAlikes({ warn }: InsurerRun, mentions: Mention[], stored: Map<string, StoredInsurer>): void {
  const unpadded = (id: string) => id.replace(/^0+/, "");
  const storedIds = new Map([...stored.keys()].map((id) => [unpadded(id), id]));
  const lastName = new Map<string, string>();
  for (const { id, name, year, file } of mentions.toSorted((a, b) => a.year - b.year)) {
    if (id === undefined) continue;
    const twin = stored.has(id) ? undefined : storedIds.get(unpadded(id));
    if (twin) warn(file, `insurer ${id} is added as a new one, though ${twin} is stored: were leading zeros lost?`);
    if (name === undefined) continue;
    const names = stored.get(id)?.names ?? [];
    const then = names.findLast((former) => former.year <= year) ?? names.at(0);
    const before = then?.name === name ? name : (lastName.get(id) ?? then?.name ?? name);
    if (before !== name)
      warn(file, `the name of insurer ${id} changed from "${before}" to "${name}"${year ? ` in ${year}` : ""}.`);
    lastName.set(id, name);
  }
}

/** Adds the insurers that the store does not know, and keeps each year's name. */
export async function storeInsurers(
  run: InsurerRun,
): Promise<{ idOf: ImportRun["idOf"]; insurers: ImportedInsurer[] }> {
  const { writer } = run;
  const mentions = findMentions(run.batch);
  const stored = mentions.length > 0 ? await readInsurers(writer.db, writer.number) : [];
  const storedById = new Map(stored.map((insurer) => [insurer.id, insurer]));
  const matched = matchNames(run, mentions, stored);
  const idOf = ({ id, name = "" }: InsurerRef) => id ?? matched.get(name) ?? name;

  const identified = mentions.map((mention) => ({ ...mention, id: idOf(mention) }));
  const listings = newCurrencies(run, identified, storedById);
  await refuseChangedCurrencies(run, identified, storedById);
  warnAboutLookAlikes(run, mentions, storedById);
  await addInsurerIds(
    writer.db,
    listings.map(({ insurerId }) => insurerId),
  );
  await writer.put("insurers", listings);

  const names = new Map<string, { insurerId: string; year: number; name: string }>();
  const filed = new Set(run.batch.filings.filings.map(({ insurer, year }) => `${idOf(insurer)}\0${year}`));
  for (const { id, name, year } of mentions) {
    const insurerId = idOf({ id, name });
    const known = storedById.get(insurerId);
    if (known && nameIn(known, year) === name && !filed.has(`${insurerId}\0${year}`)) continue;
    // A name that only served to find a stored insurer is one spelling of it, not a new name.
    const isName = name !== undefined && name !== insurerId && (id !== undefined || !known);
    if (isName) names.set(`${insurerId}\0${year}`, { insurerId, year, name });
  }
  await writer.put("names", [...names.values()]);

  const latest = new Map([...names.values()].sort((a, b) => a.year - b.year).map((row) => [row.insurerId, row.name]));
  const added = listings.map(({ insurerId: id, currency }) => ({
    id,
    name: latest.get(id) ?? id,
    currency,
    isNew: true,
  }));
  const mentioned = new Set(identified.map(({ id }) => id));
  const known = stored.filter(({ id }) => mentioned.has(id));
  return {
    idOf,
    insurers: [...added, ...known.map(({ id, name, currency }) => ({ id, name, currency, isNew: false }))],
  };
}
