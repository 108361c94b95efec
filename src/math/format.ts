// Made when first used: the first formatter of a process takes 20 ms, which every command would wait for.
let grouping: Intl.NumberFormat | undefined;

/** For messages: 1,234,567.5, whatever the machine's locale. */
export function grouped(value: number): string {
  return (grouping ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: 2 })).format(value);
}

/** A missing value stays missing. */
export function percent(fraction: number, digits?: number): string;
export function percent(fraction: number | null | undefined, digits?: number): string | null;
export function percent(fraction: number | null | undefined, digits = 1): string | null {
  return typeof fraction === "number" ? `${(100 * fraction).toFixed(digits)}%` : null;
}

/** `count(1, "line")` is "1 line"; `count(1200, "line")` is "1,200 lines". */
export function count(n: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(n)} ${n === 1 ? noun : plural}`;
}
