import { bondYieldsCsv, germanPanelCsv } from "./assets/german-panel.js";
import { simulateMarkets } from "./assets/markets.js";
import { usAssets } from "./assets/us-balance-sheets.js";
import { simulatedFile, type DemoImport } from "./demo-panel.js";

export { GERMAN_INSURERS } from "./assets/german-panel.js";

export function assetDemo(): DemoImport[] {
  const [{ figures, productLines, holdings }, markets] = [usAssets(), simulateMarkets()];
  const us = [
    simulatedFile("balance-sheets.csv", figures),
    simulatedFile("product-lines.csv", productLines),
    simulatedFile("holdings.csv", holdings),
    simulatedFile("daily-curves.csv", markets.curves),
    simulatedFile("factors.csv", markets.factors),
    simulatedFile("meetings.csv", markets.meetings),
    // A file of prices gives its name to the series.
    ...markets.prices.map((prices, n) => simulatedFile(`life-${n + 1}.csv`, prices)),
  ];
  const german = [
    simulatedFile("german-panel.csv", germanPanelCsv()),
    simulatedFile("bond-yields.csv", bondYieldsCsv()),
  ];
  return [{ files: us }, { files: german, options: { currency: "EUR" } }];
}
