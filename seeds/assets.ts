import type { DemoImport } from "./demo-panel.js";

export function assetDemo(): DemoImport[] {
  return [];
}
