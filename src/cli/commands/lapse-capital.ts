import { Option } from "commander";
import { percent } from "../../math/format.js";
import { graphql, type Part, type ResultOf } from "../../requests/graphql.js";
import { chooseInsurers } from "../choose-insurers.js";
import { withClient } from "../client.js";
import { choice, command, date, integer, list, number } from "../flags.js";
import { fixed, money } from "../table.js";
import { print, printJson } from "../terminal.js";
import { type ModelFlags, modelIn, withModel } from "./mass-lapse/model-flags.js";
import { printOutcome, printSection } from "./mass-lapse/print-tail.js";

const QUERY = graphql(`
  query LapseCapital(
    $sumInsured: Float, $term: Int, $age: Int, $pricingRate: Float, $lapseRates: [Float!],
    $pricingMortality: [Float!], $bestEstimateMortality: [Float!], $curve: String, $curveDate: Date,
    $spotRates: [Float!], $newPolicies: Float, $policies: [Float!], $massShock: Float, $massMode: MassLapseMode,
    $upShock: Float, $downShock: Float, $downLimit: Float, $asOf: Int, $pricingTables: [String!],
    $bestEstimateTables: [String!], $massShockFrom: FittedShock
  ) {
    lapseCapital(
      sumInsured: $sumInsured, term: $term, age: $age, pricingRate: $pricingRate, lapseRates: $lapseRates,
      pricingMortality: $pricingMortality, bestEstimateMortality: $bestEstimateMortality, curve: $curve,
      curveDate: $curveDate, spotRates: $spotRates, newPolicies: $newPolicies, policies: $policies,
      massShock: $massShock, massMode: $massMode, upShock: $upShock, downShock: $downShock, downLimit: $downLimit,
      asOf: $asOf, pricingTables: $pricingTables, bestEstimateTables: $bestEstimateTables,
      massShockFrom: $massShockFrom
    ) {
      capital binding charges { mass up down } massShock premium curveDate warnings unavailable { reason message }
      cohorts { duration policies provision provisionChange { mass up down } }
    }
  }`);

type Result = Part<ResultOf<typeof QUERY>, "lapseCapital">;

interface CapitalFlags extends ModelFlags {
  readonly pricingTable?: string[];
  readonly bestEstimateTable?: string[];
  readonly fitted?: boolean;
  readonly insurer?: string;
  readonly year?: number;
}

const numbers = (text: string) => text.split(",").map(number);

/** Any flag of the tail model asks for a fitted shock. */
function fittedShockIn(flags: CapitalFlags) {
  const { terms, ...rest } = { ...modelIn(flags), insurer: flags.insurer, year: flags.year };
  const isAsked = flags.fitted || Object.values({ ...terms, ...rest }).some((value) => value !== undefined);
  return isAsked ? { terms, ...rest } : undefined;
}

function printCapital(result: Result): void {
  const { charges, cohorts, binding, curveDate } = result;
  printOutcome(result);
  if (!charges || !cohorts) return;
  print(`Lapse capital ${money(result.capital)}${binding ? `, set by the ${binding} shock` : ""}`);
  print(
    `Mass lapse of ${percent(result.massShock, 2)}: ${money(charges.mass)}; up: ${money(charges.up)}; down: ${money(charges.down)}`,
  );
  print(`Yearly premium ${fixed(result.premium)}${curveDate ? `; curve of ${curveDate}` : ""}`);
  printSection("The provision of one policy, and its change under each shock", cohorts, [
    { title: "duration", cell: (cohort) => cohort.duration },
    { title: "policies", cell: (cohort) => money(cohort.policies) },
    { title: "provision", cell: (cohort) => fixed(cohort.provision) },
    { title: "mass", cell: (cohort) => fixed(cohort.provisionChange.mass) },
    { title: "up", cell: (cohort) => fixed(cohort.provisionChange.up) },
    { title: "down", cell: (cohort) => fixed(cohort.provisionChange.down) },
  ]);
}

const policyCommand = command("lapse-capital", "print the capital that term policies need against lapses")
  .option("--sum-insured <amount>", "insure each policy for this amount (default: 150000)", number)
  .option("--term <years>", "run each policy for this long (default: one year for each lapse rate)", integer)
  .option("--age <years>", "issue the policies at this age (default: 40)", integer)
  .option("--pricing-rate <fraction>", "price at this annually compounded rate (default: 0.0125)", number)
  .option(
    "--lapse-rates <list>",
    "use these lapse rates by policy year, as fractions with commas between (default: the published example's)",
    numbers,
  )
  .option(
    "--pricing-table <name>",
    "price on this stored mortality table, or repeat to average several (default: DAV2008T-1-M and -F)",
    list,
  )
  .option("--pricing-mortality <list>", "price on these death probabilities by policy year instead", numbers)
  .option(
    "--best-estimate-table <name>",
    "expect deaths as in this stored table, or repeat to average several (default: DAV2008T-2-M and -F)",
    list,
  )
  .option("--best-estimate-mortality <list>", "expect these death probabilities by policy year instead", numbers)
  .option("--curve <name>", "discount on this stored curve (default: EIOPA-EUR)")
  .option("--curve-date <date>", "use the curve of this date (default: the latest)", date)
  .option("--spot-rates <list>", "discount at these annually compounded rates for 1, 2, … years instead", numbers)
  .option("--new-policies <count>", "sell this many policies each year (default: 6500)", number)
  .option("--policies <list>", "give the policies in force by years since issue instead", numbers)
  .option("--mass-shock <fraction>", "let this share of policies go in a mass lapse (default: 0.4)", number)
  .addOption(
    choice("--mass-mode <mode>", "let the mass lapse replace next year's lapse rate, or happen at once on top of it", [
      "REPLACE",
      "INSTANT",
    ]),
  )
  .option("--up-shock <fraction>", "raise lapse rates by this share in the up shock (default: 0.5)", number)
  .option("--down-shock <fraction>", "lower lapse rates by this share in the down shock (default: 0.5)", number)
  .option("--down-limit <fraction>", "lower no lapse rate by more than this (default: 0.2)", number)
  .addOption(
    new Option("--fitted", "take the mass shock from mass-lapse; any flag of that model turns this on").conflicts(
      "massShock",
    ),
  )
  .option("--insurer <id>", "take the fitted shock of this insurer (default: the median)")
  .option("--year <year>", "take the fitted shock of this year (default: the latest)", integer);

export const lapseCapitalCommand = withModel(policyCommand).action((flags: CapitalFlags) =>
  withClient(flags, async (client) => {
    const massShockFrom = fittedShockIn(flags);
    if (massShockFrom) await chooseInsurers(client, undefined, flags.asOf);
    const { lapseCapital } = await client.request(QUERY, {
      // Most arguments have a flag of their own name.
      ...flags,
      pricingTables: flags.pricingTable,
      bestEstimateTables: flags.bestEstimateTable,
      massShockFrom,
    });
    return flags.json ? printJson(lapseCapital) : printCapital(lapseCapital);
  }),
);
