import { expect, it } from "vitest";
import { need, needs, onDatabase } from "./needs.js";
import { DATABASES } from "./stores.js";

it("runs a test whose needs are met, and skips another for the first that is not", () => {
  const [met, kettle, toaster] = [
    need(true, "", ""),
    need(false, "no kettle", "Get one."),
    need(null, "no toaster", ""),
  ];
  expect(needs(met, met)).toEqual({});
  expect(needs(met, kettle, toaster)).toEqual({ skip: true, meta: { lack: { why: "no kettle", remedy: "Get one." } } });
});

it.each([
  ["embedded", "server"],
  ["server", "embedded"],
] as const)("runs a test of the %s database there alone, if this run has it", (wanted, other) => {
  const available = DATABASES.includes(wanted);
  expect(onDatabase(wanted) === undefined).toBe(available);
  expect(onDatabase(wanted, other)?.remedy).toMatch(available ? /^Nothing is missing/ : /TEST_(ONLY|DATABASE_URL)/);
});
