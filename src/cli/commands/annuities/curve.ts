import { count, percent } from "../../../math/format.js";
import { annuityCurveAdvice } from "../../../methods/annuities/curve-advice.js";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { Refusal } from "../../../runtime/refusal.js";
import { chooseInsurer } from "../../choose-insurers.js";
import { annuityCommand, type AnnuityFlags } from "./flags.js";
import { type Client, withClient } from "../../client.js";
import { date } from "../../flags.js";
import { fixed, formatTable, money } from "../../table.js";
import { note, print, printJson } from "../../terminal.js";

const DATES = graphql(`
  query CurveDates($id: ID!, $market: Boolean!, $to: Date, $annuityCurve: String, $asOf: Int) {
    insurer(id: $id, asOf: $asOf) @skip(if: $market) { annuityCurves(to: $to, annuityCurve: $annuityCurve) { date } }
    marketAnnuityCurves(to: $to, annuityCurve: $annuityCurve, asOf: $asOf) @include(if: $market) { date }
    yieldCurves(asOf: $asOf) { name insurerCount }
  }`);

const DETAILS = graphql(`
  query Curve(
    $id: ID!, $market: Boolean!, $date: Date, $annuityCurve: String, $asOf: Int, $horizons: [Float!],
    $treasuryCurve: String, $quotes: Boolean!
  ) {
    insurer(id: $id, asOf: $asOf) @skip(if: $market) {
      annuityCurves(from: $date, to: $date, annuityCurve: $annuityCurve) { ...Curve }
    }
    marketAnnuityCurves(from: $date, to: $date, annuityCurve: $annuityCurve, asOf: $asOf) @include(if: $market) { ...Curve }
  }
  fragment Curve on AnnuityCurve {
    name insurerId date quoteCount pricingError insurerCount weighting mortality unavailable { reason message }
    points(horizons: $horizons, treasuryCurve: $treasuryCurve) {
      horizon zeroRate standardError forwardRate treasuryRate spread spreadUnavailable { reason message }
    }
    quotes {
      product sex age certainYears deferralYears increase secondSex secondAge survivorShare premium monthlyIncome
      rateOfReturn pricingError flag moneysWorth(treasuryCurve: $treasuryCurve) @include(if: $quotes)
    }
  }`);

type Curve = Part<ResultOf<typeof DETAILS>, "marketAnnuityCurves">;
type Point = Part<Curve, "points">;
type Quote = Part<Curve, "quotes">;

interface Flags extends AnnuityFlags {
  readonly date?: string;
  readonly quotes?: boolean;
}

const curvesIn = <Fields>(data: { insurer?: { annuityCurves: Fields[] } | null; marketAnnuityCurves?: Fields[] }) =>
  data.insurer?.annuityCurves ?? data.marketAnnuityCurves ?? [];

/** The last curve on or before `--date`. */
async function findCurve(client: Client, id: string | null, flags: Flags): Promise<Curve> {
  const { annuityCurve, asOf, horizons, treasuryCurve, quotes = false } = flags;
  const whose = { id: id ?? "", market: id === null, annuityCurve, asOf };
  const listed = await client.request(DATES, { ...whose, to: flags.date });
  const last = curvesIn(listed).at(-1)?.date;
  if (!last) {
    throw new Refusal(
      `${id ?? "The market"} has no annuity curve${flags.date ? ` on or before ${flags.date}` : ""}. ` +
        annuityCurveAdvice(listed.yieldCurves, "--annuity-curve"),
    );
  }
  return curvesIn(await client.request(DETAILS, { ...whose, date: last, horizons, treasuryCurve, quotes }))[0];
}

function heading({
  name,
  insurerId,
  date,
  quoteCount,
  pricingError,
  insurerCount,
  weighting,
  mortality,
}: Curve): string {
  return [
    `Annuity curve of ${insurerId ?? "the market"} on ${date} (${name}), continuously compounded`,
    weighting &&
      `Mean of ${count(insurerCount ?? 0, "insurer")}; weights: ${weighting.toLowerCase().replace("_", " ")}`,
    quoteCount > 0 && `Fitted to ${count(quoteCount, "quote")}; pricing error ${percent(pricingError, 2) ?? "unknown"}`,
    mortality && `Mortality: ${mortality}`,
  ]
    .filter(Boolean)
    .join("\n");
}

function pointsTable(points: readonly Point[]): string {
  return formatTable(points, [
    { title: "years", cell: ({ horizon }) => horizon },
    { title: "zero rate", cell: ({ zeroRate }) => percent(zeroRate, 3) },
    { title: "std error", cell: ({ standardError }) => percent(standardError, 3) },
    { title: "forward", cell: ({ forwardRate }) => percent(forwardRate, 3) },
    { title: "Treasury", cell: ({ treasuryRate }) => percent(treasuryRate, 3) },
    { title: "spread", cell: ({ spread }) => percent(spread, 3) },
  ]);
}

function buyers({ product, sex, age, secondSex, secondAge, survivorShare }: Quote): string | null {
  if (product === "PERIOD_CERTAIN") return null;
  return `${sex} ${age}${product === "JOINT" ? `, ${secondSex} ${secondAge}, ${percent(survivorShare ?? 1, 0)}` : ""}`;
}

function quotesTable(quotes: readonly Quote[]): string {
  return formatTable(quotes, [
    { title: "product", cell: ({ product }) => product, text: true },
    { title: "buyers", cell: buyers, text: true },
    { title: "certain", cell: ({ certainYears }) => Number(certainYears.toFixed(2)) },
    { title: "deferral", cell: ({ deferralYears }) => Number(deferralYears.toFixed(2)) },
    { title: "increase", cell: ({ increase }) => percent(increase) },
    { title: "premium", cell: ({ premium }) => money(premium) },
    { title: "income", cell: ({ monthlyIncome }) => fixed(monthlyIncome) },
    { title: "return", cell: ({ rateOfReturn }) => percent(rateOfReturn, 2) },
    { title: "error", cell: ({ pricingError }) => percent(pricingError, 2) },
    { title: "money's worth", cell: ({ moneysWorth }) => fixed(moneysWorth, 3) },
    { title: "left out", cell: ({ flag }) => flag ?? "", text: true },
  ]);
}

function printCurve(curve: Curve, withQuotes: boolean): void {
  const { points, quotes, unavailable } = curve;
  print(heading(curve));
  if (points.length > 0) print(`\n${pointsTable(points)}`);
  if (withQuotes && quotes.length > 0) print(`\n${quotesTable(quotes)}`);
  const why = unavailable ?? points.at(0)?.spreadUnavailable;
  if (why) print(`\n${why.reason}: ${why.message}`);
  const leftOut = quotes.filter(({ flag }) => flag !== null).length;
  if (leftOut > 0 && !withQuotes) note(`warning: the fit leaves out ${count(leftOut, "quote")}; --quotes shows which.`);
}

export const annuityCurveCommand = annuityCommand("annuity-curve", "print the curve that annuity quotes imply")
  .option("--date <date>", "use the last curve on or before this date (default: the latest)", date)
  .option("--quotes", "also list the insurer's quotes")
  .action((insurer: string | undefined, flags: Flags) =>
    withClient(flags, async (client) => {
      const curve = await findCurve(client, await chooseInsurer(client, insurer, flags.asOf), flags);
      if (flags.json) printJson(curve);
      else printCurve(curve, flags.quotes ?? false);
    }),
  );
