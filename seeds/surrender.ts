import type { DemoImport } from "./demo-panel.js";

export function surrenderDemo(): DemoImport[] {
  return [];
}
