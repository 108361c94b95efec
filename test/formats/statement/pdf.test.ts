import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { withPdf } from "../../../src/formats/statement/pdf.js";
import { PARSER_TUNING } from "../../../src/formats/statement/pdfjs.js";
import { readStatement } from "../../../src/formats/statement/read-statement.js";

const FIXTURES = "test/fixtures/statements";

/** A PDF of one page, with no table of objects. */
function onePage(content: string, font: string) {
  const objects = [
    "<</Type /Catalog /Pages 2 0 R>>",
    "<</Type /Pages /Count 1 /Kids [3 0 R]>>",
    "<</Type /Page /Parent 2 0 R /MediaBox [0 0 600 800] /Contents 4 0 R /Resources <</Font <</F 5 0 R>>>>>>",
    `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
    `<</Type /Font ${font}>>`,
  ].map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`);
  return Buffer.from(`%PDF-1.4\n${objects.join("")}trailer\n<</Root 1 0 R>>\n%%EOF`);
}
const HELVETICA = "/Subtype /Type1 /BaseFont /Helvetica";
const rowTexts = (bytes: Buffer) => withPdf(bytes, async (pdf) => (await pdf.page(1)).rows.map(({ text }) => text));

test("a statement with each character painted twice gives the lines of its plain twin", async () => {
  const [bold, plain] = await Promise.all(
    ["overprinted", "overprinted-control"].map((name) => readStatement(readFileSync(`${FIXTURES}/${name}.pdf`))),
  );
  expect(plain.filing.lines).toHaveLength(6);
  expect(bold).toEqual(plain);
});

test("overprinted lines keep their double letters, however the text is spaced and moved", async () => {
  const lines = "0.2 Tc 1 Tw 90 Tz (Illinois 1,100) Tj 0 -12 TD [(fill) -600 (11)] TJ (all) '";
  const content = [0, 0.4].map((offset) => `q 1 0 0 1 ${offset} 0 cm BT /F 8 Tf 50 700 Td ${lines} ET Q`).join("\n");
  expect(await rowTexts(onePage(content, HELVETICA))).toEqual(["Illinois 1,100", "fill 11", "all"]);
});

test("text in a font with a predefined character map is read", async () => {
  const system = "/CIDSystemInfo <</Registry (Adobe) /Ordering (Japan1) /Supplement 2>>";
  const descriptor = "/FontDescriptor <</Type /FontDescriptor /FontName /MS-Gothic /Flags 4>>";
  const font = `/Subtype /Type0 /BaseFont /MS-Gothic /Encoding /90ms-RKSJ-H
    /DescendantFonts [<</Type /Font /Subtype /CIDFontType2 /BaseFont /MS-Gothic ${system} ${descriptor}>>]`;
  expect(await rowTexts(onePage("BT /F 8 Tf 50 700 Td (ASSETS) Tj ET", font))).toEqual(["ASSETS"]);
});

test("a PDF is read, in silence, where optional packages are omitted", () => {
  const script = `
    import { readFileSync } from "node:fs";
    import Module from "node:module";
    const load = Module._load;
    Module._load = (name, ...rest) => load(name === "@napi-rs/canvas" ? "an-omitted-package" : name, ...rest);
    const { readStatement } = await import("./dist/src/formats/statement/read-statement.js");
    console.log((await readStatement(readFileSync("${FIXTURES}/overprinted.pdf"))).filing.lines.length);`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect({ stdout, stderr }).toEqual({ stdout: "6\n", stderr: "" });
});

test("the installed parser has the lines that are tuned, once each", () => {
  const source = readFileSync("node_modules/pdfjs-dist/legacy/build/pdf.worker.mjs", "utf8");
  for (const [line] of PARSER_TUNING) expect(source.split(line)).toHaveLength(2);
});
