// The server's messages, as a page shows them.
import { plainWords } from "../../requests/plain-words.js";
import { words } from "../format.js";

/** GraphQL's own complaint about a variable, which only a link that was edited can bring about. */
export function plainRefusal(message: string): string {
  const [, variable, value, path] =
    /^Variable "\$(\w+)" got invalid value (.*?)(?: at "([^"]+)")?; /s.exec(message) ?? [];
  if (!variable) return message;
  const name = (path ?? variable).replace(/.*\.|\[\d+\]/g, "");
  const setting = name === "asOf" ? "revision" : words(name).toLowerCase();
  return `“${value.replace(/^"|"$/g, "")}” cannot be used as the ${setting}. Choose another.`;
}

const underscored = (names: string) => names.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** Advice that names an argument or a command, and where the page has the same thing. */
export const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/assume a flatRate/g, "set a flat rate under Assumptions"],
  [/(assume|set) imputeMissing/g, "assume the missing table or rate, under Assumptions"],
  [/set inferFloating/g, "treat such bonds as floating, under Assumptions"],
  [/name imported curves with (?:the assumption )?annuityCurve/g, "choose imported annuity rates under Assumptions"],
  [/lossPassThrough can allow/g, "“Loss passed on”, under Critical rates, can allow"],
  [/No market series ("[^"]*") is stored\. Load it with `lifepanel import`/g, "Load a market series named $1"],
  [/with `lifepanel import`/g, "under Load data"],
  [/`lifepanel unread` says why/g, "Load data lists them"],
  [/ Turn them off to fit anyway\./g, " Load more insurers, or choose another metric."],
  [/, and a query's limit is (\d+)\. Run it as a job.*/g, ", and a page's limit is $1. Choose fewer paths or years."],
  [/^\w+\("[^"]*"[^)]*\) \((.*)\) has no value\./gm, "Missing: $1."],
  [/^(\w+ \(.*\) has no value\.) \w+ is not stored for this insurer and year\./gm, "$1"],
];

/** A message of the API in the analyst's words. One about a formula stays as it is, for there the names are typed. */
export function pageMessage(message: string): string {
  if (/ at character \d+ of |Did you mean /.test(message)) return message;
  const advised = ADVICE.reduce((text, [said, meant]) => text.replace(said, meant), message);
  // A file needs its headings spelled so that an import knows them.
  const spelled = advised.replace(
    /(?<=a table with the )columns ([\w, ]+)/g,
    (_, names: string) => `headings ${underscored(names)}`,
  );
  return spelled.split("\n").map(plainWords).join("\n");
}

/** Whether a warning is about the insurers' sum, and not about any one of them. */
export const isAboutSum = (warning: string) => warning.startsWith("The group's");

/** The fields that hold the server's own sentences. Names and filed texts are in others, and stay as they are. */
const PROSE = new Set(["message", "warnings", "explanation"]);

/** An answer, with `pageMessage` for each of its reasons and warnings. */
export function reworded(value: unknown, field = ""): unknown {
  if (typeof value === "string") return PROSE.has(field) ? pageMessage(value) : value;
  if (Array.isArray(value)) return value.map((item) => reworded(item, field));
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, reworded(item, key)]));
}
