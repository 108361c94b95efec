import { createHash } from "node:crypto";
import { posix } from "node:path";
import { sum } from "../math/sum.js";
import { Refusal } from "../runtime/refusal.js";
import type { OnProgress } from "../runtime/task.js";
import { Allowance, gunzip, type Member, zipMembers } from "./containers/archive.js";
import { formatOf, misnaming } from "./containers/format.js";
import { decodeText } from "./containers/text.js";
import { workbookSheets } from "./containers/workbook.js";
import { isEiopaSupplement, isEiopaTermStructures } from "./curves/eiopa.js";
import { isClutter } from "./file-names.js";
import { LAYOUTS } from "./layouts.js";
import { LIMITS, megabytes, pastLimit } from "./limits.js";
import type { ReadOptions } from "./read-options.js";
import { readSheets } from "./read-sheets.js";
import { foreign, type Outcome, readDocument, readGrid, refused, withPassedOver } from "./recognise.js";
import type { InputFile, ReadFile } from "./records.js";
import { delimitedGrid } from "./table/delimited.js";

/** A file, sheet or member with what came of it. */
type Part = ReadFile & Outcome;

interface Context {
  readonly options: ReadOptions;
  readonly allowance: Allowance;
  /** How many archives the file lies within. */
  readonly depth: number;
  /** Told how much of the file has been read, from 0 to 1. */
  readonly onShare: (share: number) => void;
  readonly onPdf?: OnPdf;
}

/** Told of each PDF, with the hash of the file or member that it came as. */
type OnPdf = (sha256: string, bytes: Uint8Array) => void;

/** What `readAlone` made of a file. */
export interface ReadAlready {
  readonly parts: readonly ReadFile[];
}

/** Reads a batch of files of any kind. A bad file never throws: it comes back with its problems. */
export async function readFiles(
  given: readonly (InputFile | ReadAlready)[],
  options: ReadOptions,
  onProgress?: OnProgress,
  onPdf?: OnPdf,
): Promise<ReadFile[]> {
  const names = given.flatMap((file) => ("parts" in file ? [] : file.name));
  const supplements = names.filter((name) => isEiopaSupplement(name, names));
  const files = given.filter((file) => "parts" in file || !supplements.includes(file.name));
  const sizes = files.map((file) => ("parts" in file ? 0 : file.bytes.length));
  const total = sum(sizes);
  const read: ReadAlready[] = [];
  let [start, done] = [0, 0];
  for (const [i, file] of files.entries()) {
    const onShare = (share: number) => {
      // A table may be passed over more than once; progress never goes back.
      done = Math.max(done, start + Math.floor(share * sizes[i]));
      onProgress?.({ stage: "Reading", done, total });
    };
    const { parts } = "parts" in file ? file : await readAlone(file, options, onPdf, onShare);
    const isTermStructures = !("parts" in file) && isEiopaTermStructures(file.name);
    read.push({ parts: isTermStructures ? withPassedOver([...parts], "files", supplements.splice(0)) : parts });
    start += sizes[i];
  }
  return combined(
    read.flatMap(({ parts }) => parts),
    options,
  );
}

/** One file of a batch, before those of one layout are put together. */
export async function readAlone(
  file: InputFile,
  options: ReadOptions,
  onPdf?: OnPdf,
  onShare: Context["onShare"] = () => undefined,
): Promise<ReadAlready> {
  const allowance = new Allowance(file.bytes.length);
  const parts = await readFile(file, { options, allowance, depth: 0, onShare, onPdf });
  onShare(1);
  return { parts: parts.map(({ foreign: _foreign, ...part }) => part) };
}

function combined(files: ReadFile[], options: ReadOptions): ReadFile[] {
  return LAYOUTS.reduce((read, { name, combine }) => {
    const own = read.filter((file) => file.layout === name);
    if (!combine || own.length === 0) return read;
    const rest = read.filter((file) => file.layout !== name);
    try {
      return [...rest, ...combine(own, options)];
    } catch (error) {
      return [...rest, ...own.map((file) => ({ ...file, ...refused(error, name) }))];
    }
  }, files);
}

async function readFile(file: InputFile, context: Context): Promise<Part[]> {
  const identity = { name: file.name, sha256: createHash("sha256").update(file.bytes).digest("hex") };
  const parts = await readContent(file, identity.sha256, context).catch((error: unknown) => [refused(error)]);
  const wrongName = misnaming(file.name, file.bytes);
  return parts.map((part, index) => ({
    ...identity,
    ...(wrongName && index === 0 ? withWrongName(part, wrongName) : part),
  }));
}

/** Content that a layout knows is read whatever its name. Otherwise the name is the likeliest clue to the fault. */
function withWrongName(part: Outcome, message: string): Outcome {
  if (part.problems.length === 0) return { ...part, warnings: [message, ...part.warnings] };
  const problems = part.layout ? [message, ...part.problems] : [`${message} Save or download it again.`];
  return { ...part, problems };
}

async function readContent(file: InputFile, sha256: string, context: Context): Promise<(Outcome | Part)[]> {
  const { name, bytes } = file;
  const { options, allowance, depth, onShare } = context;
  if (bytes.length > LIMITS.fileBytes)
    throw new Refusal(`It is larger than the limit of ${megabytes(LIMITS.fileBytes)}. Split it.`);
  if (depth > LIMITS.archiveDepth) throw pastLimit("It", LIMITS.archiveDepth, "archives one inside another");
  const fileName = posix.basename(name.replaceAll("\\", "/")).replace(/\.gz$/i, "");
  const format = formatOf(bytes);
  if (format === "pdf") context.onPdf?.(sha256, bytes);
  switch (format) {
    case "text":
      return [readGrid(delimitedGrid({ name: fileName, bytes }, onShare), options)];
    case "pdf":
    case "xml": {
      if (format === "xml" && bytes.length > LIMITS.xmlBytes)
        throw new Refusal(`It is larger than the limit of ${megabytes(LIMITS.xmlBytes)} for XML.`);
      const document = { name: fileName, bytes, format, text: () => decodeText(bytes) };
      return [await readDocument(document, options, ({ done, total }) => onShare(done / Math.max(total, 1)))];
    }
    case "gzip":
      return readContent({ name, bytes: gunzip(bytes, allowance) }, sha256, { ...context, depth: depth + 1 });
    case "zip": {
      const members = await zipMembers(bytes, allowance);
      const sheets = await workbookSheets(members);
      if (sheets) return readSheets({ name, fileName, sheets }, options, onShare);
      if (members.some(({ path }) => path === "[Content_Types].xml"))
        return [foreign("This Office file is not a workbook.")];
      return readMembers(name, members, context);
    }
    case "binary":
      return [foreign("It is not a table, a workbook, an archive, a PDF or XML.")];
  }
}

async function readMembers(archive: string, members: readonly Member[], context: Context) {
  const parts: Part[] = [];
  const passedOver: string[] = [];
  const paths = members.map(({ path }) => path);
  for (const [index, member] of members.entries()) {
    if (isClutter(member.path) || isEiopaSupplement(member.path, paths)) {
      passedOver.push(member.path);
      continue;
    }
    const file = { name: `${archive}/${member.path}`, bytes: await member.bytes() };
    const onShare = (share: number) => context.onShare((index + share) / members.length);
    const read = await readFile(file, { ...context, depth: context.depth + 1, onShare });
    // A member named as data is never dropped: the user would not know that a year was missing.
    if (read.every((part) => part.foreign) && !/\.(?:csv|tsv|xlsx|pdf|zip|gz)$/i.test(member.path))
      passedOver.push(member.path);
    else parts.push(...read);
  }
  return parts.length > 0
    ? withPassedOver(parts, "members", passedOver)
    : [foreign("The archive holds no data files.")];
}
