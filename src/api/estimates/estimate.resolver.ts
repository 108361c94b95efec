import { Ctx, FieldResolver, ID, Resolver, Root } from "type-graphql";
import type { ValuationCurve } from "../../analysis/curves/valuation-curves.js";
import { type Cohort, type EstimateMethod, insurerIdsOf, type Estimator } from "../../analysis/estimates/cohort.js";
import { unusedAssumptions } from "../../analysis/estimates/unused-settings.js";
import { loadInsurerYears } from "../../analysis/facts/insurers.js";
import { membersByYear, type Portfolio } from "../../analysis/portfolio.js";
import { Snapshot } from "../../analysis/snapshot.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import { YearsArgs } from "../common/args.js";
import { loadSource } from "../common/source.js";
import { Context } from "../context.js";
import { about } from "../fields.js";
import { EstimateFields, type EstimateRoot, MethodInputType, MethodProvenanceType } from "./estimate.types.js";

/** One estimate for each year in which a member has any stored fact. */
export async function presentYears<Estimate, Presented>(
  portfolio: Portfolio,
  args: YearsArgs,
  estimator: (snapshot: Snapshot, assumptions: Assumptions) => Promise<Estimator<Estimate>>,
  present: (root: EstimateRoot<Estimate>) => Presented,
): Promise<Presented[]> {
  const { snapshot } = portfolio;
  const [estimate, years] = await Promise.all([
    estimator(snapshot, args.assumptions ?? {}),
    loadInsurerYears(snapshot),
  ]);
  const cohorts = membersByYear(portfolio, (id) => years.get(id), args);
  return pacedMap(cohorts, ({ year, members }) =>
    present({ snapshot, estimate: estimate(members, year, portfolio.group), assumptions: args.assumptions }),
  );
}

type Nulled<Results> = {
  [Name in keyof Results]: Results[Name] extends infer Result ? (Result extends Unavailable ? null : Result) : never;
};

/** The shared fields, with a method's own `results`: one that is unavailable is null, and its reason is listed. */
export function presentEstimate<Estimate extends Cohort, Results extends object>(
  method: EstimateMethod<Estimate>,
  root: EstimateRoot<Estimate>,
  results: Results,
): EstimateFields<Estimate> & Nulled<Results> {
  const { year, members, excluded, unavailable } = root.estimate;
  const entries: [string, unknown][] = Object.entries(results);
  const values = Object.fromEntries(entries.map(([field, result]) => [field, valueOrNull(result)])) as Nulled<Results>;
  const unavailableFields = entries.flatMap(([field, result]) => (isUnavailable(result) ? { ...result, field } : []));
  const insurerCount = unavailable ? 0 : members.length;
  return { ...root, ...values, method, year, insurerCount, excluded, unavailable, unavailableFields };
}

export function presentProvenance(
  { revision, simulated }: Snapshot,
  methodVersion: string,
  curve?: Pick<ValuationCurve, "name" | "date"> | null,
): MethodProvenanceType {
  return { revision, simulated, methodVersion, curve: curve?.name ?? null, curveDate: curve?.date ?? null };
}

export function estimateWarnings({ method, estimate, assumptions }: EstimateFields): string[] {
  return [...method.warnings(estimate), ...unusedAssumptions(assumptions, method.uses?.(estimate) ?? [])];
}

@Resolver(() => EstimateFields)
export class EstimateResolver {
  @FieldResolver(() => [ID], about("The insurers that are in the result."))
  insurerIds(@Root() { estimate }: EstimateFields) {
    return estimate.unavailable ? [] : insurerIdsOf(estimate.members);
  }

  @FieldResolver(() => [MethodInputType], about("The figures that were used, insurer by insurer."))
  inputs(@Root() { method, estimate }: EstimateFields, @Ctx() context: Context): Promise<MethodInputType[]> {
    return Promise.all(
      method.inputs(estimate).map(async ({ place, source, ...input }) => ({
        ...input,
        origin: source,
        source: await loadSource(context, place),
      })),
    );
  }

  @FieldResolver(() => [String], about("What to know before relying on the estimate."))
  warnings(@Root() root: EstimateFields) {
    return estimateWarnings(root);
  }

  @FieldResolver(() => MethodProvenanceType, about("What the estimate was made from."))
  provenance(@Root() { snapshot, method, estimate }: EstimateFields) {
    return presentProvenance(snapshot, method.version, valueOrNull(method.curve?.(estimate)));
  }
}
