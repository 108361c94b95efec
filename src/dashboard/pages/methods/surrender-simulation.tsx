import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { type Answer, useQuery } from "../../client/use-query.js";
import { Figure } from "../../charts/figure.js";
import { fan } from "../../charts/series.js";
import { counted, NUMBER, unitNamed, whole, words, YEAR } from "../../format.js";
import { useAddress } from "../../state/address.js";
import { fieldIn, type NumberField, textIn } from "../../state/assumptions.js";
import { AddressNumber, AddressSelect, type Option } from "../../ui/controls.js";
import { Loaded, Warnings } from "../../ui/notices.js";
import { InsurerSelect } from "./insurer-select.js";

const SIMULATION = graphql(`
  query Simulation($parameters: SurrenderParameters, $insurer: ID, $seed: Int, $output: String!, $asOf: Int) {
    surrenderSimulation(parameters: $parameters, insurer: $insurer, seed: $seed, asOf: $asOf) {
      keptPaths failedPaths moneyUnit warnings outputs { name unit description }
      rate10: series(name: "rate10") { ...Band }
      surrenderRate: series(name: "surrenderRate") { ...Band }
      impactBps: series(name: "impactBps") { ...Band }
      chosen: series(name: $output) { ...Band }
    }
  }
  fragment Band on PercentileBand { year p5 p25 p50 p75 p95 unavailable { message } }`);

type Data = ResultOf<typeof SIMULATION>;
type Run = Part<Data, "surrenderSimulation">;

const SHOWN = ["rate10", "surrenderRate", "impactBps"] as const;

const PENALTY: NumberField = {
  name: "penaltyPercent",
  label: "Penalty",
  scale: "Percent",
  default: 0.025,
  lowest: 0,
  highest: 0.99,
};
const YEARS: NumberField = {
  name: "years",
  label: "Years",
  unit: "years",
  default: 10,
  whole: true,
  lowest: 1,
  highest: 39,
};
const PATHS: NumberField = {
  name: "paths",
  label: "Paths",
  default: 80_000,
  whole: true,
  lowest: 1,
  highest: 2_000_000,
};
const SEED: NumberField = { name: "seed", label: "Seed", default: 1, whole: true, lowest: 0, highest: 2 ** 31 - 1 };

const MODELS: Option[] = [
  ["", "Follow rates"],
  ["CONSTANT", "Stay constant"],
  ["MVA", "Follow rates, with a value adjustment"],
];
const STRATEGIES: Option[] = [
  ["", "Constant weights"],
  ["DURATION_MATCHING", "Duration matching"],
];
const TITLES = new Map([
  ["rate10", "Ten-year rate"],
  ["impactBps", "Price impact"],
  ["assetsBeforeCash", "Assets before the year’s cash"],
]);
const outputTitle = (name: string) => TITLES.get(name) ?? words(name);

function Fan({ answer, run, name, bands }: { answer: Answer<Data>; run: Run; name: string; bands: Run["chosen"] }) {
  const output = run.outputs.find((each) => each.name === name);
  const y =
    output?.unit === "money"
      ? { ...NUMBER, label: run.moneyUnit, raw: run.moneyUnit }
      : unitNamed(output?.unit ?? null, "");
  const chart = () => ({ x: YEAR, xLabel: "Years from the start", y, series: fan(bands, 0) });
  return <Figure title={outputTitle(name)} about={output?.description} answer={answer} chart={chart} />;
}

export function Simulation() {
  const address = useAddress();
  const output = textIn(address, "output") ?? "capitalRatio";
  const parameters = {
    surrenderModel: textIn(address, "surrenderModel"),
    strategy: textIn(address, "strategy"),
    years: fieldIn(address, YEARS),
    paths: fieldIn(address, PATHS),
    penalty: fieldIn(address, PENALTY),
  };
  const answer = useQuery(SIMULATION, {
    parameters,
    output,
    insurer: textIn(address, "insurer"),
    seed: fieldIn(address, SEED),
  });
  const outputs = (answer.data?.surrenderSimulation.outputs ?? []).map(({ name }): Option => [name, outputTitle(name)]);
  return (
    <>
      <div class="controls">
        <InsurerSelect label="Calibrated to" none="The German market in 2015" />
        <AddressSelect label="Surrenders" name="surrenderModel" options={MODELS} />
        <AddressSelect label="Investment" name="strategy" options={STRATEGIES} />
        {[PENALTY, YEARS, PATHS, SEED].map((field) => (
          <AddressNumber key={field.name} field={field} />
        ))}
        <AddressSelect label="Last chart" name="output" value={output} options={outputs} />
      </div>
      <Loaded answer={answer} height={700}>
        {({ surrenderSimulation: run }) => (
          <>
            <p class="about">
              {counted(run.keptPaths, "path")} kept. On {run.failedPaths === 0 ? "none" : whole(run.failedPaths)} of
              them does the insurer fail to raise the cash that it needs.
            </p>
            <Warnings warnings={run.warnings} />
            <div class="columns">
              {SHOWN.map((name) => (
                <Fan answer={answer} run={run} name={name} bands={run[name]} />
              ))}
              <Fan answer={answer} run={run} name={output} bands={run.chosen} />
            </div>
          </>
        )}
      </Loaded>
    </>
  );
}
