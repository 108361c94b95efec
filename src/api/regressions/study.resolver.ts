import { Args, ArgsType, Ctx, Field, Int, Query, Resolver } from "type-graphql";
import { runStudy, studyParameters } from "../../analysis/regressions/run-study.js";
import { STUDIES } from "../../analysis/regressions/studies.js";
import type { ParameterValues, Study, StudyPlan } from "../../analysis/regressions/study.js";
import { AS_OF } from "../common/args.js";
import { AssumptionsInput } from "../common/assumptions.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP } from "../cost.js";
import { about, nullable } from "../fields.js";
import { presentRegression } from "./regression.resolver.js";
import { ParameterInput, StudyResultType, StudyType } from "./study.types.js";

@ArgsType()
class StudyArgs {
  @Field(() => String, about("As `studies` lists it.")) name!: string;
  @Field(() => [ParameterInput], nullable("Those left out take the paper's choice.")) parameters?:
    ParameterInput[] | null;
  @Field(() => String, nullable("Narrows the study's own sample, as in `regression`.")) where?: string | null;
  @Field(() => AssumptionsInput, nullable("Those left out are the study's own, or the defaults."))
  assumptions?: AssumptionsInput | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

function presentStudy(study: Study, values: ParameterValues, { specification }: StudyPlan): StudyType {
  return {
    name: study.name,
    title: study.title,
    source: study.source,
    formula: specification.formula,
    where: specification.where,
    definitions: Object.entries(specification.define ?? {}).map(([name, expression]) => ({ name, expression })),
    needs: Object.entries(study.needs ?? {}).map(([name, description]) => ({ name, description })),
    parameters: Object.entries(study.parameters ?? {}).map(([name, parameter]) => ({
      name,
      value: String(values[name]),
      default: String(parameter.default),
      description: parameter.description,
    })),
  };
}

@Resolver()
export class StudyResolver {
  @Cost(LOOKUP)
  @Query(() => [StudyType], about("The ready-made regressions."))
  studies(): StudyType[] {
    return STUDIES.map((study) => {
      const defaults = studyParameters(study);
      return presentStudy(study, defaults, study.plan(defaults));
    });
  }

  @Cost({ fit: 100_000 })
  @Query(() => StudyResultType, about("Runs a ready-made regression, beside its published estimates."))
  async study(@Args(() => StudyArgs) args: StudyArgs, @Ctx() context: Context): Promise<StudyResultType> {
    const snapshot = context.snapshot(args.asOf);
    const { study, parameters, plan, fit, comparisons } = await runStudy(snapshot, {
      name: args.name,
      parameters: Object.fromEntries((args.parameters ?? []).map(({ name, value }) => [name, value])),
      where: args.where ?? undefined,
      assumptions: args.assumptions,
    });
    return {
      ...presentStudy(study, parameters, plan),
      regression: presentRegression(fit, snapshot),
      published: { ...plan.published, coefficients: comparisons },
    };
  }
}
