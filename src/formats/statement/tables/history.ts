import { grouped } from "../../../math/format.js";
import { type Context, UnusablePart, type PrintedFigures, type Findings } from "../findings.js";
import { readTable } from "../read-table.js";
import { table } from "../table.js";

/** The columns are captioned with their years, so the declaration depends on the statement's. */
const history = (year: number) =>
  table({
    title: "Five-Year Historical Data",
    part: "history",
    search: { at: 0 },
    first: /^(ordinarywholelife|totaladmittedassetsexcl|totaladjustedcapital)/,
    last: "affiliates",
    columns: Object.fromEntries(
      [0, 1, 2, 3, 4].map((ago) => [
        year - ago,
        { position: ago + 1, caption: new RegExp(`${year - ago}`), title: ago ? `${year - ago}` : undefined },
      ]),
    ),
    lines: {
      assetsBook: /^totaladmittedassetsexcl/,
      liabilitiesBook: /^totalliabilitiesexcl/,
      lifeReserve: /^aggregatelifereserves/,
      healthReserve: /^aggregate(ah|aandh|accident\w*)reserves/,
      depositContracts: /^deposittypecontract/,
      assetValuationReserve: /^assetvaluationreserve/,
      // A mutual has no capital stock.
      capital: { caption: /^capital(page|$)/, blankIsZero: true },
      surplusFunds: /^surplus(page|$)/,
      adjustedCapital: /^totaladjustedcapital/,
      controlLevelCapital: /^authorizedcontrollevel/,
      // Some fonts give no letters for the "ffi" of "affiliated".
      affiliatedBonds: /^af{0,2}i?liatedbonds/,
      affiliatedCommonStocks: /^af{0,2}i?liatedcommonstock/,
      affiliates: { caption: /^total(of)?(above|lines)/, after: "affiliatedCommonStocks" },
    },
    checks: [{ what: "the total invested in affiliates", total: "affiliates", from: "affiliatedBonds" }],
  });

const OWN_FIGURES = ["adjustedCapital", "controlLevelCapital", "affiliatedCommonStocks"] as const;

export async function readHistory(context: Context): Promise<Findings> {
  const { year, figures } = context;
  const { columns, column } = await readTable(context, history(year));
  const current = column(`${year}`);
  const [assets, filed] = [current.get("assetsBook")?.value, figures.assetsBook?.value];
  if (assets && filed && Math.abs(assets - filed) > 0.001 * filed) {
    throw new UnusablePart(`it has assets of ${grouped(assets)}, but the balance sheet has ${grouped(filed)}`);
  }
  const earlier = new Map<number, PrintedFigures>();
  for (const [past, own] of columns) {
    // A column is blank for a year before the company began.
    if (own === current || !(own.get("assetsBook")?.value || own.get("adjustedCapital")?.value)) continue;
    earlier.set(Number(past), {
      ...own.figures("assetsBook", "liabilitiesBook", "lifeReserve", "healthReserve", "depositContracts"),
      ...own.figures("assetValuationReserve", ...OWN_FIGURES),
      surplus: own.get("capital", "surplusFunds"),
    });
  }
  return { figures: current.figures(...OWN_FIGURES), earlier };
}
