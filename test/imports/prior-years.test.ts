import { expect, it } from "vitest";
import { revertRevision } from "../../src/imports/edits.js";
import { removeFigure } from "../../src/imports/removals.js";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";
import { statementContent, statementPdf } from "../support/statement-pdf.js";

const INSURER = { id: "99001", name: "Simulated Life Insurance Company" };
const statement = async (year: number) => ({ name: `${year}.pdf`, bytes: await statementPdf(INSURER, year) });
const assets = (year: number) => statementContent(year).figures.assetsBook;

describeApi("figures that a statement prints for earlier years", (api) => {
  const observed = async (year: number) => {
    const { observations } = await api.query(
      `{ observations(metrics: ["assetsBook"], from: ${year}, to: ${year}) { value source { file statementYear } } }`,
    );
    return observations.map(({ value, source }) => [value, source?.file, source?.statementYear]).at(0);
  };

  it("stand in for a year that has none, and say so", async () => {
    const { summary } = await api.import(await statement(2023));
    expect(summary).toMatch(/\d+ prior-year figures added, 1 product table added/);
    expect(await observed(2023)).toEqual([assets(2023), "2023.pdf", null]);
    expect(await observed(2019)).toEqual([assets(2019), "2023.pdf", 2023]);
    const { insurer } = await api.query(
      '{ insurer(id: "99001") { productLines(year: 2023) { source { page } surrendersSource { page } } } }',
    );
    const [{ source, surrendersSource }] = insurer.productLines;
    expect(source.page).toBeGreaterThan(surrendersSource.page);
  });

  it("add no empty rows", async () => {
    const metrics = '(metrics: ["coverage", "surplus"]) { year metric }';
    const { store, portfolio, observations, statistics } = await api.query(`{
      store { years }
      observations${metrics}
      portfolio { gaps { year } assets { year } liabilities { year } observations${metrics} }
      statistics(metric: "coverage") { years { year } }
    }`);
    expect(store.years).toEqual([2023]);
    for (const rows of [portfolio.gaps, portfolio.assets, portfolio.liabilities, statistics.years])
      expect(rows).toEqual([{ year: 2023 }]);
    const earlier = [2019, 2020, 2021, 2022].map((year) => ({ year, metric: "surplus" }));
    const expected = [...earlier, { year: 2023, metric: "coverage" }, { year: 2023, metric: "surplus" }];
    expect([observations, portfolio.observations]).toEqual([expected, expected]);
  });

  it("keep their columns in a wide export", async () => {
    const response = await fetch(`${api.url}/export/observations.csv?metrics=coverage,assetsBook&shape=wide&to=2020`);
    const rows = (await response.text()).trim().split(/\r?\n/).slice(1);
    expect(rows.map((row) => row.split(",").slice(-2))).toEqual([2019, 2020].map((year) => ["", `${assets(year)}`]));
  });

  it("come from the nearer of two statements, whichever was imported first", async () => {
    const { revision } = await api.import([await statement(2024), await statement(2021)]);
    expect(await observed(2023)).toEqual([assets(2023), "2023.pdf", null]);
    expect(await observed(2022)).toEqual([assets(2022), "2023.pdf", 2023]);
    expect(await observed(2020)).toEqual([assets(2020), "2021.pdf", 2021]);
    await revertRevision(api.analysis.store, revision!.number);
    expect(await observed(2020)).toEqual([assets(2020), "2023.pdf", 2023]);
  });

  it("give way to the year's own, and return when that is reverted or removed", async () => {
    const { store } = api.analysis;
    const own = textFile("own.csv", "insurer_id,year,assetsBook\n99001,2022,7");
    const { revision } = await api.import(own);
    expect(await observed(2022)).toEqual([7, "own.csv", null]);
    await revertRevision(store, revision!.number);
    expect(await observed(2022)).toEqual([assets(2022), "2023.pdf", 2023]);
    await api.import(own);
    await removeFigure(store, "assetsBook", { year: 2022 });
    expect(await observed(2022)).toEqual([assets(2022), "2023.pdf", 2023]);
    await removeFigure(store, "assetsBook", { year: 2022 });
    expect(await observed(2022)).toBeUndefined();
  });

  it("are seen by lags, and add no rows to a regression", async () => {
    await api.import([await statement(2024), await statement(2025)]);
    const { regression } = await api.query(`{
      regression(formula: "I(lifeReserve - mean(lifeReserve)) ~ I(l(controlLevelCapital, 4) - 17002020)") {
        observations droppedRows { missing } coefficients { estimate }
      }
    }`);
    expect(regression).toMatchObject({ observations: 3, droppedRows: { missing: 0 } });
    // The lagged figure rises by 1 a year, and the line passes through the means of the three years alone.
    const [first, last] = [2023, 2025].map((year) => statementContent(year).figures.lifeReserve);
    const [intercept, slope] = regression.coefficients.map(({ estimate }) => estimate);
    expect(slope / ((last - first) / 2)).toBeCloseTo(1, 6);
    expect(intercept).toBeCloseTo(0, 3);
  });

  it("go when the figure is removed for every year", async () => {
    await removeFigure(api.analysis.store, "assetsBook", {});
    const { observations } = await api.query('{ observations(metrics: ["assetsBook"]) { year value } }');
    expect(observations).toEqual([2023, 2024, 2025].map((year) => ({ year, value: null })));
  });
});

describeApi("a figure that is stored under several spellings", (api) => {
  it("is removed under all of them", async () => {
    const { store } = api.analysis;
    await api.import(textFile("figures.csv", "insurer_id,year,surplus,bonds\nA,2020,1,2"));
    const figure = { insurerId: "A", year: 2020, value: 1, text: null, sourceId: 1, sourceRow: null, sourcePage: null };
    await store.write({}, async (writer) => {
      await writer.put(
        "figures",
        ["Surplus", "SURPLUS"].map((name) => ({ ...figure, name })),
      );
      return { summary: "columns as an earlier version stored them" };
    });
    for (const name of ["surplus", "Surplus"]) {
      const { changes } = await removeFigure(store, name, {}, { dryRun: true });
      expect(changes).toMatchObject([{ kind: "figures", removed: 3 }]);
    }
  });
});
