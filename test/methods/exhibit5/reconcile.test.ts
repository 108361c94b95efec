import { expect, it } from "vitest";
import { netReserve, reconcile } from "../../../src/methods/exhibit5/reconcile.js";

const lines = (amounts: Record<number, number | null>) =>
  Object.entries(amounts).map(([line, reserve]) => ({ line: Number(line), reserve }));
const FILING = {
  100001: 60,
  100002: 40,
  199997: 100,
  199998: 30,
  199999: 70,
  200001: 5,
  299997: 5,
  299998: null,
  299999: 5,
  9999999: 75,
};

it("allows a dollar for each line summed", () => {
  expect(reconcile(lines({ ...FILING, 100001: 62 }))).toEqual([]);
  expect(reconcile(lines({ ...FILING, 100001: 63 }))).toEqual([
    "line 0199997 is 100, but its detail lines add up to 103",
  ]);
});

it("checks the net and the grand total, with both figures", () => {
  expect(reconcile(lines({ ...FILING, 199999: 80 }))).toEqual([
    "line 0199999 is 80, but gross less ceded is 70",
    "line 9999999 is 75, but the sections' net totals add up to 85",
  ]);
});

it("gives a net reserve only where one is filed for every section", () => {
  expect(netReserve(lines(FILING))).toBe(75);
  expect(netReserve(lines({ ...FILING, 9999999: null }))).toBe(75);
  expect(netReserve(lines({ ...FILING, 9999999: null, 299999: null }))).toBeNull();
});
