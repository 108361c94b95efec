import type { DemoImport } from "./demo-panel.js";

export function lapseDemo(): DemoImport[] {
  return [];
}
