import { FIRST_YEAR, LAST_YEAR } from "../../methods/annuities/terms.js";
import type { Mortality, TableBasis } from "../../methods/mortality/mortality.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import type { MortalityTable } from "../../store/entities/annuity.js";
import { loadMortalityTables } from "../facts/mortality.js";
import type { Snapshot } from "../snapshot.js";

/** Stored tables for one sex, by name. */
export interface TableChoice {
  readonly table: string;
  readonly improvement?: string | null;
  readonly baseYear?: number | null;
  readonly selection?: string | null;
}

export interface MortalityChoice {
  readonly male?: TableChoice | null;
  readonly female?: TableChoice | null;
}

type Tables = ReadonlyMap<string, MortalityTable>;

const HOLDS = { MORTALITY: "death probabilities", IMPROVEMENT: "improvement rates", SELECTION: "selection factors" };

function requireTable(tables: Tables, name: string, kind: MortalityTable["kind"]) {
  const table = tables.get(name);
  if (!table) {
    const hint = didYouMean(name, tables.keys()) || " The query `mortalityTables` lists those stored.";
    throw new Refusal(`There is no mortality table "${name}".${hint}`);
  }
  if (table.kind !== kind) throw new Refusal(`The table "${name}" holds ${HOLDS[table.kind]}, not ${HOLDS[kind]}.`);
  return { name, firstAge: table.firstAge, rates: table.rates, baseYear: table.baseYear };
}

function basisOf(tables: Tables, choice: TableChoice): TableBasis {
  const table = requireTable(tables, choice.table, "MORTALITY");
  const selection = choice.selection ? requireTable(tables, choice.selection, "SELECTION") : undefined;
  if (!choice.improvement) return { table, selection };
  const scale = requireTable(tables, choice.improvement, "IMPROVEMENT");
  const baseYear = choice.baseYear ?? table.baseYear ?? scale.baseYear;
  if (baseYear === null || baseYear < FIRST_YEAR || baseYear > LAST_YEAR) {
    throw new Refusal(
      `To improve "${table.name}", give the baseYear that its rates are for, from ${FIRST_YEAR} to ${LAST_YEAR}.`,
    );
  }
  return { table, selection, improvement: { scale, baseYear } };
}

/** The tables that a caller names, with their rates. An unknown name, or a table of another kind, is refused. */
export async function loadMortality(snapshot: Snapshot, choice?: MortalityChoice | null): Promise<Mortality> {
  const { male, female } = choice ?? {};
  if (!male && !female) return {};
  const tables = await loadMortalityTables(snapshot);
  return { ...(male && { M: basisOf(tables, male) }), ...(female && { F: basisOf(tables, female) }) };
}
