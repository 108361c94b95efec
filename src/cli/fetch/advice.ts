import { Refusal } from "../../runtime/refusal.js";

const FLAG = /(?<![\w"-])--[a-z]+(?:-[a-z]+)*/g;
const SENTENCE_END = /(?<=\.) (?=[A-Z-])/;

/** An import's message without the sentences that advise a flag other than these. */
export function withoutOtherFlags(message: string, flags: readonly string[]): string {
  const applies = (sentence: string) => (sentence.match(FLAG) ?? []).every((flag) => flags.includes(flag));
  const [cause, ...rest] = message.split(SENTENCE_END);
  const bareCause = cause.replace(/ \([^()]*\)/g, (aside) => (applies(aside) ? aside : ""));
  return [bareCause, ...rest.filter(applies)].join(" ");
}

/** An import's refusal as a command with these flags should give it. */
export function refusalForFlags(refusal: Refusal, flags: readonly string[]): Refusal {
  const lines = refusal.message.split("\n").map((line) => withoutOtherFlags(line, flags));
  // It is not about a file, such as a store that cannot be opened.
  if (refusal.details.length === 0 && lines.join("\n") === refusal.message) return refusal;
  const advice = "For more ways to read a file, save it with a browser and load it with `lifepanel import`.";
  return new Refusal(lines.join("\n"), [advice]);
}
