import { expect } from "vitest";
import type { TailSample } from "../../../src/methods/mass-lapse/sample.js";
import { isUnavailable, type Unavailable } from "../../../src/methods/unavailable.js";
import { csvRows, fixtureJson, fixturePath } from "../../support/fixtures.js";

const { cases } = fixtureJson("mass-lapse.json");

export type Case = ReturnType<typeof fixtureJson>;

export const casesOf = (kind: string): Case[] => cases.filter((c: Case) => c.kind === kind);

export const panelRows = csvRows(fixturePath("mass-lapse-panel.csv"));

export const panel: TailSample = {
  values: panelRows.map((row) => Number(row.lapse_rate)),
  variables: new Map(
    Object.keys(panelRows[0]).map((name) => [
      name,
      panelRows.map((row) => (Number.isNaN(Number(row[name])) ? row[name] : Number(row[name]))),
    ]),
  ),
};

export const rowOf = (key: { insurer_id: string; year: number }) =>
  panelRows.findIndex((row) => row.insurer_id === key.insurer_id && Number(row.year) === key.year);

export function available<T>(result: T | Unavailable): T {
  if (isUnavailable(result)) throw new Error(`${result.reason}: ${result.message}`);
  return result;
}

/** Compares everything that a case expects, each number by the tolerance of the outermost key that has one. */
export function expectCase(actual: unknown, { expected, tolerance }: Case) {
  const compare = (got: Case, want: Case, path: string[]) => {
    const label = path.join(".");
    if (typeof want === "number") {
      const { abs = 0, rel = 0 } = tolerance[path.find((key) => key in tolerance) ?? "default"];
      expect(got, label).toBeTypeOf("number");
      expect(Math.abs(got - want), `${label}: ${got} against ${want}`).toBeLessThanOrEqual(abs + rel * Math.abs(want));
    } else if (want === null || typeof want !== "object") {
      expect(got, label).toBe(want);
    } else {
      if (Array.isArray(want)) expect(got, label).toHaveLength(want.length);
      for (const key of Object.keys(want)) compare(got?.[key], want[key], [...path, key]);
    }
  };
  compare(actual, expected, []);
}
