import { graphql, type ResultOf } from "../../../requests/graphql.js";
import { useQuery } from "../../client/use-query.js";
import { PERCENT } from "../../format.js";
import { Loaded } from "../../ui/notices.js";

const COVERAGE = graphql(`query Coverage($insurer: ID!, $year: Int, $earlier: Int, $asOf: Int) {
  before: insurer(id: $insurer, asOf: $earlier) { liabilities(from: $year, to: $year) { coverage } }
  after: insurer(id: $insurer, asOf: $asOf) { liabilities(from: $year, to: $year) { coverage } }
}`);

interface Props {
  readonly insurer: string;
  readonly year: number;
  /** The one that the correction made. */
  readonly revision: number;
}

function shownCoverage(insurer: ResultOf<typeof COVERAGE>["before"]): string {
  const coverage = insurer?.liabilities.at(0)?.coverage ?? null;
  return coverage === null ? "unknown" : PERCENT.format(coverage);
}

/** What a correction did to its filing's coverage. */
export function CorrectionOutcome({ insurer, year, revision }: Props) {
  const variables = { insurer, year, earlier: revision - 1, asOf: revision };
  return (
    <Loaded answer={useQuery(COVERAGE, variables)} height={40}>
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
