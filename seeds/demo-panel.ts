import type { InputFile } from "../src/formats/records.js";
import type { ImportOptions } from "../src/imports/import-options.js";

/** The demo's simulated US insurers. Their ids count from 90001. */
export const DEMO = { seed: 1, insurers: 40, firstYear: 2005, lastYear: 2024, linesPerFiling: 50 } as const;

/** The demo is loaded through the ordinary import, from files that are simulated. */
export interface DemoImport {
  readonly files: readonly InputFile[];
  readonly options?: ImportOptions;
}

export function simulatedFile(name: string, text: string): InputFile {
  return { name: `simulated-${name}`, bytes: Buffer.from(text) };
}
