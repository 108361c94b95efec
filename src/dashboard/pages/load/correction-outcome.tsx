import { useAnswer } from "../../client/use-query.js";
import { PERCENT } from "../../format.js";
import { Loaded } from "../../ui/notices.js";

const COVERAGE = `query Coverage($insurer: ID!, $year: Int, $earlier: Int, $asOf: Int) {
  before: insurer(id: $insurer, asOf: $earlier) { liabilities(from: $year, to: $year) { coverage } }
  after: insurer(id: $insurer, asOf: $asOf) { liabilities(from: $year, to: $year) { coverage } }
}`;

type Coverages = Record<"before" | "after", { liabilities: readonly { coverage: number | null }[] }>;

interface Props {
  readonly insurer: string;
  readonly year: number;
  /** The one that the correction made. */
  readonly revision: number;
}

function shownCoverage({ liabilities }: Coverages["before"]): string {
  const coverage = liabilities.at(0)?.coverage ?? null;
  return coverage === null ? "unknown" : PERCENT.format(coverage);
}

/** What a correction did to its filing's coverage. */
export function CorrectionOutcome({ insurer, year, revision }: Props) {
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
