import { describe, expect, it } from "vitest";
import { placesInWords } from "../../src/report/basis.js";
import { answerSentence, moneyInWords, rangeSentence } from "../../src/requests/exposure-words.js";
import { label, plainWords } from "../../src/requests/plain-words.js";

describe("an exposure in words", () => {
  it.each([
    [735_200_000, "USD", "$735 million"],
    [-4_022e6, "EUR", "−€4.02 billion"],
    [999_600_000, "USD", "$1.00 billion"],
    [81_540, "USD", "$81,500"],
    [-0.2, "USD", "$0"],
    [4_140_000, null, "4.14 million"],
  ])("writes %d %s as %s", (amount, currency, text) => {
    expect(moneyInWords(amount, currency)).toBe(text);
  });

  it("gives the share of surplus only where there is one", () => {
    const answer = { shift: -0.01, change: 115e6, shareOfSurplus: 0.0187, low: 0, high: 0 };
    expect(answerSentence(answer, "USD")).toBe("If rates fall by 100 bp, it gains $115 million, or 1.9% of surplus.");
    expect(answerSentence({ ...answer, shift: 0.0025, change: -3e6, shareOfSurplus: null }, "USD", "the group")).toBe(
      "If rates rise by 25 bp, the group loses $3.00 million.",
    );
  });

  it("puts a range from its smaller end, and says when it spans zero", () => {
    expect(rangeSentence({ low: -1_039e6, high: -371e6 }, "USD")).toContain("a loss of $371 million to $1.04 billion");
    expect(rangeSentence({ low: -347e6, high: 242e6 }, "USD")).toContain(
      "a gain of $242 million, so the sign is uncertain",
    );
    expect(rangeSentence({ low: 5e6, high: 5e6 }, "USD")).toBe("");
  });

  it("replaces the API's names, but not the user's own text", () => {
    expect(label("groupLife.universalLife.closing")).toBe("group life, universal life, closing reserve");
    expect(
      plainWords('floatingShare is unused (healthMaturity, depositMaturity). Import assetsBook for "myCurve".'),
    ).toBe('Share of bonds that float is unused. Import admitted assets for "myCurve".');
    const own = 'myCurve.csv has "Assets (inUsd)" and “netAssets”.';
    expect(plainWords(own)).toBe(own);
  });

  it("writes pages as runs", () => {
    const pages = (...all: number[]) =>
      placesInWords(all.map((page) => ({ file: "", page, row: null, statementYear: null })));
    expect([pages(), pages(3, 3), pages(17, 14, 15)]).toEqual(["", "p. 3", "pp. 14–15, 17"]);
  });
});
