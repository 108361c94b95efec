import { setImmediate } from "node:timers/promises";
import { count } from "../../math/format.js";
import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";
import { ownerColumn, type TableInfo } from "../../store/database.js";
import type { ListFact, ListItem } from "../../store/entities/fact.js";
import { type Entity, type FactKind, type FactOf, FACTS } from "../../store/fact-tables.js";
import { listDigest } from "../../store/list-digest.js";
import { select, selectFacts } from "../../store/read/select.js";
import type { NewFact } from "../../store/revision-writer.js";
import { type ImportRun, partialAmendment, refusal } from "../import-run.js";

type ListKind = { [K in FactKind]: FactOf<K> extends ListFact ? K : never }[FactKind];

/** One file's items for one fact, such as an insurer's quotes on a date. */
export interface GivenList<K extends ListKind, Item> {
  readonly fact: Omit<NewFact<K>, "sourceId" | "digest" | "holdingCount">;
  readonly items: readonly Item[];
  readonly file: number;
}

export interface ListRules<K extends ListKind, Item extends ListItem> {
  readonly kind: K;
  readonly noun: string;
  /** A patch replaces the items that have the same key. */
  readonly itemKey: (item: Item) => string;
  readonly label: (list: GivenList<K, Item>) => string;
  /** Joins a list to an earlier one for the same fact, in place of the usual replace or patch. */
  readonly join?: (earlier: GivenList<K, Item>, later: GivenList<K, Item>) => readonly Item[];
}

export function patched<Item>(
  earlier: readonly Item[],
  later: readonly Item[],
  keyOf: (item: Item) => unknown,
): Item[] {
  const given = new Set(later.map(keyOf));
  return [...earlier.filter((item) => !given.has(keyOf(item))), ...later];
}

/** Stores facts that each own a list of items, replacing or patching the stored list. */
export class ListStep<K extends ListKind, Item extends ListItem> {
  private readonly entity: Entity;
  private readonly owner: string;
  private readonly table: TableInfo;

  constructor(
    private readonly run: ImportRun,
    private readonly rules: ListRules<K, Item>,
  ) {
    [this.entity] = FACTS[rules.kind].owns;
    this.table = run.writer.db.table(this.entity);
    this.owner = ownerColumn(this.table).property;
  }

  async store(given: readonly GivenList<K, Item>[]): Promise<void> {
    if (given.length === 0) return;
    const { writer, sourceIds, onProgress } = this.run;
    const stored = await selectFacts(writer.db, this.rules.kind as ListKind, writer.number);
    const storedByKey = new Map(stored.map((fact) => [this.factKey(fact), fact]));
    const lists: (GivenList<K, Item> & { digest: string })[] = [];
    for (const [key, parts] of groupBy(given, ({ fact }) => this.factKey(fact))) {
      const list = parts.reduce((earlier, later) => this.joinFiles(earlier, later));
      const before = storedByKey.get(key);
      const items =
        before && before.digest !== listDigest(this.table, list.items) ? await this.amend(before, list) : list.items;
      lists.push({ ...list, items, digest: listDigest(this.table, items) });
      await setImmediate();
    }
    const facts = lists.map(({ fact, file, digest, items }) => ({
      ...fact,
      digest,
      sourceId: sourceIds[file],
      holdingCount: items.length,
    }));
    const ids = await writer.put(this.rules.kind, facts as unknown as NewFact<K>[]);
    const total = sumBy(ids.keys(), (index) => lists[index].items.length);
    const { owner } = this;
    function* rows() {
      for (const [index, id] of ids) {
        for (const [ordinal, item] of lists[index].items.entries()) yield { ...item, [owner]: id, ordinal };
      }
    }
    await writer.addOwned(this.entity, rows(), (done) =>
      onProgress?.({ stage: `Storing ${this.rules.noun}s`, done, total }),
    );
  }

  private factKey(fact: object): string {
    return FACTS[this.rules.kind].key.map((property) => (fact as Record<string, unknown>)[property]).join("\0");
  }

  /** A list may be spread over files or sheets, such as men's and women's quotes. */
  private joinFiles(earlier: GivenList<K, Item>, later: GivenList<K, Item>): GivenList<K, Item> {
    const { join, itemKey, noun, label } = this.rules;
    if (join) return { ...later, items: join(earlier, later) };
    const items = patched(earlier.items, later.items, itemKey);
    const repeated = earlier.items.length + later.items.length - items.length;
    const other = this.run.batch.files[earlier.file].name;
    if (repeated > 0)
      this.run.warn(later.file, `${label(later)}: this file replaces ${count(repeated, noun)} of ${other}.`);
    return { ...later, items };
  }

  private async amend(stored: { id: number }, list: GivenList<K, Item>): Promise<readonly Item[]> {
    const { join, itemKey, noun, label } = this.rules;
    const { options, writer, batch } = this.run;
    if (options.mode === "REPLACE") return list.items;
    const selection = { where: { [this.owner]: stored.id }, order: ["ordinal"] };
    const earlier = (await select(
      writer.db,
      this.entity as Entity<Record<string, unknown>>,
      selection,
    )) as unknown as Item[];
    if (join) return join({ ...list, fact: stored as unknown as typeof list.fact, items: earlier }, list);
    const items = patched(earlier, list.items, itemKey);
    if (options.mode === "PATCH") return items;
    const dropped = items.length - list.items.length;
    if (2 * dropped <= earlier.length) return list.items;
    throw refusal([`${batch.files[list.file].name}: ${partialAmendment(label(list), dropped, earlier.length, noun)}`]);
  }
}
