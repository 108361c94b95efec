import { describe, expect, it } from "vitest";
import { Figures } from "../../../src/methods/balance-sheet/figures.js";
import { bufferDerivations } from "../../../src/methods/critical-rates/balance-sheet.js";

const figures = (stored) => new Figures(new Map(Object.entries(stored)), bufferDerivations({ usStatement: false }));

describe("figures", () => {
  it("prefers a stored figure to its derivation", () => {
    expect(figures({ assetsBook: 90, hiddenReserves: 10 }).get("assetsMarket")).toBe(100);
    expect(figures({ assetsBook: 90, hiddenReserves: 10, assetsMarket: 0 }).get("assetsMarket")).toBe(0);
  });

  it("lists each input once, with its source", () => {
    const inputs = figures({ premiumReserve: 80 }).inputs(["surrenderValue", "premiumReserve", "assetsMarket"]);
    expect(inputs.map(({ name, value, source }) => [name, value, source])).toEqual([
      ["surrenderValue", 80, "DERIVED"],
      ["premiumReserve", 80, "REPORTED"],
      ["additionalInterestProvision", 0, "ASSUMED"],
    ]);
  });

  it("names every missing figure, what could stand for it and how to load it", () => {
    expect(figures({ assetsBook: 90 }).all(["assetsMarket", "assetsBook", "surplus"])).toEqual({
      reason: "MISSING_INPUT",
      message:
        "Missing: assetsMarket (or assetsBook + hiddenReserves); surplus. " +
        "Import a table with the columns insurer_id, year, assetsMarket, surplus.",
    });
  });

  it("does not take a text for an absent figure", () => {
    const result = figures({ premiumReserve: 80, additionalInterestProvision: "see note" }).get("surrenderValue");
    expect(result).toMatchObject({ reason: "NOT_A_NUMBER", message: expect.stringContaining("see note") });
  });
});
