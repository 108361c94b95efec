import Papa from "papaparse";
import { expect, test } from "vitest";
import { PageFinder } from "../../../src/formats/statement/finder.js";
import { withPdf } from "../../../src/formats/statement/pdf.js";
import { readStatement, type Statement } from "../../../src/formats/statement/read-statement.js";
import { readTable } from "../../../src/formats/statement/read-table.js";
import type { Table } from "../../../src/formats/statement/table.js";
import { DEPOSITS } from "../../../src/formats/statement/tables/deposits.js";
import {
  operationsByProduct,
  PRODUCT_PAGES,
  rollForward,
} from "../../../src/formats/statement/tables/product-tables.js";
import { WITHDRAWALS } from "../../../src/formats/statement/tables/withdrawals.js";
import { sumBy } from "../../../src/math/sum.js";
import { describeRealData, realFile } from "../../support/real-data.js";
import { valuesOf } from "./edits.js";

type Cells = Record<string, number>;

const NAMES = ["cwa-4q2023", "cwa-4q2024", "flic-4q2023", "flic-4q2024", "flic-4q2025"];
const bytesOf = (name: string) => realFile(`us/statements/${name}.pdf`).bytes;
const knownOf = (name: string) =>
  JSON.parse(realFile("us/statements/tables.json").bytes.toString()).statements.find(
    ({ file }: { file: string }) => file === `${name}.pdf`,
  );
const add = (cells: Cells | undefined, ...names: string[]) => sumBy(names, (name) => cells?.[name] ?? 0);
const text = (name: string) => realFile(`us/statements/${name}`).bytes.toString();

/** Reading a statement takes seconds, so each is read once. */
const statements: Record<string, Promise<Statement>> = {};
const statementOf = (name: string) => (statements[name] ??= readStatement(bytesOf(name)));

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
  test.each(NAMES)("%s", async (name) => {
    const { filing, figures, warnings } = await statementOf(name);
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

describeRealData("the tables of real statements, against an independent reading", () => {
  test.each(NAMES)("every cell of %s", async (name) => {
    const known = knownOf(name);
    await withPdf(bytesOf(name), async (pdf) => {
      const context = { finder: new PageFinder(pdf), warn: (warning: string) => expect.fail(warning) };
      async function compare(
        table: Table<string, string>,
        { page, ...columns }: Record<string, Cells>,
        rename = (key: string) => key,
      ) {
        const read = await readTable(context, table);
        if (page) expect(read.page, table.title).toBe(page);
        for (const [column, cells] of Object.entries(columns)) {
          const ours = Object.keys(cells).map((line) => [line, read.column(rename(column)).get(line)?.value]);
          expect(Object.fromEntries(ours), `${table.title}, ${column}`).toEqual(cells);
        }
      }
      for (const page of PRODUCT_PAGES) {
        const titleOf = (key: string) => page.columns.find(({ product }) => product === key)?.title ?? "total";
        const [reserves, operations] = [known.rollForward, known.operations].map((all) => all[page.columns[0].segment]);
        if (reserves) await compare(rollForward(page), reserves, titleOf);
        if (operations) await compare(operationsByProduct(page), operations, titleOf);
      }
      await compare(DEPOSITS, known.depositContracts);
      for (const [part, table] of Object.entries(WITHDRAWALS))
        await compare(table, { general: known.withdrawals[part] });
    });
  });

  test.each(NAMES)("the figures and product lines of %s", async (name) => {
    const statement = await statementOf(name);
    const { balanceSheet, withdrawals, history, rollForward: reserves, operations, depositContracts } = knownOf(name);
    const { preferredStocks, firstLiens, otherLiens, fundsHeldUnauthorized, fundsHeldCoinsurance, ...same } =
      balanceSheet;
    const note = (...lines: string[]) =>
      add(withdrawals.individualAnnuities, ...lines) + add(withdrawals.groupAnnuities, ...lines);
    const pageOf = (figure: string) => statement.figures.find((each) => each.name === figure)?.page;

    expect(valuesOf(statement)).toMatchObject({
      ...same,
      stocks: preferredStocks + same.commonStocks,
      mortgageLoans: firstLiens + otherLiens,
      fundsWithheld: fundsHeldUnauthorized + fundsHeldCoinsurance,
      annuitiesWithAdjustment: note("marketValueAdjustment", "fairValue"),
      annuitiesWithCharge: note("surrenderCharge"),
      annuitiesFree: note("free"),
      annuitiesNotWithdrawable: note("notWithdrawable"),
      annuitiesLeavingCharge: note("leavingChargeNextYear"),
      depositWithdrawals: add(depositContracts.total, "withdrawals"),
      naicGroupCode: "3891",
    });
    expect([pageOf("annuitiesFree"), pageOf("adjustedCapital")]).toEqual([withdrawals.page, history.page]);
    for (const figure of ["adjustedCapital", "controlLevelCapital", "affiliatedCommonStocks"]) {
      for (const year of Object.keys(history.adjustedCapital)) {
        expect(valuesOf(statement, Number(year))[figure], `${figure} ${year}`).toBe(history[figure][year] ?? 0);
      }
    }
    for (const { segment, product, ...line } of statement.productLines) {
      const cells = reserves[segment][product];
      expect(line, `${segment} ${product}`).toEqual({
        ...Object.fromEntries(["opening", "premiums", "interest", "closing"].map((key) => [key, add(cells, key)])),
        deductions: add(cells, "tabularCost", "releasedByDeath", "releasedByTerminations", "payments"),
        surrenders: add(operations[segment][product], "surrenderBenefits"),
        cashSurrenderValue: cells?.cashSurrenderValue ?? null,
        page: reserves[segment].page,
        surrendersPage: operations[segment].page,
      });
    }
    expect(Math.abs(sumBy(statement.productLines, ({ closing }) => closing!) - same.lifeReserve)).toBeLessThan(10);
  });

  test("last year's columns are last year's statement", async () => {
    const [before, after] = await Promise.all(["flic-4q2024", "flic-4q2025"].map(statementOf));
    expect(Object.keys(valuesOf(after, 2024))).toHaveLength(33);
    expect(valuesOf(before)).toMatchObject(valuesOf(after, 2024));
  });
});
