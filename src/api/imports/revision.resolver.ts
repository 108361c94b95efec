import { Arg, Ctx, Field, FieldResolver, ID, Int, Mutation, ObjectType, Query, Resolver, Root } from "type-graphql";
import { sourceFilesBy } from "../../analysis/facts/sources.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { revertRevision } from "../../imports/edits.js";
import { groupBy } from "../../math/group.js";
import type { Revision } from "../../store/entities/revision.js";
import { readRevisionScopes } from "../../store/read/revision-scope.js";
import { undoneBy } from "../../store/revert-chains.js";
import { AsOf } from "../common/args.js";
import { DateTimeScalar } from "../common/date.js";
import { replacedBy } from "../common/renamed.js";
import type { Context } from "../context.js";
import { Cost, perPage } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";

export const BASED_ON = nullable(
  "The revision that you last read. The write is refused if anything that it changes has changed since.",
);

@ObjectType("RecordCount", { description: "How many records of one kind a file holds." })
class RecordCountType {
  @Field(() => String, about("Such as filing, line or curve.")) noun!: string;
  @Field(() => Int, about("How many.")) count!: number;
}

@ObjectType("ImportedFile", { description: "A file, sheet or archive member of an import." })
export class ImportedFileType {
  @Field(() => String, about("Its name, with its sheet or its archive.")) name!: string;
  @Field(() => String, about("Its SHA-256 hash, in hexadecimal.")) sha256!: string;
  @Field(() => String, about("The layout that it was read as.")) layout!: string;
  @Field(() => [RecordCountType], about("What it holds.")) counts!: RecordCountType[];
  @Field(() => [String], about("What was inferred, skipped or found odd.")) warnings!: string[];
}

@ObjectType("Revision", {
  description:
    "One import, correction, removal or revert. Give its number as `asOf` to read the store as it then stood.",
})
export class RevisionType {
  @Field(() => Int, about("Counts from 1, in commit order.")) number!: number;
  @Field(() => String, nullable("Whose it is.")) author!: string | null;
  @Field(() => String, about("What it changed.")) summary!: string;
  @Field(() => Int, nullable("The number of the revision that it reverts.")) reverts!: number | null;
  @Field(() => Boolean, about("Whether it imported simulated data.")) simulated!: boolean;
}

@ObjectType("RevisedInsurer", { description: "An insurer whose facts a revision changed. It may since be removed." })
class RevisedInsurerType {
  @Field(() => ID, about("The company code.")) id!: string;
  @Field(() => String, about("The latest name that it has had.")) name!: string;
  @Field(() => Int, about("The revision that changed it.")) revision!: number;
}

const [USUAL_INSURERS, MOST_INSURERS] = [20, 10_000];

async function scopesByRevision({ db }: Snapshot, numbers: readonly number[]) {
  const scopes = new Map((await readRevisionScopes(db, numbers)).map((scope) => [scope.revision, scope]));
  return numbers.map((number) => scopes.get(number) ?? { insurers: [], years: [] });
}

const loadScope = (context: Context, { number }: Revision) =>
  context.load(scopesByRevision, context.snapshot(), number);

const UNDONE = new WeakMap<readonly Revision[], Map<number, number>>();

async function filesByRevision({ db }: Snapshot, numbers: readonly number[]) {
  const files = groupBy(await sourceFilesBy(db, { revision: numbers }), ({ revision }) => revision);
  return numbers.map((number) => files.get(number) ?? []);
}

@Resolver(() => RevisionType)
export class RevisionResolver {
  @Cost({ size: 100 })
  @Query(() => [RevisionType], about("Every revision up to `asOf`, oldest first."))
  revisions(@AsOf() asOf: number | null, @Ctx() context: Context) {
    return context.history.slice(0, context.snapshot(asOf).revision);
  }

  @Mutation(
    () => RevisionType,
    about(
      "Restores what a revision replaced, as a new revision. Refused while a later change to the same rows stands.",
    ),
  )
  revert(
    @Arg("revision", () => Int, about("Its number.")) number: number,
    @Arg("basedOn", () => Int, BASED_ON) basedOn: number | null,
    @Ctx() { analysis, caller }: Context,
  ) {
    return revertRevision(analysis.store, number, { basedOn, author: caller.author });
  }

  @FieldResolver(() => DateTimeScalar, about("When it was made."))
  committedAt(@Root() { createdAt }: Revision) {
    // A report that has been through JSON holds the time as text.
    return new Date(createdAt);
  }

  @FieldResolver(() => String, {
    ...about("When it was made, as an ISO 8601 time in UTC."),
    ...replacedBy("committedAt"),
  })
  createdAt(@Root() revision: Revision) {
    return this.committedAt(revision).toISOString();
  }

  @FieldResolver(
    () => Int,
    nullable("The revert that last undid it. Null while it stands, also after a revert's revert."),
  )
  revertedBy(@Root() { number }: Revision, @Ctx() { history }: Context) {
    const undone = UNDONE.get(history) ?? undoneBy(history);
    UNDONE.set(history, undone);
    return undone.get(number) ?? null;
  }

  @Cost({ size: perPage(USUAL_INSURERS, MOST_INSURERS) })
  @FieldResolver(() => [RevisedInsurerType], about("The insurers whose facts it added, replaced or removed, by id."))
  async insurers(
    @Root() revision: Revision,
    @Arg("first", () => Int, nullable(`How many: ${USUAL_INSURERS} by default.`)) first: number | null,
    @Ctx() context: Context,
  ) {
    requireAtMost("`first`", first ?? 0, MOST_INSURERS);
    const { insurers } = await loadScope(context, revision);
    return insurers.slice(0, first ?? USUAL_INSURERS).map((insurer) => ({ ...insurer, revision: revision.number }));
  }

  @FieldResolver(() => Int, about("How many such insurers there are."))
  async insurerCount(@Root() revision: Revision, @Ctx() context: Context) {
    return (await loadScope(context, revision)).insurers.length;
  }

  @FieldResolver(() => [Int], about("The years of the filings, figures, quotes and curves that it changed."))
  async years(@Root() revision: Revision, @Ctx() context: Context) {
    return (await loadScope(context, revision)).years;
  }

  @FieldResolver(() => [ImportedFileType], about("The files that it imported."))
  files(@Root() { number }: Revision, @Ctx() context: Context) {
    return context.load(filesByRevision, context.snapshot(), number);
  }
}
