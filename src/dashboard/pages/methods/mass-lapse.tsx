import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { type Answer, useQuery } from "../../client/use-query.js";
import type { Chart, Series } from "../../charts/chart.js";
import { Figure } from "../../charts/figure.js";
import { counted, NUMBER, PERCENT, type Unit, unitNamed, whole } from "../../format.js";
import { update, useAddress } from "../../state/address.js";
import { fieldIn, type NumberField, textIn } from "../../state/assumptions.js";
import { useStore } from "../../state/store.js";
import { type Tile, Tiles } from "../../ui/card.js";
import { AddressInput, AddressNumber, AddressSelect, plain } from "../../ui/controls.js";
import { metricNamed, MetricSelect } from "../../ui/metrics.js";
import { Loaded, NeedsData, Warnings } from "../../ui/notices.js";
import { type Column, TableCard } from "../../ui/table.js";

const TAIL =
  graphql(`query LapseTail($metric: String, $currency: String, $thresholdLevel: Float, $level: Float, $terms: TailTerms, $assumptions: Assumptions, $asOf: Int) {
  massLapse(metric: $metric, currency: $currency, thresholdLevel: $thresholdLevel, level: $level, terms: $terms, assumptions: $assumptions, asOf: $asOf) {
    threshold thresholdLevel exceedances observationCount level shock isRate andersonDarling warnings unavailable { message }
    summary { p50 impliedLevel }
    coefficients { parameter term estimate standardError }
    standardErrorsUnavailable { message }
    qq { theoretical residual }
    thresholdScan { thresholdLevel andersonDarling exceedances unavailable { message } }
  }
}`);

type Data = ResultOf<typeof TAIL>;
type Tail = Part<Data, "massLapse">;

const THRESHOLD: NumberField = {
  name: "thresholdPercent",
  label: "Threshold level",
  scale: "Percent",
  default: "best fit",
  lowest: 0,
  highest: 1,
};
const QUANTILE: NumberField = {
  name: "levelPercent",
  label: "Quantile",
  scale: "Percent",
  default: 0.995,
  lowest: 0.01,
  highest: 0.999999,
};

const PARAMETERS = new Map([
  ["rho", "Chance to exceed"],
  ["xi", "Shape"],
  ["nu", "Scale"],
]);

function tailTiles(tail: Tail, unit: Unit): Tile[] {
  const tile = (
    label: string,
    value: number | null,
    { format }: Unit,
    note: string,
    why = "It lies below the threshold.",
  ): Tile => (value === null ? { label, value, note: why } : { label, value: format(value), note });
  const implied = tile(
    `Level of a ${PERCENT.tick(tail.shock)} shock`,
    tail.summary.impliedLevel,
    PERCENT,
    "the chance of staying at or below it",
  );
  return [
    tile(`${PERCENT.tick(tail.level)} quantile`, tail.summary.p50, unit, "the median over insurer-years"),
    ...(tail.isRate ? [implied] : []),
    tile(
      "Threshold",
      tail.threshold,
      unit,
      `${whole(tail.exceedances)} of ${counted(tail.observationCount, "insurer-year")} exceed it`,
    ),
    tile(
      "Anderson–Darling A²",
      tail.andersonDarling,
      NUMBER,
      "up to 1 is a good fit",
      "It cannot be computed for this fit.",
    ),
  ];
}

function qqChart({ massLapse: { qq } }: Data): Chart {
  const series: Series[] = [
    {
      name: "Residual",
      mark: "dots",
      colour: 0,
      points: qq.map(({ theoretical, residual }) => ({ x: theoretical, y: residual })),
    },
    {
      name: "A perfect fit",
      mark: "dashed",
      colour: "grey",
      points: qq.map(({ theoretical }) => ({ x: theoretical, y: theoretical })),
    },
  ];
  return { x: NUMBER, xLabel: "Exponential quantile", y: { ...NUMBER, label: "residual" }, series };
}

function scanChart({ massLapse: { thresholdScan, thresholdLevel } }: Data): Chart {
  const points = thresholdScan.flatMap(({ thresholdLevel: x, andersonDarling, exceedances, unavailable }) =>
    x === null ? [] : { x, y: andersonDarling, note: counted(exceedances, "exceedance"), why: unavailable?.message },
  );
  return {
    x: PERCENT,
    xLabel: "Threshold level",
    y: { ...NUMBER, label: "A²" },
    level: 1,
    chosen: thresholdLevel ?? undefined,
    onChoose: (level) => update({ thresholdPercent: Math.round(100 * level) }),
    series: [{ name: "A²", mark: "line", colour: 2, points }],
  };
}

function Fit({ answer, tail, unit }: { answer: Answer<Data>; tail: Tail; unit: Unit }) {
  const columns: Column<Part<Tail, "coefficients">>[] = [
    { title: "Parameter", value: (row) => PARAMETERS.get(row.parameter.toLowerCase()) },
    { title: "Term", value: (row) => row.term },
    { title: "Estimate", value: (row) => row.estimate, unit: NUMBER },
    {
      title: "Standard error",
      value: (row) => row.standardError,
      unit: NUMBER,
      why: () => tail.standardErrorsUnavailable?.message,
    },
  ];
  return (
    <>
      <Tiles tiles={tailTiles(tail, unit)} />
      <Warnings warnings={tail.warnings} />
      <div class="columns">
        <Figure
          title="QQ plot"
          about="The exceedances’ residuals lie on the diagonal if the model holds."
          answer={answer}
          chart={qqChart}
          tall
        />
        <Figure
          title="Choosing the threshold"
          about="By default, the lowest level whose A² is at most 1. Click to choose another."
          answer={answer}
          chart={scanChart}
          tall
        />
      </div>
      <TableCard
        title="Coefficients"
        about="The chance to exceed is a logit, and the scale is given as log(scale × (1 + shape)). Each can depend on the variables that Regression lists, as in spline(year,2)."
        answer={answer}
        columns={columns}
        rows={() => tail.coefficients}
      />
    </>
  );
}

export function LapseTail() {
  const store = useStore();
  const address = useAddress();
  const metric = metricNamed(store, address.get("metric") ?? "lapseRate");
  const currency = textIn(address, "currency");
  const [rho, xi, nu] = [...PARAMETERS.keys()].map((name) =>
    textIn(address, name)
      ?.split("+")
      .map((term) => term.trim()),
  );
  const answer = useQuery(TAIL, {
    metric: metric.name,
    currency,
    thresholdLevel: fieldIn(address, THRESHOLD),
    level: fieldIn(address, QUANTILE),
    terms: { rho, xi, nu },
  });
  const shownIn = currency ?? (store.currencies.length === 1 ? store.currencies[0] : undefined);
  const unit = metric.unit === "money" && !shownIn ? NUMBER : unitNamed(metric.unit, shownIn ?? "");
  return (
    <>
      <div class="controls">
        <MetricSelect metric={metric} onChange={(name) => update({ metric: name })} />
        {store.currencies.length > 1 && (
          <AddressSelect label="Currency" name="currency" options={[["", "All"], ...plain(store.currencies)]} />
        )}
        <AddressNumber field={THRESHOLD} />
        <AddressNumber field={QUANTILE} />
        {[...PARAMETERS].map(([name, title]) => (
          <AddressInput key={name} label={`${title} depends on`} name={name} example="year" />
        ))}
      </div>
      <Loaded answer={answer} height={500}>
        {({ massLapse: tail }) =>
          tail.unavailable ? (
            <NeedsData why={tail.unavailable.message} />
          ) : (
            <Fit answer={answer} tail={tail} unit={unit} />
          )
        }
      </Loaded>
    </>
  );
}
