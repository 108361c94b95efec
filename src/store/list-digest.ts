import { createHash } from "node:crypto";
import type { TableInfo } from "./database.js";

/** These count only where they are filled, so that a list stored before they existed keeps its digest. */
const ADDED_COLUMNS = ["floating", "assetClass"];

/** Of what a fact's owned rows say: the same whatever their order and their files. */
export function listDigest({ columns }: TableInfo, items: readonly object[]): string {
  const content = columns.filter(({ primary, property }) => !primary && !property.startsWith("source"));
  const properties = content.map(({ property }) => property);
  const original = properties.filter((property) => !ADDED_COLUMNS.includes(property));
  const added = properties.filter((property) => ADDED_COLUMNS.includes(property));
  const rows = (items as readonly Record<string, unknown>[]).map((item) => {
    const fillsAdded = added.some((property) => (item[property] ?? null) !== null);
    return (fillsAdded ? properties : original).map((property) => item[property]).join("\0");
  });
  return createHash("sha256").update(rows.sort().join("\n")).digest("base64url");
}
