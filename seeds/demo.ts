import { annuityDemo } from "./annuities.js";
import { assetDemo } from "./assets.js";
import { curvesCsv, simulateCurves } from "./curves.js";
import { DEMO, type DemoImport, simulatedFile } from "./demo-panel.js";
import { reservesCsv, simulateFilings } from "./filings.js";
import { lapseDemo } from "./mass-lapse.js";
import { surrenderDemo } from "./surrender-simulation.js";

const GROUPS = `group,insurer_id,from,to
Simulated Holdings,90001,,
Simulated Holdings,90002,,
Simulated Holdings,90003,2012,
Simulated Mutual Group,90004,,
Simulated Mutual Group,90005,,
`;

export function liabilityDemo(): DemoImport {
  const files = [
    simulatedFile("reserves.csv", [...reservesCsv(simulateFilings(DEMO))].join("")),
    simulatedFile("curves.csv", curvesCsv(simulateCurves({ seed: DEMO.seed, lastYear: DEMO.lastYear }))),
  ];
  return { files };
}

/** In order. Each is one revision. */
export function demoImports(): DemoImport[] {
  const groups = { files: [simulatedFile("groups.csv", GROUPS)] };
  return [liabilityDemo(), groups, ...annuityDemo(), ...assetDemo(), ...lapseDemo(), ...surrenderDemo()];
}
