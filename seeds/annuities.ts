import type { DemoImport } from "./demo-panel.js";

export function annuityDemo(): DemoImport[] {
  return [];
}
