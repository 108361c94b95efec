import { expect, it } from "vitest";
import { warningLines } from "../../src/cli/year-warnings.js";

function row(insurerId: string, year: number, shares: Record<string, number>, plain: string[] = []) {
  const warningDetails = Object.entries(shares).map(([kind, reserveShare]) => ({
    kind,
    reserveShare,
    message: `${kind} ${reserveShare}.`,
  }));
  return { insurerId, year, warningDetails, warnings: [...warningDetails.map(({ message }) => message), ...plain] };
}

const ROWS = [
  row("A", 2023, { decay: 0.9, undated: 0.2, wide: 0.02 }),
  row("A", 2024, { decay: 0.9, undated: 0.3, wide: 0.02 }),
  row("B", 2024, { undated: 0.5 }),
];

it("shows one line for each insurer and kind that matters, the furthest-reaching first", () => {
  expect(warningLines(ROWS, false)).toEqual([
    "warning: A in 2023, 2024: decay 0.9.",
    "warning: B in 2024: undated 0.5.",
    "warning: A in 2024 (and similarly in 2023): undated 0.3.",
    "2 minor warnings not shown: add --all-warnings.",
  ]);
});

it("shows every message when asked to", () => {
  expect(warningLines(ROWS, true)).toEqual([
    "warning: A in 2023, 2024: decay 0.9.",
    "warning: B in 2024: undated 0.5.",
    "warning: A in 2024: undated 0.3.",
    "warning: A in 2023: undated 0.2.",
    "warning: A in 2023, 2024: wide 0.02.",
  ]);
});

it("takes a warning with no share to touch everything, and merges it across its figures", () => {
  const rows = [
    row("A", 2023, {}, ["Only 41.5% is measured."]),
    row("A", 2024, { decay: 0.9 }, ["Only 9% is measured."]),
  ];
  expect(warningLines(rows, false)).toEqual([
    "warning: A in 2024 (and similarly in 2023): Only 9% is measured.",
    "warning: A in 2024: decay 0.9.",
  ]);
});

it("never lets one kind at many insurers crowd out another", () => {
  const rows = [
    ...["A", "B", "C", "D", "E"].map((id) => row(id, 2024, { decay: 0.9 })),
    row("F", 2024, { undated: 0.1 }),
  ];
  expect(warningLines(rows, false).slice(3)).toEqual([
    "warning: F in 2024: undated 0.1.",
    "2 minor warnings not shown: add --all-warnings.",
  ]);
});
