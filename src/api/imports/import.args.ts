import { ArgsType, Field, Float, ID, InputType, Int } from "type-graphql";
import { FILE_KINDS } from "../../formats/read-options.js";
import type { InputFile } from "../../formats/records.js";
import { type ImportOptions, parseImportOptions } from "../../imports/import-options.js";
import { Refusal } from "../../runtime/refusal.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { about, nullable } from "../fields.js";
import { BASED_ON } from "./revision.resolver.js";

const ImportModeEnum = enumOf(
  "ImportMode",
  "What a file does to a filing, quote sheet, bond list or group that is already stored.",
  {
    REPLACE: "Replaces it, however much that drops.",
    PATCH: "Replaces only the lines given.",
  },
);

@InputType("FileInput", { description: "Give `text` or `base64`. Large files go to POST /import." })
class FileInput {
  @Field(() => String, about("The file's name, for messages and provenance.")) name!: string;
  @Field(() => String, nullable("Its contents, for a text file.")) text?: string | null;
  @Field(() => String, nullable("Its bytes, for any file.")) base64?: string | null;
}

@InputType("Pair", { description: "What a name in a file stands for." })
class PairInput {
  @Field(() => String, about("As the file has it.")) from!: string;
  @Field(() => String, about("What it stands for.")) to!: string;
}

@InputType("ImportOptions", { description: "What the files do not say. Each is a flag of `lifepanel import` too." })
class ImportOptionsInput {
  @Field(() => String, nullable(`One of ${FILE_KINDS.join(", ")}. By default it is detected.`)) kind?: string;
  @Field(() => String, nullable("The name of a curve, series, mortality table, group or figure.")) name?: string;
  @Field(() => ID, nullable("The company code.")) insurer?: string;
  @Field(() => Int, nullable("The statement year.")) year?: number;
  @Field(() => DateScalar, nullable("The date of quotes or of a curve.")) date?: string;
  @Field(() => String, nullable("The ISO code of new insurers' currency. The default is USD.")) currency?: string;
  @Field(() => [String], nullable("The sheets of a workbook to read.")) sheets?: string[];
  @Field(() => [PairInput], nullable("From a header to the column that it stands for.")) map?: PairInput[];
  @Field(() => [PairInput], nullable("From an insurer's name to its id.")) match?: PairInput[];
  @Field(() => Float, nullable("Multiplies amounts of money: 1000 for a file in thousands.")) scale?: number;
  @Field(() => String, nullable("The decimal mark: point or comma.")) decimal?: string;
  @Field(() => String, nullable("mdy or dmy.")) dateOrder?: string;
  @Field(() => String, nullable("percent or fraction.")) rateUnit?: string;
  @Field(() => Float, nullable("The premium that a shoppers' table quotes income for, in money.")) premium?: number;
  @Field(() => [String], nullable("Figures that add up over insurers.")) sum?: string[];
  @Field(() => [PairInput], nullable("From a figure to the figure that weights its mean.")) weight?: PairInput[];
  @Field(() => Boolean, nullable("Accept a statement PDF whose Exhibit 5 does not add up.")) force?: boolean;
  @Field(() => Boolean, nullable("Leave out files that cannot be read, and store the rest.")) skipBad?: boolean;
  @Field(() => Boolean, nullable("Mark the store as holding simulated data.")) simulated?: boolean;
  @Field(() => Boolean, nullable("False stores a statement's figures without keeping the PDF.")) keepPdf?: boolean;
}

@ArgsType()
export class ImportArgs {
  @Field(() => [FileInput], about("Stored together, or not at all.")) files!: FileInput[];
  @Field(() => Boolean, nullable("Say what would change, and store nothing.")) dryRun?: boolean | null;
  @Field(() => Int, BASED_ON) basedOn?: number | null;
  @Field(() => ImportModeEnum, nullable("By default a file replaces, unless that would drop over half the lines."))
  mode?: string | null;
  @Field(() => ImportOptionsInput, nullable("What the files do not say.")) options?: ImportOptionsInput | null;
}

function decodeFile({ name, text, base64 }: FileInput): Uint8Array {
  if (typeof text === "string" && typeof base64 !== "string") return Buffer.from(text);
  if (typeof text === "string" || typeof base64 !== "string")
    throw new Refusal(`${name}: give either \`text\` or \`base64\`.`);
  // Node would skip what it cannot decode, and hand on a damaged file.
  if (/[^\w+/=\s-]/.test(base64)) throw new Refusal(`${name}: \`base64\` holds a character that is not base64.`);
  return Buffer.from(base64, "base64");
}

export function importRequest({ files, dryRun, basedOn, mode, options }: ImportArgs): {
  files: InputFile[];
  options: ImportOptions;
} {
  const record = (pairs?: PairInput[]) => pairs && Object.fromEntries(pairs.map(({ from, to }) => [from, to]));
  const pairs = { map: record(options?.map), match: record(options?.match), weight: record(options?.weight) };
  return {
    files: files.map((file) => ({ name: file.name, bytes: decodeFile(file) })),
    options: parseImportOptions({ ...options, ...pairs, dryRun, basedOn, mode }),
  };
}
