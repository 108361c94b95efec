import { simulateCurves } from "./curves.js";
import { DEMO, type DemoImport, simulatedFile } from "./demo-panel.js";
import { annuityFiguresCsv, corporateYieldsCsv, quotesCsv, statutoryTableCsv } from "./quotes.js";

/** Only some of the demo's insurers quote annuities. */
const SELLERS = { ...DEMO, insurers: 8 };

export function annuityDemo(): DemoImport[] {
  const treasury = simulateCurves({ seed: DEMO.seed, lastYear: DEMO.lastYear });
  const files = [
    simulatedFile("quotes.csv", quotesCsv(SELLERS)),
    simulatedFile("annuity-figures.csv", annuityFiguresCsv(SELLERS)),
    simulatedFile("corporate-yields.csv", corporateYieldsCsv(DEMO.seed, treasury)),
    simulatedFile("statutory.csv", statutoryTableCsv()),
  ];
  return [{ files }];
}
