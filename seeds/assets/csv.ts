/** Rows with the first one's keys as the header. No cell needs quotes. */
export function csvOf(rows: readonly Readonly<Record<string, string | number | undefined>>[]): string {
  const header = Object.keys(rows[0]);
  return [header, ...rows.map((row) => header.map((name) => row[name] ?? ""))]
    .map((cells) => `${cells.join(",")}\n`)
    .join("");
}

export const rounded = (value: number, digits = 0) => Number(value.toFixed(digits));
