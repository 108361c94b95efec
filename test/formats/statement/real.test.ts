import Papa from "papaparse";
import { expect, test } from "vitest";
import { readStatement } from "../../../src/formats/statement/read-statement.js";
import { describeRealData, realFile } from "../../support/real-data.js";

const text = (name: string) => realFile(`us/statements/${name}`).bytes.toString();

// From the names in figures.json to ours.
const BALANCE_SHEET = {
  bonds: "bonds",
  assets_excluding_separate_accounts: "assetsBook",
  total_admitted_assets: "assetsTotal",
  liabilities_excluding_separate_accounts: "liabilitiesBook",
  total_liabilities: "liabilitiesTotal",
  capital_and_surplus: "surplus",
};
const LIFE_INSURANCE = {
  in_force_prior_year_end: "insuranceInForcePrior",
  surrender: "insuranceSurrendered",
  lapse: "insuranceLapsed",
  total_deductions: "insuranceLost",
  in_force_year_end: "insuranceInForce",
};
const MATURITIES = {
  up_to_1y: "bondsUpTo1",
  over_1y_to_5y: "bonds1To5",
  over_5y_to_10y: "bonds5To10",
  over_10y_to_20y: "bonds10To20",
  over_20y: "bondsOver20",
  no_maturity_date: "bondsNoMaturity",
  total: "bondsByMaturityTotal",
};

describeRealData("real annual statements", () => {
  test.each(["cwa-4q2023", "cwa-4q2024", "flic-4q2023", "flic-4q2024", "flic-4q2025"])("%s", async (name) => {
    const { filing, figures, warnings } = await readStatement(realFile(`us/statements/${name}.pdf`).bytes);
    const read = Object.fromEntries(
      figures.filter(({ year }) => year === filing.year).map(({ name, value, page }) => [name, [value, page]]),
    );
    const known = JSON.parse(text("figures.json")).statements.find(
      ({ file }: { file: string }) => file === `${name}.pdf`,
    );
    const { balance_sheet: sheet, exhibit_of_life_insurance: life, schedule_d_part1a_total_bonds: bonds } = known;
    const rows = Papa.parse<Record<string, string>>(text(`${name}.exhibit5.csv`).trim(), { header: true }).data;

    expect(filing).toMatchObject({ insurer: { id: known.company_code, name: known.name }, year: known.year });
    expect(filing.lines.map(({ line, text, reserve }) => [line, text, String(reserve ?? "")])).toEqual(
      rows.map((row) => [Number(row.line), row.valuation_standard, row.reserve]),
    );
    expect([filing.lines[0].page, filing.lines.at(-1)!.page]).toEqual(known.exhibit5.pdf_pages);
    for (const [key, ours] of Object.entries(BALANCE_SHEET)) {
      expect(read[ours], ours).toEqual([sheet[key].amount, sheet[key].pdf_page]);
    }
    for (const [key, ours] of Object.entries(LIFE_INSURANCE)) {
      expect(read[ours], ours).toEqual([1000 * life[key].amount, life.pdf_page]);
    }
    for (const [key, ours] of Object.entries(MATURITIES)) {
      expect(read[ours], ours).toEqual(bonds ? [bonds[key] ?? 0, bonds.pdf_page] : undefined);
    }
    expect(warnings).toEqual(bonds ? [] : [expect.stringMatching(/Part 1A.*not found/)]);
    if (name !== "flic-4q2024") return;
    expect(read).toMatchObject({
      fundsWithheld: [12_950_256_391, 4],
      healthReserve: [87_307_401, 4],
      depositContracts: [3_307_513_562, 4],
      netGain: [125_761_077, 5],
      hiddenReserves: [-2_459_486_718, 50],
    });
  });
});
