import { Ctx, Field, FieldResolver, Int, ObjectType, Resolver, Root } from "type-graphql";
import { type Place, sourceFilesBy } from "../../analysis/facts/sources.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { keptHashes } from "../../store/kept-pdfs.js";
import type { Context } from "../context.js";
import { about, nullable } from "../fields.js";

@ObjectType("Source", { description: "Where a stored value was read.", simpleResolvers: true })
export class SourceType {
  @Field(() => String, about("The file's name, with its sheet or its archive.")) file!: string;
  @Field(() => String, about("The SHA-256 hash of the file, in hexadecimal.")) sha256!: string;
  @Field(() => Int, about("The revision that imported the file.")) revision!: number;
  @Field(() => Int, nullable("The row of a table, counted from 1.")) row!: number | null;
  @Field(() => Int, nullable("The page of a PDF, counted from 1.")) page!: number | null;
  @Field(() => Int, nullable("Set where the figure's own year gives none, and this later year's statement stands in."))
  statementYear!: number | null;
}

async function areKept({ db }: Snapshot, hashes: readonly string[]) {
  const kept = await keptHashes(db, hashes);
  return hashes.map((sha256) => kept.has(sha256));
}

@Resolver(() => SourceType)
export class SourceResolver {
  @FieldResolver(() => String, nullable("Opens the PDF at its page, from the server's root. Null if no PDF is kept."))
  async url(@Root() { file, sha256, row, page }: SourceType, @Ctx() context: Context) {
    if (row !== null) return null;
    if (await context.load(areKept, context.snapshot(), sha256))
      return `/files/${sha256}${page === null ? "" : `#page=${page}`}`;
    // Importing the statement again keeps it, and makes no revision.
    if (page !== null || /\.pdf/i.test(file)) context.cacheable = false;
    return null;
  }
}

async function filesById({ db }: Snapshot, ids: readonly number[]) {
  const files = new Map((await sourceFilesBy(db, { id: ids })).map((file) => [file.id, file]));
  return ids.map((id) => files.get(id));
}

export async function loadSource(
  context: Context,
  place: Partial<Place> | null | undefined,
): Promise<SourceType | null> {
  const file =
    place?.sourceId === undefined ? undefined : await context.load(filesById, context.snapshot(), place.sourceId);
  if (!file) return null;
  return {
    file: file.name,
    sha256: file.sha256,
    revision: file.revision,
    row: place?.sourceRow ?? null,
    page: place?.sourcePage ?? null,
    statementYear: place?.statementYear ?? null,
  };
}
