import { Ctx, Field, FieldResolver, Float, Int, ObjectType, Query, Resolver, Root } from "type-graphql";
import { loadMortalityTables } from "../../analysis/facts/mortality.js";
import type { MortalityTable } from "../../store/entities/annuity.js";
import { AsOf } from "../common/args.js";
import { enumOf } from "../common/enums.js";
import { loadSource, SourceType } from "../common/source.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP } from "../cost.js";
import { about, nullable } from "../fields.js";

const KindEnum = enumOf<MortalityTable["kind"]>("MortalityTableKind", "What a table's rates are.", {
  MORTALITY: "The chance of dying within a year, by age.",
  IMPROVEMENT: "The yearly fall in that chance, by age.",
  SELECTION: "Factors on that chance, by year since the purchase.",
});

@ObjectType("MortalityTable", {
  description: "A stored table. Outside its ages it holds its nearest value; selection factors are 1 there.",
})
class MortalityTableType {
  @Field(() => String, about("The name to ask for.")) name!: string;
  @Field(() => String, about("The file's own title for it; may be empty.")) description!: string;
  @Field(() => KindEnum, about("What its rates are.")) kind!: MortalityTable["kind"];
  @Field(() => Int, about("The age of the first rate, in years.")) firstAge!: number;
  @Cost({ size: 80 })
  @Field(() => [Float], about("One for each age, as fractions."))
  rates!: number[];
  @Field(() => Int, nullable("The year that improvement counts from, if the file or the import gave one.")) baseYear!:
    number | null;
}

@Resolver(() => MortalityTableType)
export class MortalityResolver {
  @Cost(LOOKUP)
  @Query(
    () => [MortalityTableType],
    about("The stored mortality tables, improvement scales and selection factors, by name."),
  )
  async mortalityTables(@AsOf() asOf: number | null, @Ctx() context: Context) {
    return [...(await loadMortalityTables(context.snapshot(asOf))).values()];
  }

  @FieldResolver(() => SourceType, nullable("The file that it came from."))
  source(@Root() table: MortalityTable, @Ctx() context: Context) {
    return loadSource(context, table);
  }
}
