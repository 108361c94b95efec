import { expect, test } from "vitest";
import { PageFinder } from "../../../src/formats/statement/finder.js";
import { withPdf } from "../../../src/formats/statement/pdf.js";
import { readStatement } from "../../../src/formats/statement/read-statement.js";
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
    const statement = await readStatement(bytesOf(name));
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
    const [before, after] = await Promise.all(
      ["flic-4q2024", "flic-4q2025"].map((name) => readStatement(bytesOf(name))),
    );
    expect(Object.keys(valuesOf(after, 2024))).toHaveLength(33);
    expect(valuesOf(before)).toMatchObject(valuesOf(after, 2024));
  });
});
