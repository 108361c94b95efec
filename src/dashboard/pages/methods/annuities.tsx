import { graphql, type ResultOf } from "../../../requests/graphql.js";
import { useQuery } from "../../client/use-query.js";
import type { Chart, Point, Series } from "../../charts/chart.js";
import { Figure } from "../../charts/figure.js";
import { COUNT, counted, NUMBER, PERCENT } from "../../format.js";
import { useAddress } from "../../state/address.js";
import { assumptionsIn, textIn } from "../../state/assumptions.js";
import { AddressSelect, plain } from "../../ui/controls.js";
import { Loaded, NeedsData } from "../../ui/notices.js";
import { InsurerSelect } from "./insurer-select.js";

const CURVES = graphql(`
  query AnnuityCurves(
    $id: ID!, $market: Boolean!, $date: Date, $detailed: Boolean = false, $annuityCurve: String, $curve: String, $asOf: Int
  ) {
    insurer(id: $id, asOf: $asOf) @skip(if: $market) {
      curves: annuityCurves(from: $date, to: $date, annuityCurve: $annuityCurve) { ...Curve }
    }
    curves: marketAnnuityCurves(from: $date, to: $date, annuityCurve: $annuityCurve, asOf: $asOf) @include(if: $market) {
      ...Curve
    }
  }
  fragment Curve on AnnuityCurve {
    date quoteCount @include(if: $detailed) unavailable @include(if: $detailed) { message }
    points(treasuryCurve: $curve) @include(if: $detailed) {
      horizon zeroRate standardError treasuryRate spreadUnavailable { message }
    }
  }`);

type Curves = ResultOf<typeof CURVES>;

/** The market's curves, unless an insurer is chosen. */
const whose = (insurer?: string) => ({ id: insurer ?? "", market: !insurer });
const curvesIn = (data: Curves) => data.curves ?? data.insurer?.curves ?? [];

const PASS_THROUGH = graphql(`query PassThrough($insurer: ID, $annuityCurve: String, $curve: String, $asOf: Int) {
  passThrough(horizons: [1, 2, 3, 5, 7, 10, 15, 20, 25, 30], insurer: $insurer, annuityCurve: $annuityCurve, treasuryCurve: $curve, asOf: $asOf) {
    horizon beta standardError observationCount unavailable { message }
  }
}`);

type PassThrough = ResultOf<typeof PASS_THROUGH>;

const Z_95 = 1.96;
const BY_HORIZON = { x: COUNT, xLabel: "Horizon in years" };

function interval(estimate: number | null, standardError: number | null): Pick<Point, "low" | "high"> {
  if (estimate === null || standardError === null) return {};
  return { low: estimate - Z_95 * standardError, high: estimate + Z_95 * standardError };
}

function curveChart(data: Curves, treasury: string): Chart | string {
  const curve = curvesIn(data).at(0);
  if (!curve || curve.unavailable) return curve?.unavailable?.message ?? "There is no curve on this date.";
  const { points = [] } = curve;
  const band = points.map((point) => ({ x: point.horizon, ...interval(point.zeroRate, point.standardError) }));
  const series: Series[] = [
    {
      name: "Annuity rate",
      mark: "line",
      colour: 0,
      points: points.map((point) => ({ x: point.horizon, y: point.zeroRate })),
    },
    ...(band.some(({ low }) => low !== undefined)
      ? [{ name: "95% interval", mark: "band", colour: 0, points: band } as const]
      : []),
    {
      name: treasury,
      mark: "dashed",
      colour: 1,
      points: points.map((point) => ({
        x: point.horizon,
        y: point.treasuryRate,
        why: point.spreadUnavailable?.message,
      })),
    },
  ];
  return { ...BY_HORIZON, y: PERCENT, series };
}

function passThroughChart({ passThrough }: PassThrough): Chart {
  const points = passThrough.map(({ horizon, beta, standardError, observationCount, unavailable }) => ({
    x: horizon,
    y: beta,
    ...interval(beta, standardError),
    note: counted(observationCount, "change"),
    why: unavailable?.message,
  }));
  return {
    ...BY_HORIZON,
    y: { ...NUMBER, label: "slope" },
    level: 1,
    series: [{ name: "Pass-through", mark: "dots", colour: 0, points }],
  };
}

function CurveCharts({
  date,
  ...choice
}: {
  date: string;
  insurer?: string;
  annuityCurve?: string | null;
  curve?: string | null;
}) {
  const curve = useQuery(CURVES, { ...choice, ...whose(choice.insurer), date, detailed: true });
  const treasury = (choice.curve ?? "UST") === "UST" ? "Treasury rate (UST)" : `${choice.curve} rate`;
  const quotes = curve.data && curvesIn(curve.data).at(0)?.quoteCount;
  return (
    <div class="columns">
      <Figure
        title={`Annuity curve on ${date}`}
        about={`Continuous zero rates${quotes ? `, fitted to ${counted(quotes, "quote")}` : ""}.`}
        answer={curve}
        chart={(data) => curveChart(data, treasury)}
        tall
      />
      <Figure
        title="Pass-through"
        about={`How much of a year’s change in the ${treasury} reaches the annuity rate, with 95% intervals. At 1, all of it does.`}
        answer={useQuery(PASS_THROUGH, choice)}
        chart={passThroughChart}
        tall
      />
    </div>
  );
}

export function Annuities() {
  const address = useAddress();
  const insurer = textIn(address, "insurer");
  const { annuityCurve, curve } = assumptionsIn(address);
  const answer = useQuery(CURVES, { ...whose(insurer), annuityCurve });
  const dates = (answer.data ? curvesIn(answer.data) : []).map(({ date }) => date).reverse();
  const date = textIn(address, "date") ?? dates.at(0);
  const none =
    "No annuity quotes are stored for this choice. Load quotes, or choose imported annuity rates under Assumptions.";
  return (
    <>
      <div class="controls">
        <InsurerSelect label="Whose curve" none="The market’s" />
        {date && <AddressSelect label="Date" name="date" value={date} options={plain(dates)} />}
      </div>
      <Loaded answer={answer} height={440}>
        {() =>
          date ? (
            <CurveCharts date={date} insurer={insurer} annuityCurve={annuityCurve} curve={curve} />
          ) : (
            <NeedsData why={none} />
          )
        }
      </Loaded>
    </>
  );
}
