import type { DocumentLayout, Layout } from "../layout.js";

const annualStatement: DocumentLayout = {
  name: "annual statement",
  kind: "reserves",
  format: "pdf",
  async readDocument({ bytes }, reading) {
    // Most imports hold no PDF, so the reader and pdf.js are loaded only for one that does.
    const { readStatement } = await import("./read-statement.js");
    const { filing, figures, warnings } = await readStatement(bytes, reading.options);
    for (const warning of warnings) reading.warn(warning);
    reading.currency = "USD";
    return { filings: [filing], figures };
  },
};

export const STATEMENT_LAYOUTS: readonly Layout[] = [annualStatement];
