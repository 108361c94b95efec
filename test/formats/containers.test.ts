import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { Allowance, zipMembers } from "../../src/formats/containers/archive.js";
import { workbookSheets } from "../../src/formats/containers/workbook.js";
import { readFiles } from "../../src/formats/read-files.js";
import { csv, xlsx } from "../support/saved-tables.js";
import { EIOPA, PLAIN } from "./curves/samples.js";

const links = (targets: Record<string, string>) =>
  `<Relationships>${Object.entries(targets)
    .map(([type, target]) => `<Relationship Id="${type}" Type="relationships/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** What a workbook's only cell is read as. Its parts are not where Excel puts them. */
async function readCell(cell: string, format: number | string = 0) {
  const code =
    typeof format === "string"
      ? `<numFmt numFmtId="164" formatCode='${format.replace(/</g, "&lt;").replace(/>/g, "&gt;")}'/>`
      : "";
  const parts = {
    "_rels/.rels": links({ officeDocument: "/book/main.xml" }),
    "book/main.xml": '<workbook><sheets><sheet name="A" r:id="worksheet"/></sheets></workbook>',
    "book/_rels/main.xml.rels": links({ worksheet: "../a.xml", styles: "styles.xml" }),
    "book/styles.xml": `<styleSheet>${code}<cellXfs><xf numFmtId="${code ? 164 : format}"/></cellXfs></styleSheet>`,
    "a.xml": `<worksheet><row>${cell}</row></worksheet>`,
  };
  const zip = zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
  const [sheet] = (await workbookSheets(await zipMembers(zip, new Allowance(zip.length))))!;
  const rows = await sheet.open(() => undefined);
  return [...rows()][0].cells[0];
}

describe("a workbook's cell", () => {
  it.each([27, 31, 34, 36, 50, 58, 71, 81])("is a date in the built-in format %i", async (id) => {
    expect(await readCell("<c><v>45657</v></c>", id)).toBe("2024-12-31");
  });

  it.each([
    [37, 45657, 45657],
    ["[<1]0.0%;#,##0", 5000, 5000],
    ["[<1]0.0%;#,##0", 1, 1],
    ["[<1]0.0%;#,##0", 0.045, "4.5%"],
    ["[Red][>=1]#,##0;[<=-1](#,##0);0%", -5000, -5000],
    ["[Red][>=1]#,##0;[<=-1](#,##0);0%", -0.5, "-50%"],
    ['[=0]"a;b";[>40000]yyyy-mm-dd;0', 45657, "2024-12-31"],
    ['[=0]"a;b";[>40000]yyyy-mm-dd;0', 2024, 2024],
    ["0.0%;;", -0.01, "-1%"],
  ])("in the format %s reads %d as %j", async (format, value, read) => {
    expect(await readCell(`<c><v>${value}</v></c>`, format)).toBe(read);
  });

  it("leaves out the phonetic guide of an inline string", async () => {
    const text = '<r><t>日本</t></r><rPh sb="0" eb="2"><t>ニホン</t></rPh><r><t>生命</t></r>';
    expect(await readCell(`<c t="inlineStr"><is>${text}</is></c>`)).toBe("日本生命");
  });
});

describe("a file that is not what its name says", () => {
  it.each([
    ["a.pdf", "<!DOCTYPE html><p>Sign in", "named .pdf, but is not a PDF: it is a web page."],
    ["a.PDF", "Access denied", "named .pdf, but is not a PDF."],
    ["a.pdf", "", "not a PDF: it is empty."],
    ["a.xlsx", '{"error":404}', "named .xlsx, but is not a workbook."],
    ["a.zip", "<Error>No such key</Error>", "named .zip, but is not a zip archive."],
  ])("is told so: %s holding %j", async (name, text, message) => {
    const [{ problems }] = await readFiles([{ name, bytes: strToU8(text) }], {});
    expect(problems).toEqual([expect.stringContaining(message)]);
  });

  it("is read, with a warning, if its content is known", async () => {
    const [{ records, warnings }] = await readFiles([{ name: "a.xlsx", bytes: strToU8(csv(PLAIN)) }], {});
    expect(records.curves).toHaveLength(2);
    expect(warnings).toEqual(["It is named .xlsx, but is not a workbook."]);
  });
});

it.each(["zip", "folder"])("reads EIOPA's monthly %s, and names the workbooks that it passes over", async (kind) => {
  const other = await xlsx({ Main_Menu: [["Contents"]] });
  const workbooks = {
    "EIOPA_RFR_20241231_PD_Cod.xlsx": other,
    "EIOPA_RFR_20241231_Qb_SW.xlsx": other,
    "EIOPA_RFR_20241231_Term_Structures.xlsx": await xlsx({ RFR_spot_no_VA: EIOPA }),
    "EIOPA_RFR_20241231_VA_portfolios.xlsx": other,
  };
  const zipped = [{ name: "EIOPA_RFR_20241231.zip", bytes: zipSync(workbooks) }];
  const unpacked = Object.entries(workbooks).map(([name, bytes]) => ({ name: `EIOPA_RFR_20241231/${name}`, bytes }));
  const read = await readFiles(kind === "zip" ? zipped : unpacked, {});
  expect(read).toMatchObject([{ problems: [], records: { curves: [{ name: "EIOPA-EUR" }, { name: "EIOPA-GB" }] } }]);
  expect(read[0].warnings.join()).toMatch(/PD_Cod.*Qb_SW.*VA_portfolios/);
});
