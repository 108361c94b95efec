import { XMLParser, XMLValidator } from "fast-xml-parser";
import { z } from "zod";
import { Refusal } from "../../runtime/refusal.js";
import type { DocumentLayout } from "../layout.js";
import { quoted } from "../reading.js";
import { parseDate } from "../table/dates.js";
import { isBlank } from "../table/grid.js";
import { parseNumber, shiftDecimal } from "../table/numbers.js";
import { CurvePoints } from "./curve-points.js";
import { DOLLAR_YIELDS } from "./tenor-columns.js";
import { statedTenor } from "./tenor.js";
import { BILL_RATES, bootstrapped, notParYields, REAL_YIELDS } from "./treasury.js";

const parser = new XMLParser({
  removeNSPrefix: true,
  parseTagValue: false,
  processEntities: false,
  isArray: (name) => name === "entry",
});

const Entry = z.object({ content: z.object({ properties: z.record(z.string(), z.string()) }) });
const Feed = z.object({ feed: z.object({ entry: z.array(Entry).default([]) }) });

/** The par yields as Treasury's Atom feed gives them. */
export const treasuryFeedLayout: DocumentLayout = {
  name: "Treasury par yields (XML)",
  kind: "curves",
  format: "xml",
  readDocument(document, reading) {
    const text = document.text();
    const top = text.slice(0, 8192);
    if (top.includes("DailyTreasuryBillRate")) throw notParYields(BILL_RATES);
    if (top.includes("DailyTreasuryRealYieldCurve")) throw notParYields(REAL_YIELDS);
    if (!/DailyTreasuryYieldCurve|BC_10YEAR/.test(top)) return undefined;

    const points = new CurvePoints(reading, DOLLAR_YIELDS.positiveFrom);
    for (const [index, { content }] of entries(text).entries()) {
      const report = (element: string, cause: string) =>
        reading.problem(`Entry ${index + 1}, ${element}: ${quoted(content.properties[element] ?? "")} ${cause}.`);
      const date = parseDate(content.properties.NEW_DATE);
      if (!date) report("NEW_DATE", "is not a date");
      for (const [element, written] of Object.entries(content.properties)) {
        // BC_30YEARDISPLAY repeats the 30-year yield, and BC_1_5MONTH is too short to matter.
        const tenor = /^BC_\d+(?:MONTH|YEAR)$/.test(element) ? statedTenor(element.slice(3)) : null;
        if (!date || tenor === null || isBlank(written)) continue;
        const percent = parseNumber(written);
        const name = reading.options.name ?? "UST";
        const fault = percent === null ? "is not a number" : points.add(name, date, tenor, shiftDecimal(percent, -2));
        if (fault) report(element, fault);
      }
    }
    return { curves: bootstrapped(points, reading) };
  },
};

function entries(text: string) {
  const valid = XMLValidator.validate(text.trimStart());
  if (valid !== true) {
    throw new Refusal(`Line ${valid.err.line} is not valid XML: ${quoted(valid.err.msg)}. Is the download cut short?`);
  }
  try {
    return Feed.parse(parser.parse(text)).feed.entry;
  } catch {
    throw new Refusal("Its entries are not laid out as Treasury's are. Download it again, or use the CSV file.");
  }
}
