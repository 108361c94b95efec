import { type DocumentNode, getNullableType, type GraphQLSchema, isListType } from "graphql";
import { type ComplexityEstimatorArgs, getComplexity } from "graphql-query-complexity";
import { insurersOf, insurerYearsOf } from "../../analysis/facts/insurers.js";
import { cached } from "../../analysis/snapshot.js";
import { DEFAULT_PAGE, LARGEST_PAGE } from "../../api/insurers/insurer.resolver.js";
import { sumBy } from "../../math/sum.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import { selectFacts } from "../../store/read/select.js";
import { REQUEST_LIMITS } from "../limits.js";
import {
  type Args,
  CHOOSING,
  chosenInsurers,
  FITS,
  LIST_SIZES,
  MUTATION_COST,
  type PanelSize,
  USUAL_LIST_SIZE,
  VALUATIONS,
} from "./weights.js";

export interface Operation {
  readonly schema: GraphQLSchema;
  readonly query: DocumentNode;
  readonly operationName?: string;
  readonly variables?: Record<string, unknown>;
}

const BOOKS = new Set(["Insurer", "Portfolio"]);

/** The size of an average insurer's part of the store. */
export const panelSizeOf = cached({ method: "panel-size", reads: FACT_KINDS }, async (snapshot): Promise<PanelSize> => {
  const [insurers, years, filings] = await Promise.all([
    insurersOf(snapshot),
    insurerYearsOf(snapshot),
    selectFacts(snapshot.db, "filings", snapshot.revision, { columns: ["lineCount"] }),
  ]);
  const mean = (total: number, count: number) => Math.max(1, Math.ceil(total / Math.max(1, count)));
  return {
    insurers: insurers.size,
    fullPage: Math.min(LARGEST_PAGE, Math.max(DEFAULT_PAGE, insurers.size)),
    years: mean(
      sumBy(years.values(), ({ length }) => length),
      years.size,
    ),
    lines: mean(
      sumBy(filings, ({ lineCount }) => lineCount),
      filings.length,
    ),
  };
});

/** Prices the fields of one operation, which it is shown innermost first. */
class Tally {
  /** The cost that does not grow with the lists that a field is in. */
  work = 0;
  private readonly charged = new Set<string>();
  /** What waits for the root field, whose arguments say which revision and which members are meant. */
  private estimates = new Map<string, number>();
  private perMember = 0;

  constructor(
    private readonly panel: PanelSize,
    private readonly limit: number,
  ) {}

  values({ type, field, args, childComplexity }: ComplexityEstimatorArgs): number {
    const key = `${BOOKS.has(type.name) ? "Book" : type.name}.${field.name}`;
    const item = Math.max(1, childComplexity);
    if (type.name === "Mutation") this.work += MUTATION_COST;
    else if (this.work <= this.limit) this.noteWork(key, args);
    if (key === "Book.members") {
      this.perMember += item;
      return 1;
    }
    const size =
      LIST_SIZES.get(key) ?? (isListType(getNullableType(field.type)) && childComplexity ? USUAL_LIST_SIZE : 1);
    const values = item * Math.max(1, typeof size === "number" ? size : size(args, this.panel));
    return type.name === "Query" || type.name === "Mutation" ? values + this.closeRoot(args) : values;
  }

  private noteWork(key: string, args: Args): void {
    // One long variable can be handed to every alias.
    this.work += sumBy(Object.values(args), (value) => (Array.isArray(value) ? value.length : 0));
    const weight = VALUATIONS.get(key) ?? FITS.get(key);
    if (weight === undefined) return;
    const inputs = JSON.stringify(Object.entries(args).filter(([name]) => FITS.has(key) || !CHOOSING.has(name)));
    this.work += inputs.length / 10;
    this.estimates.set(key + inputs, weight);
  }

  private closeRoot(args: Args): number {
    for (const [estimate, weight] of this.estimates) {
      const key = `${estimate}@${JSON.stringify(args.asOf)}`;
      if (!this.charged.has(key)) this.work += weight;
      this.charged.add(key);
    }
    const members = this.perMember * chosenInsurers(args, this.panel);
    this.estimates = new Map();
    this.perMember = 0;
    return members;
  }
}

/** The values that an operation is expected to return, plus the work behind them. Past `limit` it is a lower bound. */
export function costOf(operation: Operation, panel: PanelSize, limit = Infinity): number {
  const tally = new Tally(panel, limit);
  const estimators = [(field: ComplexityEstimatorArgs) => tally.values(field)];
  return Math.ceil(
    getComplexity({ ...operation, estimators, maxQueryNodes: 2 * REQUEST_LIMITS.selections }) + tally.work,
  );
}
