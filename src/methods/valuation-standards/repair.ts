// Undoes what a wrong encoding did to a text before it was filed.
import type { Doubt } from "./doubts.js";

/** The characters other than ASCII that valuation standards use, and the one that stands for a lost character. */
const SIGNS = [..."¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞⁄–—−≤≥‘’“”\u00a0\ufffd"];

/** What Windows-1252 has in place of Latin-1's control characters, from 0x80 on. */
const WINDOWS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const bytesOf = (text: string) => [...new TextEncoder().encode(text)];
const asLatin1 = (text: string) => String.fromCharCode(...bytesOf(text));
const asWindows = (text: string) =>
  bytesOf(text)
    .map((byte) => WINDOWS[byte - 0x80] ?? String.fromCharCode(byte))
    .join("");

const GARBLED = new Map([
  ...SIGNS.flatMap((sign) =>
    [asWindows(asWindows(sign)), asWindows(sign), asLatin1(sign)].map((garbled) => [garbled, sign] as const),
  ),
  // Mac Roman, the DOS code page and HTML.
  ...Object.entries({ "¬º": "¼", "¬Ω": "½", "¬æ": "¾", "‚Äì": "–", "┬╝": "¼", "┬╜": "½", "┬╛": "¾" }),
  ...Object.entries({ "&frac14;": "¼", "&frac12;": "½", "&frac34;": "¾", "&#188;": "¼", "&#189;": "½", "&#190;": "¾" }),
  ...Object.entries({ "&lt;": "<", "&gt;": ">", "&amp;": "&" }),
]);
const ANY_GARBLED = new RegExp([...GARBLED.keys()].join("|"), "gi");

/** Dropping the eighth bit of ¼, ½ and ¾ leaves these. */
const SEVEN_BIT: Readonly<Record<string, string>> = { "<": "¼", "=": "½", ">": "¾" };

const WHOLE_RATE = String.raw`(?<![\d.,/])(\d|1[01](?=\D+%))`;
const STRANGE = String.raw`[^\sA-Za-z\d%.,;:()/*'"¼-¾⅐-⅞₀-₉]{1,3}`;
/** Something unreadable where a rate's fraction belongs: before its sign, or with none, right after its digit. */
const DAMAGED_RATE = new RegExp(String.raw`${WHOLE_RATE}(?: ?(${STRANGE}) ?%|([=?\ufffd]+)(?=$|[ ,;)]))`, "g");
const LOST_DASH = /(?<=[\d%]) ?\?+ ?(?=\d)/g;
const MAY_BE_DAMAGED = /[^ -%'-;A-~]|&[#a-z]|[^\d ] ?%/;

/** The text as it was meant, as far as that can be told. A rate whose fraction is lost is no rate. */
export function repair(original: string, doubts: Doubt[]): { text: string; rateIsLost: boolean } {
  if (!MAY_BE_DAMAGED.test(original)) return { text: original, rateIsLost: false };
  let rateIsLost = false;
  const text = original
    .replace(ANY_GARBLED, (garbled) => GARBLED.get(garbled) ?? GARBLED.get(garbled.toLowerCase()) ?? garbled)
    .replace(DAMAGED_RATE, (written, whole: string, signed?: string, unsigned?: string) => {
      const fraction = SEVEN_BIT[signed ?? unsigned ?? ""];
      const outcome = fraction ? `it is read as ${whole}${fraction}%` : "the rate cannot be read";
      doubts.push({ part: "rate", reason: `"${written}" seems to have a damaged fraction sign, so ${outcome}.` });
      rateIsLost ||= !fraction;
      return `${whole}${fraction ?? ""}%`;
    })
    .replace(LOST_DASH, " - ");
  return { text, rateIsLost };
}
