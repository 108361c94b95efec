import { Arg, Args, ArgsType, Ctx, Field, ID, Int, Mutation, ObjectType, Resolver } from "type-graphql";
import { removeFigure, removeFiling, removeInsurer, removeProductLines } from "../../imports/removals.js";
import type { Context } from "../context.js";
import { about, nullable } from "../fields.js";
import { FactChangeType } from "./report.types.js";
import { BASED_ON, RevisionType } from "./revision.resolver.js";

@ObjectType("Removal", { description: "What a removal took away or, in a dry run, would. `revert` brings it back." })
class RemovalType {
  @Field(() => RevisionType, nullable("Null after a dry run.")) revision!: RevisionType | null;
  @Field(() => Boolean, about("Whether nothing was to be stored.")) dryRun!: boolean;
  @Field(() => Int, about("The revision that it read. Give it as `basedOn` to confirm a dry run.")) basedOn!: number;
  @Field(() => String, about("The changes, in a few words.")) summary!: string;
  @Field(() => [FactChangeType], about("Counts by kind of fact.")) changes!: FactChangeType[];
}

@ArgsType()
class RemovalArgs {
  @Field(() => Boolean, nullable("Say what would be removed, and store nothing.")) dryRun?: boolean | null;
  @Field(() => Int, BASED_ON) basedOn?: number | null;
}

@Resolver()
export class RemovalResolver {
  @Mutation(
    () => RemovalType,
    about("Removes one year's Exhibit 5 of an insurer, as a revision. Its figures and product lines stay."),
  )
  removeFiling(
    @Arg("insurer", () => ID, about("The company code.")) insurerId: string,
    @Arg("year", () => Int, about("The statement year.")) year: number,
    @Args(() => RemovalArgs) args: RemovalArgs,
    @Ctx() { analysis, caller }: Context,
  ) {
    return removeFiling(analysis.store, insurerId, year, { ...args, author: caller.author });
  }

  @Mutation(() => RemovalType, about("Removes one year's product lines of an insurer, as a revision."))
  removeProductLines(
    @Arg("insurer", () => ID, about("The company code.")) insurerId: string,
    @Arg("year", () => Int, about("The statement year.")) year: number,
    @Args(() => RemovalArgs) args: RemovalArgs,
    @Ctx() { analysis, caller }: Context,
  ) {
    return removeProductLines(analysis.store, insurerId, year, { ...args, author: caller.author });
  }

  @Mutation(() => RemovalType, about("Removes the imported values of a figure, as a revision."))
  removeFigure(
    @Arg("name", () => String, about("As `metrics` lists it.")) name: string,
    @Arg("insurer", () => ID, nullable("Only this insurer's. By default, every insurer's.")) insurerId: string | null,
    @Arg("year", () => Int, nullable("Only this year's. By default, every year's.")) year: number | null,
    @Args(() => RemovalArgs) args: RemovalArgs,
    @Ctx() { analysis, caller }: Context,
  ) {
    return removeFigure(analysis.store, name, { insurerId, year }, { ...args, author: caller.author });
  }

  @Mutation(() => RemovalType, about("Removes an insurer, every fact about it and its place in groups, as a revision."))
  removeInsurer(
    @Arg("insurer", () => ID, about("The company code.")) insurerId: string,
    @Args(() => RemovalArgs) args: RemovalArgs,
    @Ctx() { analysis, caller }: Context,
  ) {
    return removeInsurer(analysis.store, insurerId, { ...args, author: caller.author });
  }
}
