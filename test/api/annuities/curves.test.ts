import { beforeAll, expect, it } from "vitest";
import { describeApi } from "../../support/api.js";
import { expectClose } from "../../support/close.js";
import { fixtureFile, fixtureJson, textFile } from "../../support/fixtures.js";

const HEADER = "insurer_id,date,product,sex,age,certain_years,premium,monthly_income\n";
const REFERENCE = fixtureJson("annuities/annuity-curves.json");
const tenYears = (id: string, date: string) =>
  REFERENCE.find((curve: { insurer: string; date: string }) => curve.insurer === id && curve.date === date)
    .zeroRates[2];

describeApi("annuity curves", (api) => {
  const curves = async (id: string, fields: string, args = "") =>
    (await api.query(`{ insurer(id: "${id}") { annuityCurves${args && `(${args})`} { ${fields} } } }`)).insurer
      .annuityCurves;
  const market = async (args = "") =>
    (
      await api.query(
        `{ marketAnnuityCurves(from: "2018-07-01", to: "2018-07-01" ${args}) { weighting insurerCount points(horizons: [10]) { zeroRate } } }`,
      )
    ).marketAnnuityCurves[0];
  const price = async (args: string) =>
    (
      await api.query(
        `{ annuityPrice(${args}) { value duration moneysWorth rateOfReturn mortality unavailable { reason } } }`,
      )
    ).annuityPrice;

  beforeAll(() =>
    api.import([
      fixtureFile("annuities/quotes.csv"),
      textFile("ust.csv", "date,tenor,zero_rate\n2018-06-29,1,0.04\n2018-06-29,30,0.04"),
    ]),
  );

  it("match the reference", async () => {
    for (const { insurer, date, quotes, zeroRates, standardErrors } of REFERENCE) {
      const [curve] = await curves(
        insurer,
        "quoteCount points(horizons: [1, 5, 10, 20, 30]) { zeroRate standardError }",
        `from: "${date}", to: "${date}"`,
      );
      expect(curve.quoteCount).toBe(quotes);
      curve.points.forEach((point: { zeroRate: number; standardError: number }, i: number) => {
        expectClose(point.zeroRate, zeroRates[i], 1e-6);
        if (standardErrors) expectClose(point.standardError, standardErrors[i], 1e-6);
        else expect(point.standardError).toBeNull();
      });
    }
  });

  it("give spreads and money's worth where there is a Treasury curve, and a reason where there is none", async () => {
    const fields =
      "mortality points(horizons: [10]) { spread spreadUnavailable { reason } } quotes { moneysWorth source { file row } }";
    const [july, january] = await curves("90001", fields);
    expectClose(july.points[0].spread, 0.04 - tenYears("90001", "2018-07-01"), 1e-6);
    const v = Math.exp(-0.04 / 12);
    expectClose(july.quotes[0].moneysWorth, (1804 * v * (1 - v ** 60)) / (1 - v) / 1e5);
    expect(july).toMatchObject({
      mortality: expect.stringMatching(/^built-in/),
      quotes: { 0: { source: { file: "quotes.csv", row: 2 } } },
    });
    expect([january.points, january.quotes[0].moneysWorth]).toEqual([
      [{ spread: null, spreadUnavailable: { reason: "NO_CURVE" } }],
      null,
    ]);
  });

  it("are metrics, which a portfolio takes from its mean curve", async () => {
    const { observations, portfolio } = await api.query(`{
      observations(metrics: ["annuityRate", "annuitySpread"], insurers: ["90002"]) { value unavailable { reason } }
      portfolio(insurers: ["90001", "90002"]) { observations(metrics: ["annuityRate"], to: 2018) { value insurerCount } }
    }`);
    const [first, second] = ["90001", "90002"].map((id) => tenYears(id, "2018-07-01"));
    expectClose(observations[0].value, second, 1e-6);
    expectClose(observations[1].value, 0.04 - second, 1e-6);
    expect(observations[3]).toEqual({ value: null, unavailable: { reason: "NO_CURVE" } });
    expectClose(portfolio.observations[0].value, (first + second) / 2, 1e-6);
  });

  it("weight the market by last year's premiums only once every insurer has them", async () => {
    const premiums = (rows: string) => api.import(textFile("figures.csv", `insurer_id,year,annuityPremiums\n${rows}`));
    await premiums("90001,2017,300\n90002,2017,100\n90003,2017,0\n90004,2018,5");
    expect(await market()).toMatchObject({ weighting: "EQUAL", insurerCount: 4 });
    const { revision } = await premiums("90004,2017,0");
    const { weighting, points } = await market();
    expect(weighting).toBe("ANNUITY_PREMIUMS");
    expectClose(
      points[0].zeroRate,
      0.75 * tenYears("90001", "2018-07-01") + 0.25 * tenYears("90002", "2018-07-01"),
      1e-6,
    );
    expect((await market(`asOf: ${revision!.number - 1}`)).weighting).toBe("EQUAL");
  });

  it("are null with a reason on a date with no usable quote, which refits no other year", async () => {
    const before = api.computed("annuity-fits");
    await api.import(textFile("yearly.csv", `${HEADER}90004,2020-01-07,LIFE,M,65,0,100000,6000`));
    const all = await curves("90004", "quoteCount points { zeroRate } quotes { flag } unavailable { reason }");
    expect(all[2]).toEqual({
      quoteCount: 0,
      points: [],
      quotes: [{ flag: "IMPLAUSIBLE_RETURN" }],
      unavailable: { reason: "NO_QUOTES" },
    });
    expect(api.computed("annuity-fits")).toBe(before + 1);
  });

  it("are restored after a restart, with as many statements for a page of four insurers as of one", async () => {
    const statementsFor = async (first: number) => {
      await api.restart();
      const from = api.statements.length;
      await api.query(
        `{ insurers(first: ${first}) { nodes { annuityCurves(to: "2018-12-31") { points { spread } quotes { flag } } } } }`,
      );
      await api.analysis.cache.flush();
      return api.statements.length - from;
    };
    expect(await statementsFor(4)).toBe(await statementsFor(1));
    expect(api.computed("annuity-fits")).toBe(0);
  });

  it("value a liability, on the market's curve or one insurer's", async () => {
    await api.import(
      textFile(
        "reserves.csv",
        "insurer_id,year,line,valuation_standard,reserve\n90004,2018,0200001,Annuity 2000 5% Immediate 2010,1000000",
      ),
    );
    const value = async (assumptions: string) =>
      (
        await api.query(
          `{ insurer(id: "90004") { liabilities(assumptions: { ${assumptions} }) { value unavailable { message } } } }`,
        )
      ).insurer.liabilities[0];
    const flat = await value(`flatRate: ${tenYears("90004", "2018-07-01")}`);
    expectClose((await value('curve: "ANNUITY:90004", curveTiming: YEAR_AVERAGE')).value, flat.value, 1e-7);
    expect((await value('curve: "ANNUITY", curveDate: "2018-07-01"')).value).toBeLessThan(flat.value);
    expect((await value('curve: "ANNUITY"')).unavailable.message).toMatch(/YEAR_AVERAGE/);
  });

  it("price any annuity", async () => {
    const man =
      'annuity: { product: LIFE, sex: M, age: 60, monthlyIncome: 439.47, premium: 100000 }, date: "2019-01-01"';
    expectClose((await price(`${man}, curve: "ANNUITY:90004"`)).moneysWorth, 1);
    const [{ quotes }] = await curves("90001", "quotes { pricingError }");
    const certain = 'annuity: { product: PERIOD_CERTAIN, certainYears: 5, monthlyIncome: 1804 }, date: "2018-07-01"';
    expectClose((await price(`${certain}, curve: "ANNUITY:90001"`)).value, 1e5 * (1 + quotes[0].pricingError));
    expect(await price(man)).toMatchObject({ value: null, unavailable: { reason: "NO_CURVE" } });
    const refund = (premium: number | null, rate = 0.03) =>
      price(
        `annuity: { product: CASH_REFUND, sex: F, age: 70, monthlyIncome: 500, premium: ${premium} }, date: "2020-01-01", flatRate: ${rate}`,
      );
    expectClose((await refund((await refund(null)).value)).moneysWorth, 1);
    expect((await refund(null, -0.01)).unavailable.reason).toBe("OUT_OF_RANGE");
  });

  it("follow stored mortality, and name it", async () => {
    await api.import(textFile("heavy.csv", "age,qx,improvement\n60,0.05,0.01"));
    const mortality = (choice: string) => `mortality: { male: { ${choice} } }`;
    const [curve] = await curves(
      "90004",
      "mortality points(horizons: [10]) { zeroRate }",
      mortality('table: "heavy", improvement: "heavy-IMPROVEMENT", baseYear: 2012'),
    );
    expect(curve.mortality).toMatch(/^men: heavy improved by heavy-IMPROVEMENT from 2012; women: built-in/);
    expect(curve.points[0].zeroRate).toBeLessThan(tenYears("90004", "2018-07-01"));
    const own =
      'annuity: { product: LIFE, sex: M, age: 60, monthlyIncome: 439.47 }, date: "2019-01-01", curve: "ANNUITY:90004"';
    expectClose((await price(`${own}, ${mortality('table: "heavy"')}`)).value, 100_000);
    const refusal = (choice: string) => api.refusal(`{ marketAnnuityCurves(${mortality(choice)}) { date } }`);
    expect(await refusal('table: "heavi"')).toMatch(/Did you mean "heavy"/);
    expect(await refusal('table: "heavy-IMPROVEMENT"')).toMatch(/holds improvement rates/);
    expect(await refusal('table: "heavy", improvement: "heavy-IMPROVEMENT"')).toMatch(/baseYear/);
  });

  it("serve imported curves wherever fitted ones do", async () => {
    await api.import(
      textFile("rates.csv", "date,co_num,horizon,rate,std\n2018-07-01,7,10,3.5,1\n2018-07-01,90001,10,2.5,1"),
    );
    expect(await curves("7", "name points(horizons: [10]) { zeroRate standardError }")).toEqual([
      { name: "ANNUITY-PUBLISHED", points: [{ zeroRate: 0.035, standardError: null }] },
    ]);
    expect(await curves("90001", "name")).toEqual([{ name: "ANNUITY" }, { name: "ANNUITY" }]);
    expectClose((await market('annuityCurve: "ANNUITY-PUBLISHED"')).points[0].zeroRate, 0.03);
    const { observations } = await api.query(
      '{ observations(metrics: ["annuityRate"], insurers: ["90001"], from: 2018, to: 2018, assumptions: { annuityCurve: "ANNUITY-PUBLISHED" }) { value } }',
    );
    expect(observations).toEqual([{ value: 0.025 }]);
  });

  it("have no spread over Treasuries in another currency, until a curve is named", async () => {
    await api.import(textFile("euro.csv", `${HEADER}DE1,2018-07-01,LIFE,M,65,0,100000,450`), { currency: "EUR" });
    const { unnamed, named } = await api.query(`{
      unnamed: observations(metrics: ["annuitySpread"], insurers: ["DE1"]) { unavailable { reason } }
      named: observations(metrics: ["annuitySpread", "annuityRate"], insurers: ["DE1"], assumptions: { curve: "UST" }) { value }
    }`);
    expect(unnamed).toEqual([{ unavailable: { reason: "MIXED_CURRENCIES" } }]);
    expectClose(named[0].value + named[1].value, 0.04);
  });

  it("give the hedging model, and life rates from yearly averages, without stored data", async () => {
    const { hedgingModel, statutoryRates, stored } = await api.query(`{
      hedgingModel(passThrough: 0.5, statutoryPassThrough: 0.125, recognisedShare: 0.25) {
        bestGap(economicCost: 1, statutoryCost: 16) costRatio(gap: -0.5) { value } none: costRatio(gap: 1) { unavailable { reason } }
      }
      statutoryRates(product: LIFE_INSURANCE, guaranteeYears: 30, averages: [{ year: 2000, twelveMonths: 0.13, thirtySixMonths: 0.11 }]) {
        rates { year rate }
      }
      stored: statutoryRates { unavailable { reason } passThrough { unavailable { reason } } }
    }`);
    expect(hedgingModel).toEqual({
      bestGap: -0.5,
      costRatio: { value: 16 },
      none: { unavailable: { reason: "OUT_OF_RANGE" } },
    });
    expect(statutoryRates.rates).toEqual([{ year: 2001, rate: 0.055 }]);
    expect(stored.passThrough.unavailable.reason).toBe("NO_SERIES");
  });

  it.each([
    ['{ marketAnnuityCurves(annuityCurve: "ANNUITY-PUBLISHD") { date } }', /Did you mean "ANNUITY-PUBLISHED"/],
    ["{ passThrough(horizons: [-1]) { beta } }", /horizon is from 0/],
    ['{ passThrough(horizons: [1], insurer: "nobody") { beta } }', /no insurer/],
    [
      '{ annuityPrice(annuity: { product: JOINT, sex: M, age: 130, monthlyIncome: 0 }, date: "2020-01-01") { value } }',
      /age must be[^]*secondSex[^]*monthlyIncome/,
    ],
    [
      '{ annuityPrice(annuity: { product: LIFE, sex: M, age: 65, monthlyIncome: 1 }, date: "2020-01-01", flatRate: 4) { value } }',
      /fractions/,
    ],
    [
      '{ annuityPrice(annuity: { product: LIFE, sex: M, age: 65, monthlyIncome: 1, premium: 1e-320 }, date: "2020-01-01") { value } }',
      /premium is too small/,
    ],
    ["{ statutoryRates(product: LIFE_INSURANCE) { rates { rate } } }", /needs guaranteeYears/],
    [
      "{ hedgingModel(passThrough: 0.5, statutoryPassThrough: 0.1, recognisedShare: 0) { economicGap } }",
      /recognisedShare/,
    ],
  ])("refuse %s", async (query, message) => {
    expect(await api.refusal(query)).toMatch(message);
  });
});
