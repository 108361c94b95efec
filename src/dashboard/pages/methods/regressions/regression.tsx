import { graphql } from "../../../../requests/graphql.js";
import { plainWords } from "../../../../requests/plain-words.js";
import { useQuery } from "../../../client/use-query.js";
import { addressWith, useAddress } from "../../../state/address.js";
import { fieldIn, type NumberField, textIn } from "../../../state/assumptions.js";
import { type Metric, useStore } from "../../../state/store.js";
import { Card } from "../../../ui/card.js";
import { AddressInput, AddressNumber, AddressSelect, type Option } from "../../../ui/controls.js";
import { Link } from "../../../ui/link.js";
import { type Column, Table, TableCard } from "../../../ui/table.js";
import { COEFFICIENT_COLUMNS, FIT, FitFacts, VCOVS } from "./fit.js";

const REGRESSION = graphql(
  `query Regression($formula: String!, $estimator: Estimator, $vcov: Vcov, $cluster: [String!], $lag: Int, $weights: String, $where: String, $assumptions: Assumptions, $asOf: Int) {
  regression(formula: $formula, estimator: $estimator, vcov: $vcov, cluster: $cluster, lag: $lag, weights: $weights, where: $where, assumptions: $assumptions, asOf: $asOf) { ...Fit }
}`,
  [FIT],
);

const EXAMPLE = "liabilityDuration ~ log(reserve) + coverage | insurer + year";
const LAG: NumberField = { name: "lag", label: "Lag in years", unit: "years", whole: true, lowest: 0, highest: 100 };
const ESTIMATORS: Option[] = [
  ["", "Least squares"],
  ["HUBER", "Huber"],
  ["RANDOM_EFFECTS", "Random effects"],
];

const VARIABLE_COLUMNS: Column<Metric>[] = [
  { title: "Name", value: (row) => row.name, show: (row) => <code>{row.name}</code> },
  { title: "Unit", value: (row) => row.unit },
  { title: "Meaning", value: (row) => plainWords(row.description) },
];

function Result({ formula }: { formula: string }) {
  const address = useAddress();
  const cluster = textIn(address, "cluster")
    ?.split(",")
    .map((name) => name.trim());
  const answer = useQuery(REGRESSION, {
    formula,
    estimator: textIn(address, "estimator"),
    vcov: textIn(address, "vcov"),
    weights: textIn(address, "weights"),
    where: textIn(address, "where"),
    cluster,
    lag: fieldIn(address, LAG),
  });
  const fit = answer.data?.regression;
  return (
    <div class={fit && !fit.unavailable ? "columns lopsided" : "columns"}>
      <TableCard
        title="Coefficients"
        about={<code>{formula}</code>}
        answer={answer}
        columns={COEFFICIENT_COLUMNS}
        rows={({ regression }) => regression.unavailable?.message ?? regression.coefficients}
      />
      {fit && !fit.unavailable && (
        <Card title="The fit">
          <FitFacts fit={fit} />
        </Card>
      )}
    </div>
  );
}

export function Regression() {
  const formula = textIn(useAddress(), "formula");
  const variables = useStore().metrics.filter(({ stored, computed }) => stored || computed);
  const about = (
    <>
      Write <code>y ~ terms | fixed effects | endogenous ~ instruments</code> and press Enter, or{" "}
      <Link stay to={addressWith({ formula: EXAMPLE })}>
        try an example
      </Link>
      .
    </>
  );
  return (
    <>
      <Card title="Model" about={about}>
        <div class="controls">
          <AddressInput label="Formula" name="formula" example={EXAMPLE} wide />
        </div>
        <div class="controls">
          <AddressSelect label="Estimator" name="estimator" options={ESTIMATORS} />
          <AddressSelect label="Standard errors" name="vcov" options={[["", "Default"], ...VCOVS]} />
          <AddressInput label="Cluster by" name="cluster" example="insurer, year" />
          <AddressNumber field={LAG} />
          <AddressInput label="Weights" name="weights" />
          <AddressInput label="Only rows where" name="where" example="year >= 2010" wide />
        </div>
      </Card>
      {formula && <Result formula={formula} />}
      <Card title="Variables" about="You can also use year, insurer and currency.">
        <Table label="Variables" name="variables" columns={VARIABLE_COLUMNS} rows={variables} searchable />
      </Card>
    </>
  );
}
