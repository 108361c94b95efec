import { withoutFigures } from "../../../requests/warning-kind.js";
import { basisPoints } from "../../../requests/exposure-words.js";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { RESERVE_TYPES, SOURCE } from "../../client/fragments.js";
import { categories, type Chart, type Series } from "../../charts/chart.js";
import { Figure } from "../../charts/figure.js";
import { COUNT, describeRange, money, PERCENT, type Unit, words, YEARS } from "../../format.js";
import { reveal, type Tile, Tiles } from "../../ui/card.js";
import { Loaded, Missing, Warnings } from "../../ui/notices.js";
import { SourceLink } from "../../ui/source.js";
import { type Column, TableCard } from "../../ui/table.js";
import { type CompanyYear, noFiling, useCompanyQuery } from "./company.js";

const ESTIMATE = graphql(
  `
  query Estimate($id: ID!, $group: String, $isGroup: Boolean!, $year: Int!, $assumptions: Assumptions, $asOf: Int) {
    insurer(id: $id, asOf: $asOf) @skip(if: $isGroup) { ...Estimate }
    portfolio(group: $group, asOf: $asOf) @include(if: $isGroup) { ...Estimate }
  }
  fragment Estimate on Book {
    liabilities(from: $year, to: $year, assumptions: $assumptions) {
      duration value reserve valuedReserve coverage warnings unavailable { message } range { low high }
      byType { type valuedReserve value duration unavailable { message } cashFlows { horizon amount } }
      provenance { curve curveDate curveTiming flatRate shift rateSensitivity imputeMissing fitThrough decayModel decayProfile basis curveSource { ...Source } }
    }
    gaps(from: $year, to: $year, assumptions: $assumptions) {
      gap range { gap { low high spansZero } } assets liabilities assetDuration liabilityDuration liabilityEstimate { provenance { basis } } warnings unavailable { message }
    }
  }`,
  [SOURCE],
);

const KEY_RATES = graphql(`
  query KeyRates($id: ID!, $group: String, $isGroup: Boolean!, $year: Int!, $assumptions: Assumptions, $asOf: Int) {
    insurer(id: $id, asOf: $asOf) @skip(if: $isGroup) { ...KeyRates }
    portfolio(group: $group, asOf: $asOf) @include(if: $isGroup) { ...KeyRates }
  }
  fragment KeyRates on Book {
    assets(from: $year, to: $year, assumptions: $assumptions) {
      keyRateDurations { tenor duration } unavailable { message }
    }
    liabilities(from: $year, to: $year, assumptions: $assumptions) {
      keyRateDurations { tenor duration } unavailable { message }
    }
  }`);

type Estimate = Part<ResultOf<typeof ESTIMATE>, "portfolio.liabilities">;
type Gap = Part<ResultOf<typeof ESTIMATE>, "portfolio.gaps">;
type TypeEstimate = Part<Estimate, "byType">;
type Side = Part<ResultOf<typeof KEY_RATES>, "portfolio.assets">;

const useEstimate = ({ company, year }: CompanyYear) => useCompanyQuery(company, ESTIMATE, { year });

function headlineTiles({ company, year }: CompanyYear, estimate: Estimate, gap: Gap | undefined): Tile[] {
  const cash = money(company.currency);
  const text = (value: number | null | undefined, { format }: Unit) =>
    typeof value === "number" ? format(value) : null;
  const tile = (label: string, value: string | null, note: string, from: Estimate | Gap | undefined): Tile => ({
    label: `${label}, ${year}`,
    value,
    note: value === null ? from?.unavailable?.message : note,
    onClick: () => reveal("positions"),
  });
  const { duration, range, value, valuedReserve, coverage, reserve } = estimate;
  const ends = range ? describeRange(range, YEARS) : "";
  const gapRange = gap?.range?.gap;
  const gapEnds = gapRange
    ? `${describeRange(gapRange, YEARS)}${gapRange.spansZero ? ", so its sign is uncertain" : ""}`
    : "as reported";
  return [
    tile("Liability duration", text(duration, YEARS), ends, estimate),
    tile("Liability value", text(value, cash), `on a valued reserve of ${text(valuedReserve, cash)}`, estimate),
    tile("Coverage", text(coverage, PERCENT), `of a reserve of ${text(reserve, cash)}`, estimate),
    tile("Duration gap", text(gap?.gap, YEARS), gapEnds, gap),
  ];
}

type Provenance = Estimate["provenance"];

function describeRates({ curve, curveDate, curveTiming, flatRate, shift }: Provenance): string | null {
  const which = curveTiming === "YEAR_AVERAGE" ? `the year’s average ${curve} curve` : `the ${curve} curve`;
  const dated = `${which}${curveDate ? ` of ${curveDate}` : ""}`;
  const rates = flatRate === null ? curve && dated : `a flat rate of ${PERCENT.format(flatRate)}`;
  return rates && shift !== 0 ? `${rates}, ${shift > 0 ? "plus" : "less"} an add-on of ${basisPoints(shift)}` : rates;
}

/** Every assumption that is in force. */
function describeBasis(provenance: Provenance): string {
  const { basis, decayModel, decayProfile, fitThrough, shift, rateSensitivity, imputeMissing } = provenance;
  const rates = describeRates(provenance);
  const model = `the ${decayModel.toLowerCase()} decay model${fitThrough === null ? "" : `, fitted through ${fitThrough},`}`;
  const decay = decayProfile === null ? model : `the imported profile ${decayProfile}`;
  return [
    `${words(basis)} reserves, run off by ${decay}${rates ? ` and discounted on ${rates}` : ""}.`,
    shift !== 0 && rateSensitivity !== 0 && `Decay moves by ${rateSensitivity} times the add-on.`,
    imputeMissing && "Positions with no table or rate are valued on an assumed one.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** A reported gap, which has no range, need not follow from its parts. */
function describeGap(estimate: Gap, currency: string): string {
  const { gap, range, assets, liabilities, assetDuration, liabilityDuration } = estimate;
  if (!range || gap === null || !assets || liabilities === null || assetDuration === null || liabilityDuration === null)
    return "";
  const [cash, basis] = [money(currency), estimate.liabilityEstimate.provenance.basis.toLowerCase()];
  return (
    `The gap of ${YEARS.format(gap)} is the assets’ duration of ${YEARS.format(assetDuration)}, less ` +
    `${PERCENT.format(liabilities / assets)} of the ${basis} liabilities’ ${YEARS.format(liabilityDuration)}. That share is ` +
    `liabilities of ${cash.format(liabilities)} over assets of ${cash.format(assets)}. The gap uses bonds to represent all assets and ` +
    "Exhibit 5 to represent all liabilities, so it can differ from the gain or loss by class, even in sign."
  );
}

export function Headline(view: CompanyYear) {
  return (
    <Loaded answer={useEstimate(view)}>
      {({ company: { liabilities, gaps } }) => {
        const [estimate, gap] = [liabilities.at(0), gaps.at(0)];
        if (!estimate) return <Missing>{noFiling(view.year)}</Missing>;
        const working = gap && describeGap(gap, view.company.currency);
        const { curveSource } = estimate.provenance;
        const said = estimate.warnings.map(withoutFigures);
        const ofGap = gap?.warnings.filter((warning) => !said.includes(withoutFigures(warning))) ?? [];
        return (
          <>
            <Tiles tiles={headlineTiles(view, estimate, gap)} />
            <p class="about">
              {describeBasis(estimate.provenance)}
              {curveSource && (
                <>
                  {" "}
                  The curve is from <SourceLink source={curveSource} />.
                </>
              )}
            </p>
            {working && <p class="about">{working}</p>}
            <Warnings warnings={[...estimate.warnings, ...ofGap]} />
          </>
        );
      }}
    </Loaded>
  );
}

function valuedTypes([estimate]: readonly (Estimate | undefined)[], year: number): readonly TypeEstimate[] | string {
  return estimate?.byType?.length ? estimate.byType : (estimate?.unavailable?.message ?? noFiling(year));
}

export function CashFlows(view: CompanyYear) {
  function chart({ company }: { company: { liabilities: readonly Estimate[] } }): Chart | string {
    const types = valuedTypes(company.liabilities, view.year);
    if (typeof types === "string") return types;
    const series = types.map(({ type, cashFlows }): Series => ({
      name: words(type),
      mark: "bars",
      colour: RESERVE_TYPES.indexOf(type),
      points: (cashFlows ?? []).map(({ horizon, amount }) => ({ x: horizon, y: amount })),
    }));
    return {
      x: COUNT,
      xLabel: `Years after ${view.year}`,
      y: money(view.company.currency),
      stacked: true,
      level: 0,
      series,
    };
  }
  const about = "Benefits less premiums in each year ahead. The last year holds all that remains.";
  return <Figure title="Projected cash flows" about={about} answer={useEstimate(view)} chart={chart} />;
}

export function ReserveTypes(view: CompanyYear) {
  const cash = money(view.company.currency);
  const why = (row: TypeEstimate) => row.unavailable?.message;
  const columns: Column<TypeEstimate>[] = [
    { title: "Type", value: (row) => words(row.type) },
    { title: "Valued reserve", value: (row) => row.valuedReserve, unit: cash, minor: true },
    { title: "Value", value: (row) => row.value, unit: cash },
    { title: "Duration", value: (row) => row.duration, unit: YEARS, why },
  ];
  const about = "Each type of reserve is paid out according to its own decay profile.";
  return (
    <TableCard
      title="Reserves by type"
      about={about}
      answer={useEstimate(view)}
      columns={columns}
      rows={({ company }) => valuedTypes(company.liabilities, view.year)}
    />
  );
}

const KEY_TENORS = [1, 2, 5, 10, 20, 30];

export function KeyRates({ company, year }: CompanyYear) {
  const answer = useCompanyQuery(company, KEY_RATES, { year });
  function bars(name: string, colour: number, side: Side | undefined): Series {
    const why = side
      ? (side.unavailable?.message ?? "A reported duration has no cash flows to split.")
      : noFiling(year);
    const at = (tenor: number) => side?.keyRateDurations?.find((rate) => rate.tenor === tenor)?.duration ?? null;
    return {
      name,
      colour,
      mark: "bars",
      points: KEY_TENORS.map((tenor, x) => ({ x, y: at(tenor), why: `${name}: ${why}` })),
    };
  }
  return (
    <Figure
      title="Key-rate durations"
      about="Each side’s duration, split by the point of the curve that it depends on."
      answer={answer}
      chart={({ company: { assets, liabilities } }) => ({
        x: categories(KEY_TENORS.map((tenor) => `${tenor}y`)),
        xLabel: "Tenor",
        y: YEARS,
        level: 0,
        series: [bars("Assets", 1, assets.at(0)), bars("Liabilities", 0, liabilities.at(0))],
      })}
    />
  );
}
