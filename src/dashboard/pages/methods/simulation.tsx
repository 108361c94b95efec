import { PERCENTILES, type Percentiles } from "../../client/types.js";
import { type Answer, useQuery } from "../../client/use-query.js";
import { Figure } from "../../charts/figure.js";
import { fan } from "../../charts/series.js";
import { counted, NUMBER, unitOf, whole, words, YEAR } from "../../format.js";
import { useAddress } from "../../state/address.js";
import { numberIn, textIn } from "../../state/assumptions.js";
import { AddressInput, AddressSelect, type Option } from "../../ui/controls.js";
import { Loaded, Warnings } from "../../ui/notices.js";
import { InsurerSelect } from "./insurer-select.js";

const SHOWN = ["rate10", "surrenderRate", "impactBps"];

const SIMULATION = `query Simulation($parameters: SurrenderParameters, $insurer: ID, $seed: Int, $output: String!, $asOf: Int) {
  surrenderSimulation(parameters: $parameters, insurer: $insurer, seed: $seed, asOf: $asOf) {
    keptPaths failedPaths moneyUnit warnings outputs { name unit description }
    ${SHOWN.map((name) => `${name}: series(name: "${name}") { ${PERCENTILES} }`).join(" ")}
    chosen: series(name: $output) { ${PERCENTILES} }
  }
}`;

interface Output {
  readonly name: string;
  readonly unit: string;
  readonly description: string;
}

interface Run {
  readonly keptPaths: number;
  readonly failedPaths: number;
  readonly moneyUnit: string;
  readonly warnings: readonly string[];
  readonly outputs: readonly Output[];
}

type Data = { readonly surrenderSimulation: Run & Record<string, readonly Percentiles[]> };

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
]);
const titleOf = (name: string) => TITLES.get(name) ?? words(name);

function Fan({ answer, run, name, field }: { answer: Answer<Data>; run: Run; name: string; field: string }) {
  const output = run.outputs.find((each) => each.name === name);
  const y =
    output?.unit === "money"
      ? { ...NUMBER, label: run.moneyUnit, raw: run.moneyUnit }
      : unitOf(output?.unit ?? null, "");
  const chart = ({ surrenderSimulation }: Data) => ({
    x: YEAR,
    xLabel: "Years from the start",
    y,
    series: fan(surrenderSimulation[field], 0),
  });
  return <Figure title={titleOf(name)} about={output?.description} answer={answer} chart={chart} />;
}

export function Simulation() {
  const address = useAddress();
  const output = textIn(address, "output") ?? "capitalRatio";
  const parameters = {
    surrenderModel: textIn(address, "surrenderModel"),
    strategy: textIn(address, "strategy"),
    years: numberIn(address, "years"),
    paths: numberIn(address, "paths"),
    penalty: numberIn(address, "penaltyPercent", 100),
  };
  const answer = useQuery<Data>(SIMULATION, {
    parameters,
    output,
    insurer: textIn(address, "insurer"),
    seed: numberIn(address, "seed"),
  });
  const outputs = (answer.data?.surrenderSimulation.outputs ?? []).map(({ name }): Option => [name, titleOf(name)]);
  return (
    <>
      <div class="controls">
        <InsurerSelect label="Calibrated to" none="The German market in 2015" />
        <AddressSelect label="Surrenders" name="surrenderModel" options={MODELS} />
        <AddressSelect label="Investment" name="strategy" options={STRATEGIES} />
        <AddressInput label="Penalty (%)" name="penaltyPercent" placeholder="2.5" />
        <AddressInput label="Years" name="years" placeholder="10" />
        <AddressInput label="Paths" name="paths" placeholder="80000" />
        <AddressInput label="Seed" name="seed" placeholder="1" />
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
                <Fan answer={answer} run={run} name={name} field={name} />
              ))}
              <Fan answer={answer} run={run} name={output} field="chosen" />
            </div>
          </>
        )}
      </Loaded>
    </>
  );
}
