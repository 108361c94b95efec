import { useAnswer } from "../../client/use-query.js";
import { PERCENT } from "../../format.js";
import { Loaded } from "../../ui/notices.js";

const COVERAGE = `query Coverage($insurer: ID!, $year: Int, $earlier: Int, $asOf: Int) {
  before: insurer(id: $insurer, asOf: $earlier) { liabilities(from: $year, to: $year) { coverage } }
  after: insurer(id: $insurer, asOf: $asOf) { liabilities(from: $year, to: $year) { coverage } }
}`;

type Coverages = Record<"before" | "after", { liabilities: readonly { coverage: number | null }[] }>;

export interface SavedCorrection {
  readonly insurer: string;
  readonly year: number;
  readonly revision: number;
  /** Whether the form is worth showing again: the line still lacks a part, or its correction was removed. */
  readonly unfinished: boolean;
}

function shownCoverage({ liabilities }: Coverages["before"]): string {
  const coverage = liabilities.at(0)?.coverage ?? null;
  return coverage === null ? "unknown" : PERCENT.format(coverage);
}

/** What a correction did to its filing's coverage. */
export function CorrectionOutcome({ saved: { insurer, year, revision } }: { saved: SavedCorrection }) {
  const variables = { insurer, year, earlier: revision - 1, asOf: revision };
  return (
    <Loaded answer={useAnswer<Coverages>({ query: COVERAGE, variables })} height={40}>
      {(coverages) => {
        const [before, after] = [shownCoverage(coverages.before), shownCoverage(coverages.after)];
        return (
          <p role="status">
            <b>Saved as revision {revision}.</b> The coverage of {insurer} in {year}{" "}
            {before === after ? `stays at ${after}` : `went from ${before} to ${after}`}.
          </p>
        );
      }}
    </Loaded>
  );
}
