import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import { enumOf } from "../common/enums.js";
import { about, nullable } from "../fields.js";
import { DoubtfulTextType, UnreadTextType } from "../valuation-standards/standard.types.js";
import { ImportedFileType, RevisionType } from "./revision.resolver.js";

@ObjectType("SkippedFile", { description: "A file that `skipBad` left out." })
class SkippedFileType {
  @Field(() => String, about("Its name.")) name!: string;
  @Field(() => [String], about("What is wrong, and where.")) problems!: string[];
}

@ObjectType("FactChange", { description: "What an import or a removal does to one kind of fact." })
export class FactChangeType {
  @Field(() => String, about("Such as filings, curves or figures.")) kind!: string;
  @Field(() => Int, about("How many are new.")) added!: number;
  @Field(() => Int, about("How many replace a stored one.")) replaced!: number;
  @Field(() => Int, about("How many are removed.")) removed!: number;
  @Field(() => Int, about("How many are already stored.")) unchanged!: number;
}

@ObjectType("NewInsurer", { description: "An insurer that an import adds." })
export class NewInsurerType {
  @Field(() => ID, about("The company code; the name where the file has no code.")) id!: string;
  @Field(() => String, about("Its name.")) name!: string;
}

@ObjectType("ImportedInsurer", { description: "An insurer that an import's files are about.", simpleResolvers: true })
class ImportedInsurerType extends NewInsurerType {
  @Field(() => String, about("The ISO code of the currency that its amounts are stored in.")) currency!: string;
  @Field(() => Boolean, about("Whether the import adds it.")) isNew!: boolean;
}

@ObjectType("LineDifference", { description: "A line that a restatement adds, removes or changes." })
class LineDifferenceType {
  @Field(() => String, about("The seven-digit line number.")) line!: string;
  @Field(() => String, about("As filed.")) text!: string;
  @Field(() => Float, nullable("The stored reserve, in money; null for a new line.")) before!: number | null;
  @Field(() => Float, nullable("The new reserve, in money; null for a removed line.")) after!: number | null;
}

const FilingStatusEnum = enumOf("FilingStatus", "How an imported filing relates to the store.", {
  NEW: "The insurer had none for the year.",
  RESTATED: "It differs from the stored one.",
  UNCHANGED: "It is already stored.",
});

@ObjectType("FilingChange", { description: "One filing of an import.", simpleResolvers: true })
class FilingChangeType {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => FilingStatusEnum, about("How it relates to the store.")) status!: string;
  @Field(() => Int, about("Detail lines, without totals.")) lineCount!: number;
  @Field(() => Float, about("The detail lines added up, in money.")) grossReserve!: number;
  @Field(() => Float, nullable("The same of the filing that it replaces, in money.")) previousGrossReserve!:
    number | null;
  @Field(() => Float, nullable("The fraction of its reserve that can be valued.")) coverage!: number | null;
  @Field(() => [LineDifferenceType], about("The twenty largest, for an import's first 200 restatements."))
  differences!: LineDifferenceType[];
}

@ObjectType("ImportReport", { description: "What an import changed or, in a dry run, would change." })
export class ImportReportType {
  @Field(() => RevisionType, nullable("Null after a dry run, or when nothing changed.")) revision!: RevisionType | null;
  @Field(() => Boolean, about("Whether nothing was to be stored.")) dryRun!: boolean;
  @Field(
    () => Int,
    nullable("The revision that it read. Give it as `basedOn` to confirm a dry run. Null for an old job."),
  )
  basedOn!: number | null;
  @Field(() => String, about("The changes, in a few words.")) summary!: string;
  @Field(() => [ImportedFileType], about("The files that were read.")) files!: ImportedFileType[];
  @Field(() => [SkippedFileType], about("The files that were left out.")) skipped!: SkippedFileType[];
  @Field(() => [FactChangeType], about("Counts by kind of fact.")) changes!: FactChangeType[];
  @Field(() => [NewInsurerType], about("The insurers that the store did not know.")) newInsurers!: NewInsurerType[];
  @Field(() => [ImportedInsurerType], about("Every insurer that the files are about, new or stored."))
  insurers!: ImportedInsurerType[];
  @Field(() => [String], about("The names of the statement PDFs that it keeps, and that were not kept before."))
  keptPdfs!: string[];
  @Field(() => [FilingChangeType], about("Each Exhibit 5 filing.")) filings!: FilingChangeType[];
  @Field(() => Float, nullable("The fraction of those filings' reserve that can be valued.")) coverage!: number | null;
  @Field(() => [UnreadTextType], about("The ten largest texts that lack a table or a rate."))
  unreadTexts!: UnreadTextType[];
  @Field(() => [DoubtfulTextType], about("The ten largest valued texts that may be misread."))
  doubtfulTexts!: DoubtfulTextType[];
  @Field(() => [String], about("One that is about a file starts with its name.")) warnings!: string[];
}
