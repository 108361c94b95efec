import { basisPoints, shareInWords } from "../../../../requests/exposure-words.js";
import { graphql, type Part, type ResultOf } from "../../../../requests/graphql.js";
import { money } from "../../../format.js";
import { Card, DataLinks, Facts, type Tile, Tiles } from "../../../ui/card.js";
import { Loaded, Warnings } from "../../../ui/notices.js";
import { useCompanyQuery } from "../company.js";
import type { ExposureView } from "./request.js";
import { useExposureSettings } from "./settings.js";

const RUN = graphql(`
  query Run($id: ID!, $group: String, $isGroup: Boolean!, $year: Int!, $assumptions: Assumptions, $asOf: Int) {
    insurer(id: $id, asOf: $asOf) @skip(if: $isGroup) { ...Run }
    portfolio(group: $group, asOf: $asOf) @include(if: $isGroup) { ...Run }
  }
  fragment Run on Book {
    criticalRates(from: $year, to: $year, assumptions: $assumptions) {
      criticalShock buffer underwater warnings unavailable { message } unavailableFields { field message }
    }
  }`);

type Run = Part<ResultOf<typeof RUN>, "portfolio.criticalRates">;

function runTiles(run: Run | undefined, currency: string): Tile[] {
  const { criticalShock = null, buffer = null } = run ?? {};
  const why =
    run?.unavailable?.message ?? run?.unavailableFields.find(({ field }) => field === "criticalShock")?.message;
  const size = criticalShock === null ? null : basisPoints(Number(criticalShock.toFixed(4)));
  const shock = run?.underwater
    ? { value: "Passed", note: `The buffer is already gone${size ? `; a fall of ${size} would restore it` : ""}.` }
    : {
        value: size && `+${size}`,
        note: size ? "the sudden rise that uses up the buffer, after which it pays to surrender first" : why,
      };
  return [
    { label: "Critical shock", ...shock },
    {
      label: "Buffer against a run",
      value: buffer === null ? null : money(currency).format(buffer),
      note: buffer === null ? why : "assets at market value, less cash values and other liabilities",
    },
  ];
}

export function Withdrawals({ company, year, exposure: { withdrawals } }: ExposureView) {
  const { assumptions, model } = useExposureSettings();
  const answer = useCompanyQuery(company, RUN, { year, assumptions });
  const cash = money(company.currency);
  const share = (value: number | null | undefined) => typeof value === "number" && shareInWords(value);
  const title = "Who can withdraw";
  const unmoved = Object.values(model).some((value) => value !== undefined)
    ? " The critical shock does not follow the assumptions that you gave above."
    : "";
  return (
    <Card
      title={title}
      about={`The shares are of the annuities that can be withdrawn, as Note 32 of the statement gives them.${unmoved}`}
      footer={<DataLinks title={title} answer={answer} />}
    >
      <Loaded answer={answer}>
        {({ company: { criticalRates } }) => <Tiles tiles={runTiles(criticalRates.at(0), company.currency)} />}
      </Loaded>
      <div class="figures">
        <Facts
          facts={[
            [
              "Cash value that can be claimed",
              typeof withdrawals?.surrenderValue === "number" ? cash.format(withdrawals.surrenderValue) : "Not filed",
            ],
            ["Deferred annuities", withdrawals && cash.format(withdrawals.deferredReserve)],
            ["Free to leave at book value", share(withdrawals?.free) || "Not filed"],
            ["With a surrender charge of 5% or more", share(withdrawals?.withCharge)],
            ["With a market value adjustment", share(withdrawals?.withAdjustment)],
            ["Leaving a surrender charge each year", share(withdrawals?.protectionEnding)],
          ]}
        />
      </div>
      <Warnings warnings={answer.data?.company.criticalRates.at(0)?.warnings ?? []} />
    </Card>
  );
}
