// A packed table is rows of numbers, one after another in a Float64Array: `table[at + COLUMNS.year]`, where `at`
// steps by `COLUMNS.width`. It crosses threads and goes into the store without being taken apart.

export type Columns<Name extends string> = Readonly<Record<Name | "width", number>>;

export function columns<const Name extends string>(...names: Name[]): Columns<Name> {
  return Object.fromEntries([...names, "width"].map((name, offset) => [name, offset])) as Columns<Name>;
}

/** The lists as views of one block of shared memory, which every thread can read without a copy. */
export function share(...lists: readonly (readonly number[])[]): Float64Array[] {
  const all = new Float64Array(new SharedArrayBuffer(8 * lists.reduce((length, list) => length + list.length, 0)));
  let end = 0;
  return lists.map((list) => {
    all.set(list, end);
    return all.subarray(end, (end += list.length));
  });
}
