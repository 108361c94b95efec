import { Arg, Args, ArgsType, Ctx, Field, FieldResolver, ID, Int, Query, Resolver, Root } from "type-graphql";
import { loadFilers } from "../../analysis/facts/filings.js";
import { loadGroups } from "../../analysis/facts/groups.js";
import { type Insurers, insurersOf, searchInsurers, type StoredInsurer } from "../../analysis/facts/insurers.js";
import { fixedPortfolio } from "../../analysis/portfolio.js";
import { Snapshot } from "../../analysis/snapshot.js";
import { Refusal } from "../../runtime/refusal.js";
import { AS_OF, AsOf } from "../common/args.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP, perPage, perYear } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { loadFilings } from "../filings/filing.resolver.js";
import { FilingType } from "../filings/filing.types.js";
import { FormerNameType, InsurerConnectionType, InsurerType } from "./insurer.types.js";

export const DEFAULT_PAGE = 100;
export const LARGEST_PAGE = 10_000;

const CURSOR_PREFIX = "insurer:";

@ArgsType()
class InsurersArgs {
  @Field(() => String, nullable("Text that the id, the name or a former name contains, in any case.")) search?:
    string | null;
  @Field(() => Int, nullable(`The page's size: ${DEFAULT_PAGE} by default, at most ${LARGEST_PAGE}.`)) first?:
    number | null;
  @Field(() => String, nullable("The last page's `endCursor`.")) after?: string | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

function idInCursor(cursor: string): string {
  const decoded = Buffer.from(cursor, "base64url").toString();
  if (decoded.startsWith(CURSOR_PREFIX)) return decoded.slice(CURSOR_PREFIX.length);
  throw new Refusal("`after` is not a cursor: give an earlier page's `endCursor`.");
}

export function presentInsurer(snapshot: Snapshot, insurers: Insurers, stored: StoredInsurer): InsurerType {
  const { id, name, currency } = stored;
  return { id, name, currency, snapshot, stored, portfolio: fixedPortfolio(snapshot, insurers, [id]) };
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
    const insurers = await insurersOf(snapshot);
    const stored = insurers.get(id);
    return stored && presentInsurer(snapshot, insurers, stored);
  }

  @Cost({ size: (args, { fullPage }) => perPage(DEFAULT_PAGE, fullPage)(args) })
  @Query(() => InsurerConnectionType, about("Insurers, in id order."))
  async insurers(
    @Args(() => InsurersArgs) args: InsurersArgs,
    @Ctx() context: Context,
  ): Promise<InsurerConnectionType> {
    const first = args.first ?? DEFAULT_PAGE;
    requireAtMost("The page size `first`", first, LARGEST_PAGE);
    const snapshot = context.snapshot(args.asOf);
    const insurers = await insurersOf(snapshot);
    const matching = searchInsurers(insurers, args.search ?? "");
    const after = args.after ? idInCursor(args.after) : "";
    const rest = matching.filter(({ id }) => id > after);
    const nodes = rest.slice(0, first).map((stored) => presentInsurer(snapshot, insurers, stored));
    const endCursor =
      nodes.length > 0 ? Buffer.from(CURSOR_PREFIX + nodes[nodes.length - 1].id).toString("base64url") : null;
    return { totalCount: matching.length, nodes, pageInfo: { hasNextPage: rest.length > first, endCursor } };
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
