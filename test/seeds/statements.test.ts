import { expect, it } from "vitest";
import { usAssets } from "../../seeds/assets/us-balance-sheets.js";
import { simulateFilings } from "../../seeds/filings.js";
import { groupBy } from "../../src/math/group.js";
import { sumBy } from "../../src/math/sum.js";
import { isLife } from "../../src/methods/exposure/product-lines.js";
import { recordsOf } from "../support/saved-tables.js";

const SIMULATION = { seed: 3, insurers: 9, firstYear: 2021, lastYear: 2024, linesPerFiling: 30 };

it("simulates product lines and figures that agree with Exhibit 5 and the balance sheet", async () => {
  const tables = usAssets(SIMULATION);
  const [{ productLines }, { figures }] = [await recordsOf(tables.productLines), await recordsOf(tables.figures)];
  const key = ({ insurer, year }) => `${insurer.id} ${year}`;
  const sheets = groupBy(figures, key);
  const lines = new Map(productLines.map((set) => [key(set), set.lines]));
  expect(lines.size).toBe(36);
  for (const filing of simulateFilings(SIMULATION)) {
    const sheet = Object.fromEntries(sheets.get(key(filing)).map(({ name, value }) => [name, value]));
    const own = lines.get(key(filing));
    const total = (number) => filing.lines.find(({ line }) => line === number).reserve;
    expect(sheet.lifeReserve).toBe(total(9_999_999));
    expect(Math.abs(sumBy(own, (line) => line.closing) - sheet.lifeReserve)).toBeLessThanOrEqual(4);
    expect(Math.abs(sumBy(own, (line) => (isLife(line) ? 0 : line.closing)) - total(299_999))).toBeLessThanOrEqual(2);
    const before = lines.get(key({ ...filing, year: filing.year - 1 }));
    if (before) expect(own.map((line) => line.opening)).toEqual(before.map((line) => line.closing));
    for (const line of own)
      expect(Math.min(line.premiums, line.deductions - line.surrenders)).toBeGreaterThanOrEqual(0);
    const sum = (names) => sumBy(names.split(" "), (name) => sheet[name]);
    expect(sum("bonds mortgageLoans commonStocks contractLoans derivativeAssets otherInvestedAssets")).toBeLessThan(
      sheet.investedAssets,
    );
    expect(sum("lifeReserve healthReserve depositContracts fundsWithheld assetValuationReserve")).toBeLessThan(
      sheet.liabilitiesBook,
    );
  }
  expect(figures.filter(({ name, value }) => name === "affiliatedCommonStocks" && value > 0)).toHaveLength(4);
});
