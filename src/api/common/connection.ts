import { Field, Float, InputType, Int, ObjectType, type ClassType } from "type-graphql";
import { DEFAULT_PAGE, type Direction, type PageChoice } from "../../analysis/paging/page.js";
import type { Bounds, MetricRange } from "../../analysis/paging/ranges.js";
import { Cost, type FieldArgs } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { enumOf } from "./enums.js";

const MOST_RANGES = 20;

@ObjectType("PageInfo", { description: "Where a page starts and ends." })
class PageInfoType {
  @Field(() => Boolean, about("Whether more come before.")) hasPreviousPage!: boolean;
  @Field(() => Boolean, about("Whether more follow.")) hasNextPage!: boolean;
  @Field(() => String, nullable("Give it as `before` for the previous page.")) startCursor!: string | null;
  @Field(() => String, nullable("Give it as `after` for the next page.")) endCursor!: string | null;
}

/** The base of a list's edge type. */
export function edgeOf(node: () => ClassType) {
  @ObjectType(`${node().name}EdgeFields`, { simpleResolvers: true })
  class EdgeFields {
    @Field(() => String, about("Give it as `after` or `before`, with the same other arguments.")) cursor!: string;
    @Field(node, about("The row.")) node!: object;
  }
  return EdgeFields as ClassType;
}

/** The base of a list's connection type. The root field's cost counts the rows. */
export function connectionOf(node: () => ClassType, edge: () => ClassType) {
  @ObjectType(`${node().name}ConnectionFields`)
  class ConnectionFields {
    @Field(() => Int, about("How many rows match, on all pages.")) totalCount!: number;
    @Cost({ size: 1 })
    @Field(() => [node()], about("This page's rows."))
    nodes!: object[];
    @Cost({ size: 1 })
    @Field(() => [edge()], about("This page's rows, each with its cursor."))
    edges!: object[];
    @Field(() => PageInfoType, about("Where this page starts and ends.")) pageInfo!: PageInfoType;
    @Field(
      () => [String],
      about("The arguments that had no effect, and the rows that a range left out for want of a value."),
    )
    warnings!: string[];
  }
  return ConnectionFields as ClassType;
}

/** Adds `first`, `after`, `last` and `before` to a class of arguments. */
export function Paged(largest: number): ClassDecorator {
  return (target) => {
    const args = target.prototype as object;
    Field(() => Int, nullable(`The page's size: ${DEFAULT_PAGE} by default, at most ${largest}.`))(args, "first");
    Field(() => String, nullable("A cursor, such as a page's `endCursor`: only the rows after it."))(args, "after");
    Field(() => Int, nullable("In place of `first`: the size of a page that is taken from the end."))(args, "last");
    Field(() => String, nullable("A cursor, such as a page's `startCursor`: only the rows before it."))(args, "before");
  };
}

export function requirePageLimits(args: PageChoice & { ranges?: readonly Bounds[] | null }, largest: number): void {
  requireAtMost("The page size `first`", args.first ?? 0, largest);
  requireAtMost("The page size `last`", args.last ?? 0, largest);
  requireAtMost("The number of ranges", args.ranges?.length ?? 0, MOST_RANGES);
}

/** A size past the limit is left for the resolver to refuse. */
export function pageSize({ first, last }: FieldArgs, largest: number): number {
  return Math.min(Number(first ?? last ?? DEFAULT_PAGE), largest);
}

const DirectionEnum = enumOf<Direction>("Direction", "Which way a list is sorted. Nulls come last either way.", {
  ASC: "Lowest first.",
  DESC: "Highest first.",
});

@InputType()
export abstract class OrderFields {
  @Field(() => DirectionEnum, nullable("The default is ASC. Ties keep the list's default order."))
  direction?: Direction | null;
}

@InputType()
export abstract class BoundsFields implements Bounds {
  @Field(() => Float, nullable("The least value that is kept, in the figure's unit.")) min?: number | null;
  @Field(() => Float, nullable("The greatest value that is kept.")) max?: number | null;
}

@InputType("MetricRange", { description: "Keeps the rows that have a value of a metric, within any bounds given." })
export class MetricRangeInput extends BoundsFields implements MetricRange {
  @Field(() => String, about("The metric's name.")) metric!: string;
}
