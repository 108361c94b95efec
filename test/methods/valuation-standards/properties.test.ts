import fc from "fast-check";
import { expect, it } from "vitest";
import { readStandard } from "../../../src/methods/valuation-standards/index.js";
import { VOCABULARY } from "../../../src/methods/valuation-standards/vocabulary.js";

/** For each part, its values; for each value, spellings that mean the same. */
const PARTS = [
  [
    ["1980 CSO", "80CSO", "CSO 1980", "1980 C.S.O.", "CSO-80"],
    ["1983 IAM", "83a", "83 Table 'A'", "1983 Individual Annuity", "IAM-83"],
    ["Annuity 2000", "A2000", "a-2000", "2000 IAM"],
    ["1994 GAR", "GAR 94", "94GAR"],
    ["American Experience", "AE", "Am. Exp."],
  ],
  [
    ["4.5%", "4.50 %", "4 1/2%", "4-1/2%", "4½%", "4,5%", "4.50"],
    ["4%-5%", "4.0% - 5.0%", "4% to 5%"],
    ["5.5%/20/3.5%", "5 1/2%/20/3 1/2%", "5.5% for 20 years then 3.5%"],
  ],
  [
    ["2003-2005", "03-05", "2003–05", "2003,2004,2005", "'03 thru '05", "(2003 - 2005)"],
    ["2006", "06", "'06", "issued 3/1/2006"],
    ["2018-2020", "2018 & later", "2018+", "2018-NB", "since 2018"],
  ],
  [[""], ["Imm", "(I)", "SPIA", "Immdediate"], ["Def", "(D)", "Deffered"], ["Imm. & Def.", "(B)", "D/I"]],
  [[""], ["CRVM", "C.R.V.M."], ["NL", "NLP", "Net Level"], ["VM-22", "VM22"]],
  [[""], ["ALB", "A.L.B.", "age last birthday"], ["CNF", "continuous"]],
];

it("reads the same parts in any order and spelling", () => {
  const cases = fc.tuple(...PARTS.map((values) => fc.constantFrom(...values))).chain((values) =>
    fc.record({
      plain: fc.constant(values.map(([first]) => first).join(" ")),
      parts: fc
        .tuple(...values.map((spellings) => fc.constantFrom(...spellings)))
        .chain((parts) => fc.shuffledSubarray(parts, { minLength: parts.length })),
      separator: fc.constantFrom(" ", "  ", ", ", "; ", " .... ", "\u00a0"),
      counter: fc.constantFrom("", "7. ", "35. "),
      lowerCase: fc.boolean(),
    }),
  );
  fc.assert(
    fc.property(cases, ({ plain, parts, separator, counter, lowerCase }) => {
      const text = counter + parts.filter(Boolean).join(separator);
      const expected = readStandard(plain, 2020).parts;
      expect(expected.unread).toEqual([]);
      expect(readStandard(lowerCase ? text.toLowerCase() : text, 2020).parts, text).toEqual(expected);
    }),
    { seed: 1, numRuns: 800 },
  );
});

const scraps = fc.oneof(
  fc.constantFrom(...VOCABULARY.map(([words]) => words.join(" "))),
  fc.constantFrom(...PARTS.flat(2), "NB", "& later", "prior to"),
  fc.constantFrom(..."-/&+,().%$ <=?\ufffd"),
  fc.oneof(fc.nat(99), fc.integer({ min: 1890, max: 2040 })).map(String),
  fc.string({ unit: "binary", maxLength: 3 }),
);
const junk = fc.tuple(fc.array(scraps, { maxLength: 12 }), fc.constantFrom("", " ")).map(([all, gap]) => all.join(gap));
const year = fc.integer({ min: 1990, max: 2035 });

it("reads any text within bounds, and alike throughout the span it claims", () => {
  fc.assert(
    fc.property(junk, year, year, (text, first, second) => {
      const { parts, doubts, from, through } = readStandard(text, first);
      expect(from <= first && first <= through).toBe(true);
      expect([parts.rate, parts.secondRate].every((rate) => rate === null || (rate > 0 && rate <= 0.15))).toBe(true);
      expect(parts.issueYears.every((issued, i, all) => issued <= first && !(issued <= all[i - 1]))).toBe(true);
      expect(readStandard(text, Math.min(Math.max(second, from), through))).toMatchObject({ parts, doubts });
      expect(doubts.join()).not.toMatch(/NaN|Infinity|undefined|null/);
    }),
    { seed: 1, numRuns: 800 },
  );
});
