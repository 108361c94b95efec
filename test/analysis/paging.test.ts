import fc from "fast-check";
import { expect, it } from "vitest";
import { takePage } from "../../src/analysis/paging/page.js";

const values = fc.array(fc.option(fc.integer({ min: -3, max: 3 })), { maxLength: 25 });
const directions = fc.constantFrom("ASC" as const, "DESC" as const);
const rowsOf = (some) => some.map((value, id) => ({ value, id }));
const orderOf = (direction) => ({ name: "test", direction, key: ({ value, id }) => [value, id] });

it("gives each row once, forward or backward, with nulls last and ties in their order", () => {
  fc.assert(
    fc.property(values, directions, fc.integer({ min: 1, max: 6 }), (some, direction, size) => {
      const [rows, order] = [rowsOf(some), orderOf(direction)];
      const sign = direction === "ASC" ? 1 : -1;
      const expected = [
        ...rows.filter(({ value }) => value !== null).sort((a, b) => sign * (a.value - b.value)),
        ...rows.filter(({ value }) => value === null),
      ];
      const forward = [takePage(rows, order, { first: size })];
      while (forward.at(-1)!.pageInfo.hasNextPage)
        forward.push(takePage(rows, order, { first: size, after: forward.at(-1)!.pageInfo.endCursor }));
      const backward = [takePage(rows, order, { last: size })];
      while (backward[0].pageInfo.hasPreviousPage)
        backward.unshift(takePage(rows, order, { last: size, before: backward[0].pageInfo.startCursor }));
      expect(forward.flatMap(({ nodes }) => nodes)).toEqual(expected);
      expect(backward.flatMap(({ nodes }) => nodes)).toEqual(expected);
    }),
    { seed: 1 },
  );
});

it("keeps a cursor's place when its row is gone, and takes the rows between two cursors", () => {
  const [rows, order] = [rowsOf([10, 20, 30, 40]), orderOf("ASC")];
  const cursors = takePage(rows, order, {}).edges.map(({ cursor }) => cursor);
  expect(takePage(rows.slice(2), order, { after: cursors[1] }).nodes).toEqual(rows.slice(2));
  expect(takePage(rows, order, { after: cursors[0], before: cursors[3] }).nodes).toEqual(rows.slice(1, 3));
  expect(takePage(rows, order, { after: cursors[3], before: cursors[0] }).nodes).toEqual([]);
});

it.each(["other:[1,2]", "test:{", "test:[]", "test:[{}]", "test:1"])("refuses the cursor %s", (text) => {
  const after = Buffer.from(text).toString("base64url");
  expect(() => takePage(rowsOf([1]), orderOf("ASC"), { after })).toThrow("`after` is not a cursor");
});
