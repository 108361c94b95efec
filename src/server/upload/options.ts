import { type ImportOptions, parseImportOptions } from "../../imports/import-options.js";
import { Refusal } from "../../runtime/refusal.js";

export type Field = readonly [name: string, text: string];

/** Reads an option's text. What it cannot read stays text, for the options' own check to refuse. */
type Reader = (text: string, earlier: unknown) => unknown;

export const yesOrNo = (text: string) =>
  /^(true|1|on|)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : text;
const number: Reader = (text) => (text.trim() === "" ? text : Number(text));
const list: Reader = (text, earlier) => [...(Array.isArray(earlier) ? (earlier as unknown[]) : []), text];
const pairs: Reader = (text, earlier) => {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new Refusal(`Expected two names, as in "A=B", but found "${text}".`);
  return { ...(earlier as object | undefined), [text.slice(0, at)]: text.slice(at + 1) };
};

const READERS = new Map<string, Reader>(
  Object.entries({
    dryRun: yesOrNo,
    skipBad: yesOrNo,
    force: yesOrNo,
    simulated: yesOrNo,
    keepPdf: yesOrNo,
    basedOn: number,
    year: number,
    scale: number,
    premium: number,
    sheets: list,
    sum: list,
    map: pairs,
    match: pairs,
    weight: pairs,
  } satisfies Partial<Record<keyof ImportOptions, Reader>>),
);

/** The command's flags are understood too: `dry-run`, `sheet`. */
function optionName(field: string): string {
  return field === "sheet" ? "sheets" : field.replace(/[-_]([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

function jsonOptions(text: string): object {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  } catch {
    // Refused below, in the same words.
  }
  throw new Refusal('The field `options` must be a JSON object, such as {"dryRun": true}.');
}

/** An import's options, from JSON in the field `options` and from plain fields. An unknown one is refused. */
export function optionsIn(fields: readonly Field[]): ImportOptions {
  const options = new Map<string, unknown>();
  const state = (name: string, value: unknown) => {
    if (options.has(name) && typeof value !== "object" && options.get(name) !== value) {
      throw new Refusal(`The option ${name} is given twice, with different values.`);
    }
    options.set(name, value);
  };
  for (const [, text] of fields.filter(([field]) => field === "options")) {
    for (const [name, value] of Object.entries(jsonOptions(text))) if (value !== null) state(name, value);
  }
  for (const [field, text] of fields.filter(([field]) => field !== "options")) {
    const name = optionName(field);
    state(name, READERS.get(name)?.(text, options.get(name)) ?? text);
  }
  return parseImportOptions(Object.fromEntries(options));
}
