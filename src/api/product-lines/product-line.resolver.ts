import { Arg, Ctx, Field, FieldResolver, Float, Int, ObjectType, Resolver, Root } from "type-graphql";
import { loadProductLines, type StoredProductLine } from "../../analysis/facts/product-lines.js";
import { enumOf } from "../common/enums.js";
import { loadSource, SourceType } from "../common/source.js";
import type { Context } from "../context.js";
import { Cost } from "../cost.js";
import { about, nullable } from "../fields.js";
import { InsurerType } from "../insurers/insurer.types.js";

const SegmentEnum = enumOf("Segment", "A page of the statement's Analysis of Increase in Reserves.", {
  INDIVIDUAL_LIFE: "Individual life insurance.",
  GROUP_LIFE: "Group life insurance.",
  INDIVIDUAL_ANNUITIES: "Individual annuities.",
  GROUP_ANNUITIES: "Group annuities.",
});

const ProductEnum = enumOf("Product", "A column of the statement's Analysis of Increase in Reserves.", {
  FIXED: "Fixed deferred annuities.",
  INDEXED: "Indexed deferred annuities.",
  VARIABLE_WITH_GUARANTEES: "Variable annuities with guarantees.",
  VARIABLE_WITHOUT_GUARANTEES: "Variable annuities without guarantees.",
  PAYOUT: "Life-contingent payout annuities: immediate ones and annuitizations.",
  INDUSTRIAL: "Industrial life.",
  WHOLE_LIFE: "Whole life.",
  TERM: "Term life.",
  INDEXED_LIFE: "Indexed life.",
  UNIVERSAL_LIFE: "Universal life.",
  UNIVERSAL_LIFE_WITH_SECONDARY_GUARANTEES: "Universal life with secondary guarantees.",
  VARIABLE_LIFE: "Variable life.",
  VARIABLE_UNIVERSAL_LIFE: "Variable universal life.",
  CREDIT_LIFE: "Credit life.",
  YRT: "Yearly renewable term reinsurance of mortality risk alone.",
  OTHER: "The rest of its segment.",
});

const enumName = (name: string) => name.replace(/[A-Z]/g, "_$&").toUpperCase();

@ObjectType("ProductLine", {
  description: "One product's reserve through one year, net of reinsurance. An amount is null where it was left blank.",
  simpleResolvers: true,
})
class ProductLineType {
  @Field(() => SegmentEnum, about("The business that it belongs to.")) segment!: string;
  @Field(() => ProductEnum, about("The product.")) product!: string;
  @Field(() => Float, nullable("The reserve at the start of the year, in money.")) opening!: number | null;
  @Field(() => Float, nullable("Tabular net premiums or considerations, in money.")) premiums!: number | null;
  @Field(() => Float, nullable("Tabular interest, in money.")) interest!: number | null;
  @Field(() => Float, nullable("Tabular cost, reserves released and annuity payments, in money."))
  deductions!: number | null;
  @Field(() => Float, nullable("Surrender benefits and withdrawals, in money.")) surrenders!: number | null;
  @Field(() => Float, nullable("The reserve at the end of the year, in money.")) closing!: number | null;
  @Field(() => Float, nullable("At the end of the year, in money.")) cashSurrenderValue!: number | null;
}

@Resolver(() => InsurerType)
export class InsurerProductLinesResolver {
  @Cost({ size: 10 })
  @FieldResolver(() => [ProductLineType], about("Its reserves by product, in filed order; empty if none are stored."))
  async productLines(
    @Root() { id, snapshot }: InsurerType,
    @Arg("year", () => Int, about("The statement year.")) year: number,
  ): Promise<ProductLineType[]> {
    const lines = (await loadProductLines(snapshot)).get(id)?.get(year) ?? [];
    return lines.map((line) => ({ ...line, segment: enumName(line.segment), product: enumName(line.product) }));
  }
}

@Resolver(() => ProductLineType)
export class ProductLineResolver {
  @FieldResolver(() => SourceType, nullable("The file, and its row or page."))
  source(@Root() line: StoredProductLine, @Ctx() context: Context) {
    return loadSource(context, line);
  }

  @FieldResolver(() => SourceType, nullable("Where `surrenders` was read: a statement prints it on another page."))
  surrendersSource(@Root() line: StoredProductLine, @Ctx() context: Context) {
    return line.surrenders === null ? null : loadSource(context, { ...line, sourcePage: line.sourcePageOfSurrenders });
  }
}
