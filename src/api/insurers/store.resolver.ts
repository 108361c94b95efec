import { Ctx, Field, Int, ObjectType, Query, Resolver } from "type-graphql";
import { loadFilers } from "../../analysis/facts/filings.js";
import { loadInsurers, loadInsurerYears } from "../../analysis/facts/insurers.js";
import { sumBy } from "../../math/sum.js";
import { AsOf } from "../common/args.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP } from "../cost.js";
import { about } from "../fields.js";

@ObjectType("Store", { description: "What a revision holds." })
class StoreType {
  @Field(() => Int, about("The revision's number; 0 for an empty store.")) revision!: number;
  @Field(() => Boolean, about("Whether any of its facts came from a simulated import.")) simulated!: boolean;
  @Field(() => Int, about("How many insurers there are.")) insurerCount!: number;
  @Field(() => Int, about("How many Exhibit 5 filings there are.")) filingCount!: number;
  @Field(() => [Int], about("The years that any fact about an insurer is of.")) years!: number[];
  @Field(() => [String], about("The ISO codes of the insurers' currencies.")) currencies!: string[];
}

@Resolver()
export class StoreResolver {
  @Cost(LOOKUP)
  @Query(() => StoreType, about("What is stored, in brief."))
  async store(@AsOf() asOf: number | null, @Ctx() context: Context): Promise<StoreType> {
    const snapshot = context.snapshot(asOf);
    const [insurers, filers, years] = await Promise.all([
      loadInsurers(snapshot),
      loadFilers(snapshot),
      loadInsurerYears(snapshot),
    ]);
    return {
      revision: snapshot.revision,
      simulated: snapshot.simulated,
      insurerCount: insurers.size,
      filingCount: sumBy(filers.values(), (filer) => filer.years.length),
      years: [...new Set([...years.values()].flat())].sort((a, b) => a - b),
      currencies: [...new Set(Array.from(insurers.values(), ({ currency }) => currency))].sort(),
    };
  }
}
