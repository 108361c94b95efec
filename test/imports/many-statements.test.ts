import { expect, it } from "vitest";
import { readInThread } from "../../src/imports/read-in-thread.js";
import { statementPdf } from "../support/statement-pdf.js";

it("reads statements side by side to the same batch as one after another", async () => {
  const pdfs = await Promise.all(
    ["99001", "99002", "99003"].map((id) => statementPdf({ id, name: `Simulated Life ${id}` }, 2024)),
  );
  const table = Buffer.from("insurer,year,surplus\n99001,2023,5\n");
  const contents = [pdfs[0], table, pdfs[1].subarray(0, 2000), pdfs[1], pdfs[2]];
  // Only files named as PDFs are read ahead.
  const named = (ending: string) =>
    contents.map((bytes, i) => ({ name: bytes === table ? "t.csv" : i + ending, bytes }));
  const stages = new Set<string>();
  const together = await readInThread(named(".pdf"), {}, { onProgress: ({ stage }) => stages.add(stage) });
  const inTurn = await readInThread(named(""), {}, {});

  expect(stages).toContain("Reading statements");
  expect(together.files.map(({ name }) => name)).toEqual(["0.pdf", "t.csv", "3.pdf", "4.pdf"]);
  expect(together.bad.map(({ name }) => name)).toEqual(["2.pdf"]);
  expect(together.files.map(({ records }) => records)).toEqual(inTurn.files.map(({ records }) => records));
  expect(together.filings).toEqual(inTurn.filings);
  expect(together.pdfs.size).toBe(3);
  expect(together.pdfs).toEqual(inTurn.pdfs);
});
