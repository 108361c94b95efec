import { XMLParser, XMLValidator } from "fast-xml-parser";
import { z } from "zod";
import { Refusal } from "../../runtime/refusal.js";
import { withoutExtension } from "../file-names.js";
import type { DocumentLayout } from "../layout.js";
import { LIMITS, megabytes } from "../limits.js";
import { quoted, type Reading } from "../reading.js";
import { parseNumber } from "../table/numbers.js";
import { RatesByAge } from "./rates-by-age.js";

const LISTS = new Set(["Table", "AxisDef", "Axis", "Y"]);

const parser = new XMLParser({
  ignoreAttributes: (name) => name !== "t",
  attributeNamePrefix: "",
  removeNSPrefix: true,
  parseTagValue: false,
  isArray: (name) => LISTS.has(name),
});

const TableXml = z.object({
  MetaData: z.object({ ScalingFactor: z.string().optional(), AxisDef: z.array(z.object({ AxisName: z.string() })) }),
  Values: z.object({
    Axis: z.array(z.object({ Y: z.array(z.object({ t: z.string(), "#text": z.string().optional() })).optional() })),
  }),
});

const FileXml = z.object({
  XTbML: z.object({
    ContentClassification: z
      .object({ TableIdentity: z.string(), ContentType: z.string(), TableName: z.string() })
      .partial(),
    Table: z.array(TableXml),
  }),
});

const OTHER_DECREMENT = /termination|lapse|claim|incidence|recovery|remarriage|selection|premium|cost/i;

/** The Society of Actuaries' format for mortality tables and improvement scales. */
export const xtbmlLayout: DocumentLayout = {
  name: "SOA XTbML",
  kind: "mortality",
  format: "xml",
  readDocument(document, reading) {
    const text = document.text();
    if (!/<(?:\w+:)?XTbML[\s>]/.test(text.slice(0, 4096))) return undefined;
    if (document.bytes.length > LIMITS.xtbmlBytes) {
      throw new Refusal(`An XTbML file may have ${megabytes(LIMITS.xtbmlBytes)} at most.`);
    }
    const { ContentClassification, Table } = parse(text);
    const { TableIdentity, ContentType = "", TableName = "" } = ContentClassification;
    if (OTHER_DECREMENT.test(ContentType)) {
      throw new Refusal(`It holds ${quoted(ContentType)} rates, which are neither mortality nor its improvement.`);
    }
    const rates = new RatesByAge({
      name: reading.options.name ?? (TableIdentity ? `SOA-${TableIdentity}` : withoutExtension(document.name)),
      description: TableName,
      kind: /scale|improvement/i.test(ContentType) ? "IMPROVEMENT" : "MORTALITY",
      baseYear: reading.options.year ?? null,
    });
    for (const { t, "#text": written } of tableByAge(Table, reading).Values.Axis.flatMap(({ Y }) => Y ?? [])) {
      if (written === undefined) continue;
      const report = (part: string, cause: string) =>
        reading.problem(`Age ${quoted(t)}, rate ${quoted(written)}: the ${part} ${cause}.`);
      rates.add(parseNumber(t) ?? NaN, parseNumber(written) ?? NaN, report);
    }
    return { mortalityTables: rates.records(reading.problems) };
  },
};

function parse(text: string) {
  if (/<!DOCTYPE/i.test(text))
    throw new Refusal("XTbML has no DOCTYPE. Download the table again from the Society of Actuaries.");
  const valid = XMLValidator.validate(text.trimStart());
  if (valid !== true)
    throw new Refusal(`Line ${valid.err.line} is not valid XML: ${quoted(valid.err.msg)}. Is the file cut short?`);
  const parsed = FileXml.safeParse(parser.parse(text));
  if (parsed.success) return parsed.data.XTbML;
  throw new Refusal(`The XTbML element ${parsed.error.issues[0].path.join("/")} is missing or malformed.`);
}

/** The one table that goes by age alone: of a select and ultimate pair, the ultimate. */
function tableByAge(tables: readonly z.infer<typeof TableXml>[], reading: Reading) {
  const axesOf = ({ MetaData }: z.infer<typeof TableXml>) =>
    MetaData.AxisDef.map(({ AxisName }) => AxisName).join(" and ");
  const byAge = tables.filter((table) => /^(?:attained )?age$/i.test(axesOf(table)));
  if (byAge.length !== 1) {
    throw new Refusal(`Its tables go by ${quoted(tables.map(axesOf).join("; "))}. Exactly one must go by age alone.`);
  }
  if (tables.length > 1) reading.warn("Only the ultimate table was read. The select rates were skipped.");
  const scaling = byAge[0].MetaData.ScalingFactor;
  if (scaling && Number(scaling) !== 0)
    throw new Refusal(`Its ScalingFactor is ${quoted(scaling)}. Only unscaled rates (0) can be read.`);
  return byAge[0];
}
