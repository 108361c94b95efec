const SAMPLES = 5;
const DEEPEST = 7;

function sampled(items: Iterable<unknown>, count: number, depth: number): number {
  let bytes = 0;
  let seen = 0;
  for (const item of items) {
    bytes += sizeOf(item, depth);
    if (++seen === SAMPLES) break;
  }
  return seen === 0 ? 0 : (bytes / seen) * count;
}

/** Roughly the bytes that plain data holds, judging a long list by a few of its items. */
export function sizeOf(value: unknown, depth = 0): number {
  if (typeof value === "string") return 16 + value.length;
  if (typeof value !== "object" || value === null || depth > DEEPEST) return 8;
  if (ArrayBuffer.isView(value)) return 100 + value.byteLength;
  if (Array.isArray(value)) {
    const step = value.length / SAMPLES;
    const spread =
      step <= 1 ? value : Array.from({ length: SAMPLES }, (_, i) => value[Math.floor(i * step)] as unknown);
    return 32 + sampled(spread, value.length, depth + 1);
  }
  if (value instanceof Map) return 64 + 24 * value.size + sampled(value.values(), value.size, depth + 1);
  if (value instanceof Set) return 64 + 16 * value.size + sampled(value, value.size, depth + 1);
  return Object.values(value).reduce((bytes: number, field) => bytes + 8 + sizeOf(field, depth + 1), 24);
}
