import { count } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { type Cell, type Column, columnOf, factorOf, type Table } from "../../methods/regressions/index.js";
import type { YearlyValue } from "../../methods/regressions/language/yearly.js";
import type { Variable } from "../../methods/regressions/model.js";
import { isFactor } from "../../methods/regressions/table.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import { loadPriorYears } from "../facts/figures.js";
import { loadInsurers, loadInsurerYears, mixedCurrencies } from "../facts/insurers.js";
import { loadCatalogue, findMetric } from "../metrics/catalogue.js";
import { metricValues } from "../metrics/values.js";
import { cached, type Snapshot } from "../snapshot.js";
import { loadYearlyValues } from "./yearly-values.js";

/** One row for each insurer and year with any stored fact, and then, for lags, those known only from later statements. */
export const insurerYearRows = cached(
  { method: "insurer-year-rows", reads: ["filings", "figures", "holdings", "productLines", "quotes", "curves"] },
  async (snapshot): Promise<Table> => {
    const [own, prior] = await Promise.all([loadInsurerYears(snapshot), loadPriorYears(snapshot)]);
    const onlyPrior = [...prior].map(
      ([id, years]) => [id, years.filter((year) => !own.get(id)?.includes(year))] as const,
    );
    const panel = [...own, ...onlyPrior];
    const sampleRows = sumBy(own.values(), (years) => years.length);
    const year = Float64Array.from(panel.flatMap(([, years]) => years));
    const insurer = factorOf(panel.flatMap(([id, years]) => years.map(() => id)));
    const columns = new Map<string, Column>(Object.entries({ insurer, insurer_id: insurer, year }));
    return { rows: year.length, sampleRows, columns, unit: "insurer", time: "year" };
  },
);

/** A variable on every row. */
export interface Joined {
  readonly name: string;
  /** The series or curve behind a yearly value. */
  readonly source?: string;
  readonly column: Column;
  /** Why the first row without a value has none. */
  readonly gap?: Unavailable;
  readonly warning?: string;
  /** Set for money that is not all in one currency. */
  readonly mixedCurrencies?: boolean;
}

export const CURRENCY = "currency";
/** Finds variables for a table's rows by their insurer and year. */
export class VariableSource {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly rows: Table,
    private readonly assumptions: Assumptions,
  ) {}

  /** What a formula may name, with those of its own `spellings` that find a metric. */
  async names(spellings: readonly string[] = []): Promise<Set<string>> {
    if (!this.keys()) return new Set(this.rows.columns.keys());
    const catalogue = await loadCatalogue(this.snapshot);
    const found = spellings.filter((name) => findMetric(catalogue, name));
    return new Set([...this.rows.columns.keys(), ...catalogue.keys(), CURRENCY, ...found]);
  }

  /** For a yearly value, or one of `names`. */
  async join({ name, yearly }: Variable): Promise<Joined> {
    const own = this.rows.columns.get(name);
    if (own) return { name, column: own };
    if (yearly) return { ...(await this.joinYearly(name, yearly)), source: yearly.source };
    if (findMetric(await loadCatalogue(this.snapshot), name)) return this.joinMetric(name);
    const insurers = await loadInsurers(this.snapshot);
    return this.fill(name, (id) => insurers.get(id)?.currency);
  }

  private async joinYearly(name: string, yearly: YearlyValue): Promise<Joined> {
    const values = await loadYearlyValues(this.snapshot, yearly);
    if (isUnavailable(values)) return this.fill(name, () => values);
    const reason = yearly.tenor === undefined ? "NO_SERIES" : "NO_CURVE";
    const uncovered = (year: number) => unavailable(reason, `"${yearly.source}" does not cover what ${year} needs.`);
    return this.fill(name, (_, year) => values.get(year) ?? uncovered(year));
  }

  private async joinMetric(name: string): Promise<Joined> {
    const { metric, of, stored } = await metricValues(this.snapshot, name, this.assumptions);
    const valued = new Set<string>();
    const joined = await this.fill(name, (id, year) => {
      const cell = stored(id, year)?.text ?? of(id, year);
      if (typeof cell === "number") valued.add(id);
      return cell;
    });
    if (isFactor(joined.column) && valued.size > 0) {
      const numbers = `${name} is a number for ${count(valued.size, "insurer")} but text elsewhere`;
      return { ...joined, warning: `${numbers}, so all its values count as text. Import it again if that is wrong.` };
    }
    const mixed = metric.unit === "money" && mixedCurrencies(await loadInsurers(this.snapshot), valued) !== null;
    return { ...joined, mixedCurrencies: mixed };
  }

  private async fill(name: string, cellOf: (insurerId: string, year: number) => Cell | Unavailable): Promise<Joined> {
    const keys = this.keys();
    let gap: Unavailable | undefined;
    const cells = await pacedMap(new Array(this.rows.rows).keys(), (row): Cell => {
      const cell = keys && cellOf(keys.insurer.levels[keys.insurer.codes[row]], keys.year[row]);
      if (!isUnavailable(cell)) return cell;
      gap ??= cell;
      return null;
    });
    return { name, column: columnOf(cells), gap };
  }

  private keys() {
    const [insurer, year] = [this.rows.columns.get("insurer"), this.rows.columns.get("year")];
    return insurer && isFactor(insurer) && year && !isFactor(year) ? { insurer, year } : undefined;
  }
}
