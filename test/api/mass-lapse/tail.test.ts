import { expect, it } from "vitest";
import { type Case, casesOf, expectCase, panelRows } from "../../methods/mass-lapse/reference.js";
import { expectClose } from "../../support/close.js";
import { fixtureFile, textFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";

const FIT = `query ($thresholdLevel: Float, $terms: TailTerms, $metric: String) {
  massLapse(metric: $metric, thresholdLevel: $thresholdLevel, terms: $terms) {
    threshold observations exceedances andersonDarling logLikelihood
    frequency { logLik: logLikelihood parameters aic }
    severity { logLik: logLikelihood parameters aic }
    coefficients { parameter term estimate standardError }
    splines { parameter variable knots }
    rows { insurer_id: insurerId year rho xi beta quantile uncappedQuantile capped impliedLevel probabilityAboveOne }
    years { year lowerQuartile median upperQuartile }
  }
}`;

const byParameter = (items: Case[], key: string, value: string) =>
  Object.fromEntries(
    ["rho", "xi", "nu"].map((parameter) => [
      parameter,
      Object.fromEntries(items.filter((item) => item.parameter === parameter).map((item) => [item[key], item[value]])),
    ]),
  );

/** One insurer's figure, a year for each value. */
const column = (name: string, values: unknown[], insurer = name) =>
  textFile(`${name}.csv`, `insurer_id,year,${name}\n${values.map((v, i) => `${insurer},${1975 + i},${v}`).join("\n")}`);

describeApiOnce("massLapse", (api) => {
  const tail = async (args: string, fields: string) =>
    (await api.query(`{ massLapse(${args}) { ${fields} } }`)).massLapse;

  it("says what to load when the store is empty", async () => {
    expect(
      await tail(
        "thresholdLevel: 0.5",
        "threshold exceedances rows { year } thresholdScan { threshold } unavailable { reason }",
      ),
    ).toEqual({
      threshold: null,
      exceedances: 0,
      rows: [],
      thresholdScan: [],
      unavailable: { reason: "EMPTY_SAMPLE" },
    });
    await api.import(fixtureFile("mass-lapse-panel.csv"));
  });

  it.each(casesOf("dynamic"))("fits the imported panel: $name", async (c) => {
    const { massLapse: fit } = await api.query(FIT, { thresholdLevel: c.input.thresholdLevel, terms: c.input.terms });
    const actual = {
      ...fit,
      coefficients: byParameter(fit.coefficients, "term", "estimate"),
      standardErrors: byParameter(fit.coefficients, "term", "standardError"),
      knots: byParameter(fit.splines, "variable", "knots"),
      cappedRows: fit.rows.filter((row: Case) => row.capped).length,
      nullRows: fit.rows.filter((row: Case) => row.quantile === null).length,
      rows: c.expected.rows.map((key: Case) =>
        fit.rows.find((row: Case) => row.insurer_id === key.insurer_id && row.year === key.year),
      ),
      years: c.expected.years.map((key: Case) => fit.years.find((row: Case) => row.year === key.year)),
    };
    expectCase(actual, c);
    expect(fit.logLikelihood).toBe(fit.severity.logLik);
  });

  it("knows the panel's columns by the metrics' names too", async () => {
    const plain = await tail(
      `metric: "lapse_rate", thresholdLevel: 0.5, terms: { nu: ["size", "share_term", "rate_change"] }`,
      "logLikelihood isRate",
    );
    expect(
      await tail(
        `thresholdLevel: 0.5, terms: { nu: ["lapseSize", "shareTerm", "yieldChange"] }`,
        "logLikelihood isRate",
      ),
    ).toEqual(plain);
  });

  it("chooses the lowest threshold that fits, and gives its diagnostics", async () => {
    const fit = await tail(
      "level: 0.99",
      `thresholdLevel exceedances warnings qq { theoretical residual }
      thresholdScan { thresholdLevel andersonDarling meanExcess { estimate } classic { xi { standardError } } }`,
    );
    expect(fit.thresholdScan).toHaveLength(15);
    expect(fit.thresholdLevel).toBe(fit.thresholdScan.find((trial: Case) => trial.andersonDarling <= 1).thresholdLevel);
    expect(fit.warnings).toEqual([]);
    expect(fit.qq).toHaveLength(fit.exceedances);
    const { expected } = casesOf("classic").find((c) => c.name === "pooled panel");
    expectClose(fit.thresholdScan[5].meanExcess.estimate, expected.meanExcess);
    expectClose(fit.thresholdScan[5].classic.xi.standardError, expected.xiSe, 1e-3);
    expect((await tail("thresholdLevel: 0", "warnings")).warnings[0]).toContain("do not look generalised Pareto");
  });

  it("narrows the rows shown without a refit, and the rows fitted with one", async () => {
    const fit = await tail(
      "thresholdLevel: 0.5",
      `observations rows(insurers: ["SIM001"], from: 1997, to: 1998) { year value exceeds }`,
    );
    expect(fit).toEqual({
      observations: 3397,
      rows: [
        { year: 1997, value: 0.1295409, exceeds: true },
        { year: 1998, value: 0.1146157, exceeds: true },
      ],
    });
    const late = panelRows.filter((row) => Number(row.year) >= 2010).length;
    expect(await tail("thresholdLevel: 0.5, from: 2010", "observations")).toEqual({ observations: late });
  });

  it("summarises by the deciles of a covariate", async () => {
    const { deciles } = await tail(
      `thresholdLevel: 0.5, terms: { nu: ["shareIssued"] }`,
      `deciles(covariate: "shareIssued") { decile from to rowCount median }`,
    );
    expect(deciles.map((d: Case) => d.decile)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    expect(deciles.reduce((rows: number, d: Case) => rows + d.rowCount, 0)).toBe(3397);
    for (let i = 1; i < 10; i++) {
      expect(deciles[i].from).toBeGreaterThan(deciles[i - 1].to);
      expect(deciles[i].median).toBeGreaterThan(deciles[i - 1].median);
    }
  });

  it("keeps a fit across an import that leaves its rows alone, and reads earlier revisions", async () => {
    const before = await tail("thresholdLevel: 0.6", "threshold logLikelihood");
    const fits = api.computed("lapse-tail");
    await api.import(column("staff", [10, 11]));
    expect(await tail("thresholdLevel: 0.6", "threshold logLikelihood")).toEqual(before);
    expect(api.computed("lapse-tail")).toBe(fits);

    await api.import(column("lapseRate", [0.3, 0.2, 1.7, 0.1], "NEW"));
    const after = await tail(
      "thresholdLevel: 0.6",
      "observations sample { missing { variable rowCount example { reason } } }",
    );
    expect(after).toEqual({
      observations: 3400,
      sample: { missing: [{ variable: "lapseRate", rowCount: 1, example: { reason: "OUT_OF_RANGE" } }] },
    });
    expect((await tail(`thresholdLevel: 0.6, terms: { xi: ["size"] }`, "warnings")).warnings[1]).toContain(
      "Dropped 3 rows without size",
    );
    expect(await tail("thresholdLevel: 0.6, asOf: 1", "threshold logLikelihood")).toEqual(before);
  });

  it("gives each failed or irregular fit its reason, and caps rates alone", async () => {
    const names = {
      irregular: "shape below -0.5",
      flat: "no interior maximum",
      few: "nine exceedances",
      heavy: "quantile above 100%",
    };
    const valuesOf = (name: string) => casesOf("classic").find((c) => c.name === name).input.values;
    await api.import(Object.entries(names).map(([metric, name]) => column(metric, valuesOf(name))));
    const fit = (metric: string, more = "") =>
      tail(
        `metric: "${metric}", threshold: 0.05, ${more}`,
        `unavailable { reason } standardErrorsUnavailable { reason } classic { xi { standardError } }
        rows(to: 1975) { quantile capped unavailable { reason } }`,
      );

    expect(await fit("few")).toMatchObject({
      unavailable: { reason: "TOO_FEW_EXCEEDANCES" },
      classic: { xi: null },
      rows: [],
    });
    expect(await fit("flat")).toMatchObject({ unavailable: { reason: "NO_MAXIMUM" } });
    expect(await fit("irregular")).toMatchObject({
      unavailable: null,
      standardErrorsUnavailable: { reason: "IRREGULAR_SHAPE" },
      classic: { xi: { standardError: null } },
    });
    expect((await fit("heavy")).rows).toEqual([{ quantile: 1, capped: true, unavailable: null }]);
    expectClose((await fit("heavy", "isRate: false")).rows[0].quantile, 2.2134, 1e-4);
    expect(
      (await tail("thresholdLevel: 0.5, level: 0.4", "rows(to: 1975) { quantile unavailable { reason } }")).rows,
    ).toEqual([{ quantile: null, unavailable: { reason: "BELOW_THRESHOLD" } }]);
  });

  it.each([
    ["level: 99.5", "level is 99.5"],
    ["level: 1", "level is 1"],
    ["thresholdLevel: 50", "thresholdLevel is 50"],
    ["threshold: 5", "threshold is 5"],
    ["shock: 40", "write 40% as 0.4"],
    ["threshold: 0.05, thresholdLevel: 0.5", "not both"],
    [`metric: "lapseRat"`, `Did you mean "lapseRate"`],
    [`terms: { xi: ["legal_form"] }`, "factor(legal_form)"],
    [`terms: { xi: ["spline(size)"] }`, "degrees of freedom"],
    [`terms: { nu: ["factor(insurer)"] }`, "coefficients of nu"],
    [`terms: { rho: ["__proto__"] }`, `no metric "__proto__"`],
    [`insurers: ["nobody"]`, `no insurer "nobody"`],
  ])("refuses %s", async (args, words) => {
    expect(await api.refusal(`{ massLapse(${args}) { threshold } }`)).toContain(words);
  });
});
