import { describe, expect, it } from "vitest";
import { readProductHeading } from "../../../src/formats/quotes/product-heading.js";
import { readFiles } from "../../../src/formats/read-files.js";
import type { ReadOptions } from "../../../src/formats/read-options.js";
import { fixtureFile, textFile } from "../../support/fixtures.js";
import { itReadsAsSaved } from "../../support/saved-tables.js";

const read = async (text: string, options: ReadOptions = {}, name = "quotes.csv") =>
  (await readFiles([textFile(name, text)], options))[0];

const HEADER = "insurer_id,date,product,sex,age,certain_years,premium,monthly_income";

describe("the plain table of quotes", () => {
  itReadsAsSaved([
    [...HEADER.split(","), "increase"],
    ["90001", "2020-01-21", "LIFE", "F", 70, 10, 100_000, 1540.25, 0.025],
    ["90002", "2020-01-21", "PERIOD_CERTAIN", "", "", 5, 250_000, 4510, ""],
  ]);

  it("reads all four products", async () => {
    const [{ records, warnings }] = await readFiles([fixtureFile("annuities/quotes.csv")], {});
    expect([records.quotes?.length, warnings]).toEqual([198, []]);
    expect(records.quotes?.[51]).toEqual({
      ...{
        row: 53,
        insurer: { id: "90001" },
        date: "2018-07-01",
        product: "JOINT",
        sex: "M",
        age: 67,
        certainYears: 0,
      },
      ...{
        deferralYears: 0,
        increase: 0,
        secondSex: "F",
        secondAge: 64,
        survivorShare: 0.5,
        premium: 1e5,
        monthlyIncome: 546.67,
      },
    });
  });

  it("takes other spellings, months and percentages, and a premium from the income's header", async () => {
    const { records } = await read(
      'Company,Type,Gender,Issue Age,Certain (months),COLA,"Monthly income (per $1,000)"\nAcme Life,Life Only,female,70,120,3%,5.12',
      { date: "2020-01-07" },
    );
    expect(records.quotes).toMatchObject([
      {
        insurer: { name: "Acme Life" },
        product: "LIFE",
        sex: "F",
        certainYears: 10,
        increase: 0.03,
        premium: 1000,
        monthlyIncome: 5.12,
      },
    ]);
  });

  it("lists every bad cell once, by row and column", async () => {
    const rows = [
      "LIFE,M,650,0,1000,5",
      "LIFE,M,65,0,0,-5",
      "VARIABLE,M,65,0,1000,5",
      "LIFE,U,old,0,1000,5",
      "LIFE,M,,0,1000,5",
    ];
    const { problems, records } = await read([HEADER, ...rows.map((row) => `1,2020-01-07,${row}`)].join("\n"));
    expect(records).toEqual({});
    expect(problems).toEqual([
      'Row 2, column "age": "650" must be a whole age from 0 to 119.',
      'Row 3, column "premium": "0" must be above zero.',
      'Row 3, column "monthly_income": "-5" must be above zero.',
      'Row 4, column "product": "VARIABLE" is not one of PERIOD_CERTAIN, LIFE, JOINT, CASH_REFUND.',
      'Row 5, column "sex": "U" is not M or F.',
      'Row 5, column "age": "old" is not a number.',
      'Row 6, column "age": the cell is needed for a LIFE annuity.',
    ]);
  });

  it("refuses an income that is not monthly", async () => {
    const { problems } = await read(
      `${HEADER.replace("monthly_income", "income (annual)")}\n1,2020-01-07,LIFE,M,65,0,1000,60`,
    );
    expect(problems[0]).toMatch(/not a monthly income/);
  });
});

describe("a product's heading", () => {
  it.each([
    ["Male 65 Life Only", { product: "LIFE", sex: "M", age: 65, certainYears: 0 }],
    ["Female 70 10 Yr Certain", { product: "LIFE", sex: "F", age: 70, certainYears: 10 }],
    ["10-Year Certain & Life, Male Age 65", { product: "LIFE", age: 65, certainYears: 10 }],
    ["M65 20CC", { product: "LIFE", age: 65, certainYears: 20 }],
    ["65-year-old woman, life with 120 months guaranteed", { sex: "F", age: 65, certainYears: 10 }],
    ["Male 65 Life with 10 Years", { product: "LIFE", certainYears: 10 }],
    ["Male 65 certain 10 years deferred 5 years", { certainYears: 10, deferralYears: 5 }],
    ["Female 60 deferred to age 80, 3% COLA", { deferralYears: 20, increase: 0.03 }],
    ["15 Yr Period Certain", { product: "PERIOD_CERTAIN", age: null, certainYears: 15 }],
    ["Male 65 10 Yr Certain Only", { product: "PERIOD_CERTAIN", age: null, certainYears: 10 }],
    ["Female 70 Life w/ Cash Refund", { product: "CASH_REFUND" }],
    ["Joint & 50% Survivor M67/F64", { product: "JOINT", age: 67, secondSex: "F", secondAge: 64, survivorShare: 0.5 }],
  ])("%s", (heading, terms) => {
    expect(readProductHeading(heading)).toMatchObject(terms);
  });

  it.each([
    "Life Only",
    "Male 65 Installment Refund",
    "Joint Male 65",
    "Life 10 Yr Certain",
    "10 C&L",
    "Male 65 3%",
    "Unisex 65",
    "m1",
    "",
  ])("is not guessed from %j", (heading) => {
    expect(readProductHeading(heading)).toBeNull();
  });
});

describe("a shoppers' guide", () => {
  itReadsAsSaved([
    ["Company", "Date", "Male 65 Life Only", "Female 70 10 Yr Certain", "5 Yr Period Certain"],
    ["Acme Life", "2020-01-21", 512.5, 540, 1804.25],
    ["Börealis, Inc.", "2020-01-21", "", 533.1, 1799],
  ]);

  const GUIDE =
    "Company,Rating,Male 65 Life Only,Female 70 10 Yr Certain\nAcme Life,A+,$ 512,$ 540\nBorealis,A,N/A,$ 533\nAverage,,$ 512,$ 536\n";
  const summary = async (...args: Parameters<typeof read>) => {
    const { records, problems } = await read(...args);
    return (
      records.quotes?.map(
        (q) => `${q.insurer.name} ${q.date} ${q.sex}${q.age}+${q.certainYears} ${q.monthlyIncome}/${q.premium}`,
      ) ?? problems
    );
  };
  const EXPECTED = [
    "Acme Life 2020-01-07 F70+10 540/100000",
    "Acme Life 2020-01-07 M65+0 512/100000",
    "Borealis 2020-01-07 F70+10 533/100000",
  ];
  const date = "2020-01-07";

  it("takes its date and premium from a title, a note, the file's name or the options", async () => {
    expect(await summary(`"Monthly income per $100,000, as of January 7, 2020"\n\n${GUIDE}`)).toEqual(EXPECTED);
    expect(await summary(GUIDE, {}, "guide_2020-01-07.csv")).toEqual(EXPECTED);
    expect((await summary(`${GUIDE}\n"Note: for a $75,000 premium"`, { date }))[0]).toMatch(/540\/75000$/);
    expect((await summary(GUIDE, { date, premium: 50_000 }))[0]).toMatch(/540\/50000$/);
  });

  it("does not mistake income per $1,000 for amounts in thousands", async () => {
    expect(await summary('"Income (per $1,000)"\n,Male 65\nAcme,5.12', { date })).toEqual([
      "Acme 2020-01-07 M65+0 5.12/1000",
    ]);
  });

  it("says which premium it inferred, and what it passed over", async () => {
    expect((await read(GUIDE, { date })).warnings.join("\n")).toMatch(
      /"Rating"[^]*"Average"[^]*taken to be for 100,000/,
    );
  });

  it("reads merged headings over several rows", async () => {
    const text =
      ",Male,,Female\n,65,,70\nInsurer,Life Only,10 Yr Certain,10 Yr Certain\nAcme Life,512,,540\nBorealis,-,-,533";
    expect(await summary(text, { date })).toEqual(EXPECTED);
  });

  it.each([
    [GUIDE, {}, /pass --date/],
    [
      GUIDE.replace("10 Yr Certain", "Installment Refund"),
      { date },
      /^Row 1, column "Female 70 Installment Refund": lifepanel cannot value this product/,
    ],
    [GUIDE.replace("Male 65", "Male 165"), { date }, /^Row 1, column "Male 165 Life Only": age must be/],
    [GUIDE.replace("$ 540", "0"), { date }, /^Row 2, column "Female 70 10 Yr Certain": "0" must be above zero/],
    [GUIDE.replace("Borealis", "Acme Life"), { date }, /Rows 2 and 3 are both for "Acme Life"/],
    [GUIDE.replaceAll("$ 5", "5."), { date, decimal: "comma" }, /not a number/],
    [GUIDE.replaceAll(/\$ (\d\d)\d/g, "$1"), { date }, /Pass --premium/],
    [`Annual income\n${GUIDE}`, { date }, /not a monthly income/],
  ] as const)("refuses what it cannot be sure of (case %#)", async (text, options, message) => {
    expect((await read(text, options)).problems[0]).toMatch(message);
  });
});
