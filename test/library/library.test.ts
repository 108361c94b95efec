import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import * as library from "../../src/index.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { expectClose } from "../support/close.js";

const { fitAnnuityCurve, flatCurve, Refusal, simulateSurrenders, valueReserves, zeroRate } = library;
const MANUAL = readFileSync(packageFile("docs/reference/library.md"), "utf8");

it("exports just these names, each of them documented", () => {
  const names =
    `Refusal STANDARD_SHOCKS bootstrapCurve classify discountFactor estimateExposure fitAnnuityCurve flatCurve isUnavailable
    lapseCapital readStandard regress reserveRate runModel shiftCurve simulateSurrenders tableOf tailQuantile
    valueReserves zeroRate`.split(/\s+/);
  expect(Object.keys(library).sort()).toEqual(names);
  for (const name of names) expect(MANUAL).toContain(`\`${name}\``);
});

it("loads no database and no server", () => {
  const modules = new Set([packageFile("dist/src/index.js")]);
  const packages = new Set<string>();
  for (const module of modules) {
    for (const [, path] of readFileSync(module, "utf8").matchAll(/^(?:import|export) (?:.* from )?"(.+)";$/gm)) {
      if (path.startsWith(".")) modules.add(join(dirname(module), path));
      else packages.add(path);
    }
  }
  expect([...modules].filter((path) => !/src.(index|library|methods|math|runtime)/.test(path))).toEqual([]);
  expect([...packages].filter((name) => /^pg|pglite|typeorm|express|graphql/.test(name))).toEqual([]);
  expect(packages).toContain("zod");
});

it("prints what its manual says", () => {
  const examples = [...MANUAL.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
  expect(examples).toHaveLength(4);
  for (const code of examples) {
    const printed = execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd: packageFile(".") });
    expect(printed.toString().trim()).toBe(/console\.log.* \/\/ (.*)/.exec(code)![1]);
  }
});

it("values a geometric run-off, and refuses a rate in percent", () => {
  const block = { type: "LIFE", age: 5, rate: 0.04, reserve: 100 } as const;
  const { value, duration } = valueReserves([block, block], flatCurve(0.03), () => 0.5) as library.ReserveValue;
  expectClose(value, (200 * 0.5) / (Math.exp(0.03) - 0.54), 1e-12);
  expectClose(duration, 1 / (1 - 0.54 * Math.exp(-0.03)), 1e-12);
  expect(() => valueReserves([{ ...block, rate: 4 }], flatCurve(0.03))).toThrow(Refusal);
  expect(valueReserves([], flatCurve(0.03))).toMatchObject({ reason: "VALUE_NOT_POSITIVE" });
});

it("finds the flat rate at which certain annuities were priced, and refuses a life annuity with no age", () => {
  const quotes = [5, 10, 15, 20, 25, 30].map((certainYears) => {
    const premium = (1 - Math.exp(-0.035 * certainYears)) / Math.expm1(0.035 / 12);
    return { product: "PERIOD_CERTAIN", certainYears, premium: 1000 * premium, monthlyIncome: 1000 } as const;
  });
  expect(zeroRate((fitAnnuityCurve(quotes, 2024) as library.FittedAnnuityCurve).curve, 10)).toBeCloseTo(0.035, 6);
  expect(() => fitAnnuityCurve([{ product: "LIFE", sex: "M", premium: 1e5, monthlyIncome: 500 }], 2024)).toThrow(
    /Quote 0, age/,
  );
});

it("simulates surrenders, and refuses a parameter out of range", async () => {
  expect((await simulateSurrenders({ paths: 200, years: 2 })).livePaths).toEqual([10, 10, 10]);
  await expect(simulateSurrenders({ paths: 0 })).rejects.toThrow(/paths/);
});
