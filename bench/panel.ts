import { curvesCsv, simulateCurves } from "../seeds/curves.js";
import { reservesCsv, simulateFilings } from "../seeds/filings.js";
import type { FilingRecord, InputFile } from "../src/formats/records.js";

/** The size of the US industry over twenty years: 900,000 lines. */
export const USUAL = { seed: 1, insurers: 900, firstYear: 2005, lastYear: 2024, linesPerFiling: 50 };

export const reservesFile = (filings: Iterable<FilingRecord>): InputFile => ({
  name: "simulated-reserves.csv",
  bytes: Buffer.from([...reservesCsv(filings)].join("")),
});

export const panelFile = (size = USUAL) => reservesFile(simulateFilings(size));

export const curvesFile = (): InputFile => ({
  name: "simulated-curves.csv",
  bytes: Buffer.from(curvesCsv(simulateCurves(USUAL))),
});

export const industryQuery = (assumptions = "{}") =>
  `{ portfolio { liabilities(assumptions: ${assumptions}) { year value duration } } }`;
