export function* chunked<T>(items: Iterable<T>, size: number): Generator<T[]> {
  let chunk: T[] = [];
  for (const item of items) {
    if (chunk.push(item) < size) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

/**
 * The indexes below `length`, in runs of at most `size`. Each run ends just before its `to`.
 * @example
 * indexRanges(5, 3) // [{ from: 0, to: 3 }, { from: 3, to: 5 }]
 */
export function indexRanges(length: number, size: number): { from: number; to: number }[] {
  const starts = Array.from({ length: Math.ceil(length / size) }, (_, i) => i * size);
  return starts.map((from) => ({ from, to: Math.min(from + size, length) }));
}
