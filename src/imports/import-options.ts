import { z } from "zod";
import { FILE_KINDS, type ReadOptions } from "../formats/read-options.js";
import { isIsoDate } from "../math/dates.js";
import { Refusal } from "../runtime/refusal.js";

export interface ImportOptions extends ReadOptions {
  readonly dryRun?: boolean;
  /** Refuses the import if what it changes has changed since this revision. */
  readonly basedOn?: number;
  /** Unstated, a file replaces what it has, unless that looks like a partial amendment. */
  readonly mode?: "REPLACE" | "PATCH";
  readonly currency?: string;
  /** Leave out the files that cannot be read, and store the rest. */
  readonly skipBad?: boolean;
  /** From a name in the file to the id of the insurer that it means. */
  readonly match?: Readonly<Record<string, string>>;
  /** Figures that add up over insurers. */
  readonly sum?: readonly string[];
  /** From a figure to the metric that weights its mean over insurers. */
  readonly weight?: Readonly<Record<string, string>>;
  /** Marks the store as simulated for as long as it holds any of this data. */
  readonly simulated?: boolean;
  /** False stores a statement's figures without the PDF itself. */
  readonly keepPdf?: boolean;
}

const text = z
  .string()
  .trim()
  .min(1)
  .max(500)
  .refine((value) => !value.includes("\0"), "must not hold a NUL character");
const pairs = z.record(text, text);

const SCHEMA = z
  .strictObject({
    kind: z.enum(FILE_KINDS),
    name: text,
    insurer: text,
    year: z.int().min(1800).max(2200),
    date: z.string().refine(isIsoDate, "expected a date such as 2024-12-31"),
    sheets: z.array(text),
    map: pairs,
    scale: z.number().positive(),
    decimal: z.enum(["point", "comma"]),
    dateOrder: z.enum(["mdy", "dmy"]),
    rateUnit: z.enum(["percent", "fraction"]),
    premium: z.number().positive(),
    force: z.boolean(),
    dryRun: z.boolean(),
    basedOn: z.int().min(0),
    mode: z
      .string()
      .toUpperCase()
      .pipe(z.enum(["REPLACE", "PATCH"])),
    currency: z
      .string()
      .toUpperCase()
      .regex(/^[A-Z]{3}$/, "expected a three-letter code such as EUR"),
    skipBad: z.boolean(),
    match: pairs,
    sum: z.array(text),
    weight: pairs,
    simulated: z.boolean(),
    keepPdf: z.boolean(),
  } satisfies Record<keyof ImportOptions, z.ZodType>)
  .partial();

/** Checks options from any caller. Null means absent. */
export function parseImportOptions(given: object): ImportOptions {
  const stated = Object.entries(given).filter(([, value]) => value !== null && value !== undefined);
  const parsed = SCHEMA.safeParse(Object.fromEntries(stated));
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.map(({ path, message }) => [...path.slice(0, 1), message].join(": "));
  throw new Refusal("The import's options are wrong:", issues);
}
