import { Arg, Ctx, FieldResolver, ID, Int, Query, Resolver, Root } from "type-graphql";
import { loadFilers } from "../../analysis/facts/filings.js";
import { loadGroups } from "../../analysis/facts/groups.js";
import { type Insurers, loadInsurers, type StoredInsurer } from "../../analysis/facts/insurers.js";
import { fixedPortfolio } from "../../analysis/portfolio.js";
import { Snapshot } from "../../analysis/snapshot.js";
import { AsOf } from "../common/args.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP, perYear } from "../cost.js";
import { about, nullable } from "../fields.js";
import { loadFilings } from "../filings/filing.resolver.js";
import { FilingType } from "../filings/filing.types.js";
import { FormerNameType, InsurerType } from "./insurer.types.js";

export function presentInsurer(snapshot: Snapshot, insurers: Insurers, stored: StoredInsurer): InsurerType {
  const { id, name, currency } = stored;
  return {
    id,
    name,
    currency,
    revision: snapshot.revision,
    snapshot,
    stored,
    portfolio: fixedPortfolio(snapshot, insurers, [id]),
  };
}

@Resolver(() => InsurerType)
export class InsurerResolver {
  @Cost(LOOKUP)
  @Query(() => InsurerType, nullable("One insurer; null for an unknown id."))
  async insurer(
    @Arg("id", () => ID, about("The company code.")) id: string,
    @AsOf() asOf: number | null,
    @Ctx() context: Context,
  ) {
    const snapshot = context.snapshot(asOf);
    const insurers = await loadInsurers(snapshot);
    const stored = insurers.get(id);
    return stored && presentInsurer(snapshot, insurers, stored);
  }

  @FieldResolver(() => [FormerNameType], about("Each name that it has had, oldest first."))
  names(@Root() { stored }: InsurerType): FormerNameType[] {
    return stored.names.map(({ year, name }) => ({ since: year || null, name }));
  }

  @FieldResolver(() => [String], about("The names of the groups that it belongs to in some year."))
  async groups(@Root() { id, snapshot }: InsurerType) {
    return [...(await loadGroups(snapshot))].flatMap(([name, members]) =>
      members.some(({ insurerId }) => insurerId === id) ? name : [],
    );
  }

  @Cost({ size: perYear })
  @FieldResolver(() => [FilingType], about("Its Exhibit 5 filings, by year."))
  async filings(@Root() { id, snapshot }: InsurerType, @Ctx() context: Context) {
    return loadFilings(context, snapshot, (await loadFilers(snapshot)).get(id)?.filingIds ?? []);
  }

  @FieldResolver(() => FilingType, nullable("Its Exhibit 5 for one year; null if there is none."))
  async filing(
    @Root() { id, snapshot }: InsurerType,
    @Arg("year", () => Int, about("The statement year.")) year: number,
    @Ctx() context: Context,
  ) {
    const filer = (await loadFilers(snapshot)).get(id);
    const [filing] = await loadFilings(
      context,
      snapshot,
      filer?.filingIds.filter((_, i) => filer.years[i] === year) ?? [],
    );
    return filing;
  }
}
