import { describe } from "vitest";
import { itReadsAsSaved } from "../support/saved-tables.js";

const TABLE = [
  ["insurer_id", "insurer_name", "year", "line", "valuation_standard", "reserve"],
  ["00123", "Zürich Life, Inc.", "2023", "0100001", "80 CSO 4½% 1998-2004", 1234567.5],
  ["00123", "Zürich Life, Inc.", "2023", "0200001", "83 Table 'A'; 9.50%; Imm.; 1981", -500],
  ["00123", "Zürich Life, Inc.", "2024", "0100001", "", ""],
  ["91642", 'The "Other" Life', "2024", "0199997", "Totals (gross)", 1234],
];

describe("reserves", () => {
  itReadsAsSaved(TABLE);
});
