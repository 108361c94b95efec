import type { DocumentLayout, Layout } from "../layout.js";

const annualStatement: DocumentLayout = {
  name: "annual statement",
  kind: "reserves",
  format: "pdf",
  async readDocument({ bytes }, reading) {
    // Most imports hold no PDF, so the reader and pdf.js are loaded only for one that does.
    const { readStatement } = await import("./read-statement.js");
    const { filing, figures, productLines, simulated, warnings } = await readStatement(bytes, reading.options);
    for (const warning of warnings) reading.warn(warning);
    reading.currency = "USD";
    reading.simulated = simulated;
    const { insurer, year } = filing;
    return {
      filings: [filing],
      figures,
      productLines: productLines.length > 0 ? [{ insurer, year, lines: productLines }] : [],
    };
  },
};

export const STATEMENT_LAYOUTS: readonly Layout[] = [annualStatement];
