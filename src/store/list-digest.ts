import { createHash } from "node:crypto";
import type { TableInfo } from "./database.js";

/** Of what a fact's owned rows say: the same whatever their order and their files. */
export function listDigest({ columns }: TableInfo, items: readonly object[]): string {
  const content = columns.filter(({ primary, property }) => !primary && !property.startsWith("source"));
  const rows = items.map((item) => content.map(({ property }) => item[property as keyof object]).join("\0"));
  return createHash("sha256").update(rows.sort().join("\n")).digest("base64url");
}
