import { Field, ID, Int, InterfaceType, ObjectType } from "type-graphql";
import type { StoredInsurer } from "../../analysis/facts/insurers.js";
import type { Portfolio } from "../../analysis/portfolio.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { about, nullable } from "../fields.js";

/** A resolver on this adds its field to insurers and portfolios alike: an insurer is a portfolio of one. */
@InterfaceType("Book", { description: "One insurer, or several taken together." })
export abstract class BookType {
  abstract readonly portfolio: Portfolio;
}

@ObjectType("FormerName", { description: "A name, and since when it is used." })
export class FormerNameType {
  @Field(() => Int, nullable("The first year of its use; null for a name from a file with no years.")) since!:
    number | null;
  @Field(() => String, about("As filed.")) name!: string;
}

@ObjectType("Insurer", { description: "A company, identified by its code.", implements: BookType })
export class InsurerType implements BookType {
  @Field(() => ID, about("The company code, as text.")) id!: string;
  @Field(() => String, about("The latest year's name; the id where no file gave one.")) name!: string;
  @Field(() => String, about("The ISO code of the currency that its amounts are in.")) currency!: string;
  @Field(() => Int, about("The revision that it was read at. A client's cache must key on this as well as `id`."))
  revision!: number;
  portfolio!: Portfolio;
  snapshot!: Snapshot;
  stored!: StoredInsurer;
}

@ObjectType("Portfolio", {
  description: "Several insurers as one book: a list, a group or the industry.",
  implements: BookType,
})
export class PortfolioType implements BookType {
  portfolio!: Portfolio;
}
