// The dashboard and the note recognise some of the server's sentences. Rewording one must not leave its pattern behind.
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { subsidiaryWarnings } from "../../src/analysis/estimates/subsidiaries.js";
import { ADVICE, isAboutSum, pageMessage } from "../../src/dashboard/client/messages.js";
import { annuityCurveAdvice } from "../../src/methods/annuities/curve-advice.js";
import { plainWords } from "../../src/requests/plain-words.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";

/** The estimating code without its comments, with joined strings as one and a 1 for each value put into them. */
const WRITTEN = ["src/analysis", "src/methods"]
  .flatMap((folder) =>
    readdirSync(packageFile(folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => readFileSync(packageFile(`${folder}/${name}`), "utf8")),
  )
  .join("\n")
  .replace(/^ *(?:\/\/|\/?\*).*/gm, "")
  .replace(/["`] \+\s+["`]/g, "")
  .replace(/\$\{[^{}]*\}/g, "1")
  .replaceAll("\\`", "`");

describeApiOnce("the dashboard's advice", (api) => {
  const errorOf = async (formula: string) => {
    const { errors } = await api.post(`query ($formula: String!) { regression(formula: $formula) { formula } }`, {
      formula,
    });
    return errors[0].message as string;
  };

  it("replaces only sentences that the server says", async () => {
    await api.import(textFile("figures.csv", "insurer_id,year,surplus\nA,2020,1\n"));
    // A study puts its reason together from several sentences, so the source alone does not show it.
    const { studies } = await api.query("{ studies { name } }");
    const said = [WRITTEN];
    for (const { name } of studies) {
      const { study } = await api.query(`{ study(name: "${name}") { regression { unavailable { message } } } }`);
      said.push(study.regression.unavailable?.message ?? "");
    }
    const unmatched = ADVICE.filter(([pattern]) => said.every((text) => text.search(pattern) < 0));
    expect(unmatched.map(([pattern]) => pattern.source)).toEqual([]);
  });

  it.each(["surplus ~ (", "surplus ~ netGian"])("leaves the server's complaint about %s as it is", async (formula) => {
    const message = `${await errorOf(formula)} netGain`;
    expect(pageMessage(message)).toBe(message);
  });
});

it("points to the page's own choice of annuity curve", () => {
  const advice = annuityCurveAdvice([{ name: "OWN", insurerCount: 1 }], "annuityCurve");
  expect(pageMessage(advice)).toBe("Import quotes, or choose imported annuity rates under Assumptions (stored: OWN).");
});

it("knows the warning about a group's sum", () => {
  expect(subsidiaryWarnings(1).map(isAboutSum)).toEqual([true]);
});

it("rewords every request for a table of figures", () => {
  const requests = WRITTEN.match(/a table [^."`]*insurer_id[^."`]*/g) ?? [];
  expect(requests.length).toBeGreaterThan(0);
  for (const request of requests) {
    expect(plainWords(request)).toMatch(/^a table of /);
    expect(pageMessage(request)).toMatch(/^a table with the headings insurer_id, /);
  }
});
