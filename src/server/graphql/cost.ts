import {
  type DocumentNode,
  getNamedType,
  getNullableType,
  type GraphQLSchema,
  isInterfaceType,
  isListType,
} from "graphql";
import { type ComplexityEstimatorArgs, getComplexity } from "graphql-query-complexity";
import { loadInsurers, loadInsurerYears } from "../../analysis/facts/insurers.js";
import { DEFAULT_PAGE } from "../../analysis/paging/page.js";
import { cached } from "../../analysis/snapshot.js";
import { type FieldArgs, type FieldCost, LOOKUP, type PanelSize, perInsurer } from "../../api/cost.js";
import { LARGEST_PAGE } from "../../api/insurers/list.resolver.js";
import { sumBy } from "../../math/sum.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import { selectFacts } from "../../store/read/select.js";
import { REQUEST_LIMITS } from "../limits.js";

export interface Operation {
  readonly schema: GraphQLSchema;
  readonly query: DocumentNode;
  readonly operationName?: string;
  readonly variables?: Record<string, unknown>;
}

/** About the whole US life industry. */
export const TYPICAL_PANEL: PanelSize = { insurers: 1000, fullPage: LARGEST_PAGE, years: 20, lines: 60 };

const USUAL_LIST_SIZE = 10;

const MUTATION_COST = 50_000;

/** A field of `Query` that declares no cost is taken to be a costly one. */
const UNDECLARED: FieldCost = { fit: 50_000 };

/** The fields of introspection are not ours to declare costs on. */
const INTROSPECTION_SIZES = new Map(
  Object.entries({ types: 300, interfaces: 1, possibleTypes: 1, args: 1, inputFields: 1 }),
);

/** Arguments that only choose from a valuation's results. */
const CHOOSING = new Set("from to year first offset insurer insurers group metric metrics bins".split(" "));

function declaredCost(schema: GraphQLSchema, { type, field }: ComplexityEstimatorArgs): FieldCost {
  if (type.name.startsWith("__")) return { size: INTROSPECTION_SIZES.get(field.name) };
  // TypeGraphQL puts a resolver's extensions on the types that implement an interface, and not on the interface.
  const own = isInterfaceType(type) ? schema.getPossibleTypes(type)[0].getFields()[field.name] : field;
  const isRoot = type.name === "Query" && !field.name.startsWith("__");
  return (own?.extensions.cost as FieldCost | undefined) ?? (isRoot ? UNDECLARED : LOOKUP);
}

/** The size of an average insurer's part of the store. */
export const storedPanelSize = cached(
  { method: "panel-size", reads: FACT_KINDS },
  async (snapshot): Promise<PanelSize> => {
    const [insurers, years, filings] = await Promise.all([
      loadInsurers(snapshot),
      loadInsurerYears(snapshot),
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
  },
);

/** Prices the fields of one operation, which it is shown innermost first. */
class CostCounter {
  /** The cost that does not grow with the lists that a field is in. */
  work = 0;
  private readonly charged = new Set<string>();
  /** What waits for the root field, whose arguments say which revision and which members are meant. */
  private estimates = new Map<string, number>();
  private perMember = 0;
  /** The types of row whose `insurer` is asked for, until the field that gives those rows is priced. */
  private readonly linked = new Set<string>();

  constructor(
    private readonly panel: PanelSize,
    private readonly limit: number,
  ) {}

  values({ type, field, args, childComplexity }: ComplexityEstimatorArgs, cost: FieldCost): number {
    const item = Math.max(1, childComplexity);
    if (type.name === "Mutation") this.work += MUTATION_COST;
    else if (this.work <= this.limit) this.noteWork(field.name, args, cost);
    // Rows that lead on to their insurers can each ask for a whole book, and there may be one for every insurer.
    const rows = this.linked.delete(getNamedType(field.type).name)
      ? Math.max(USUAL_LIST_SIZE, this.panel.insurers)
      : USUAL_LIST_SIZE;
    if (field.name === "insurer") this.linked.add(type.name);
    const { size = isListType(getNullableType(field.type)) && childComplexity ? rows : 1 } = cost;
    if (size === "members") {
      this.perMember += item;
      return 1;
    }
    const values = item * Math.max(1, typeof size === "number" ? size : size(args, this.panel));
    return type.name === "Query" || type.name === "Mutation" ? values + this.closeRoot(args) : values;
  }

  private noteWork(name: string, args: FieldArgs, { valuation, fit }: FieldCost): void {
    // One long variable can be handed to every alias.
    this.work += sumBy(Object.values(args), (value) => (Array.isArray(value) ? value.length : 0));
    const weight = fit ?? (typeof valuation === "function" ? valuation(args) : valuation);
    if (weight === undefined) return;
    const inputs = JSON.stringify(Object.entries(args).filter(([arg]) => fit !== undefined || !CHOOSING.has(arg)));
    this.work += inputs.length / 10;
    this.estimates.set(name + inputs, weight);
  }

  private closeRoot(args: FieldArgs): number {
    for (const [estimate, weight] of this.estimates) {
      const key = `${estimate}@${JSON.stringify(args.asOf)}`;
      if (!this.charged.has(key)) this.work += weight;
      this.charged.add(key);
    }
    const members = this.perMember * perInsurer(args, this.panel);
    this.estimates = new Map();
    this.perMember = 0;
    return members;
  }
}

/** The values that an operation is expected to return, plus the work behind them. Past `limit` it is a lower bound. */
export function operationCost(operation: Operation, panel: PanelSize, limit = Infinity): number {
  const counter = new CostCounter(panel, limit);
  const estimators = [(field: ComplexityEstimatorArgs) => counter.values(field, declaredCost(operation.schema, field))];
  return Math.ceil(
    getComplexity({ ...operation, estimators, maxQueryNodes: 2 * REQUEST_LIMITS.selections }) + counter.work,
  );
}
