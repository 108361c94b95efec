import { indexRanges } from "../../math/chunked.js";
import { count } from "../../math/format.js";
import { POOLED, type Replicate, strataOf, type StrataSpec } from "../../methods/mass-lapse/bootstrap.js";
import { between } from "../../methods/ranges.js";
import { decilesOf, exceedancesOf, type TailSample } from "../../methods/mass-lapse/sample.js";
import { type RowGroup, rowGroups } from "../../methods/mass-lapse/summaries.js";
import { unavailable } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { runEach } from "../../runtime/run-each.js";
import type { Snapshot } from "../snapshot.js";
import { numericCells } from "./summaries.js";
import { cachedFor, type LapseTail, massLapse, type TailChoice } from "./tail.js";
import { drawTask, intervalTask, type ModelInput } from "./tasks.js";

export const DEFAULT_DRAWS = 1000;
export const DRAW_LIMITS = { fewest: 20, most: 10_000, timesRows: 200_000_000 };
export const STRATA_COVARIATES = ["lapseSize", "shareIssued", "shareTerm"];
export const MOST_COVARIATES = 10;

const DRAWS_PER_TASK = 50;

export interface BootstrapChoice extends TailChoice {
  readonly draws?: number | null;
  readonly seed?: number | null;
  readonly strata?: "POOLED" | "PAPER" | null;
  readonly strataCovariates?: readonly string[] | null;
  /** The covariates whose deciles get intervals too. */
  readonly deciles?: readonly string[] | null;
}

/** Everything that a bootstrap needs, checked. */
export async function planBootstrap(snapshot: Snapshot, choice: BootstrapChoice) {
  const draws = between("draws", choice.draws ?? DEFAULT_DRAWS, DRAW_LIMITS.fewest, DRAW_LIMITS.most);
  const tail = await massLapse(snapshot, choice);
  const { keys, sample } = tail.panel;
  between("draws × rows", draws * keys.length, 0, DRAW_LIMITS.timesRows);
  const isPaper = choice.strata === "PAPER";
  if (!isPaper && choice.strataCovariates) throw new Refusal("strataCovariates needs strata: PAPER.");

  const deciles = await loadCovariates(tail, "deciles", choice.deciles ?? []);
  const byDecile = await loadCovariates(
    tail,
    "strataCovariates",
    isPaper ? (choice.strataCovariates ?? STRATA_COVARIATES) : [],
  );
  const years = keys.map((key) => key.year);
  const stratified: TailSample = { ...sample, variables: new Map([...sample.variables, ["year", years], ...byDecile]) };
  return {
    tail,
    draws,
    seed: choice.seed ?? 1,
    sample: stratified,
    strata: isPaper ? { byValue: ["year"], byDecile: [...byDecile.keys()] } : POOLED,
    years: rowGroups(years),
    deciles: [...deciles].flatMap(([covariate, cells]) =>
      rowGroups(decilesOf(cells)).map((group) => ({ covariate, ...group })),
    ),
  };
}

async function loadCovariates(tail: LapseTail, argument: string, names: readonly string[]) {
  between(`The number of ${argument}`, names.length, 0, MOST_COVARIATES);
  return new Map(await Promise.all(names.map(async (name) => [name, await numericCells(tail, name)] as const)));
}

type Plan = Awaited<ReturnType<typeof planBootstrap>>;

/** Bootstrap intervals of a tail model's figures. A seed gives one result on any number of threads. */
export async function lapseBootstrap(snapshot: Snapshot, choice: BootstrapChoice) {
  const plan = await planBootstrap(snapshot, choice);
  const { tail, draws, seed, sample, strata } = plan;
  const none = {
    choice,
    draws,
    seed,
    failedDraws: 0,
    strataCount: 0,
    aloneInStratum: 0,
    rows: [],
    years: [],
    deciles: [],
  };
  if (tail.threshold === null || tail.unavailable) return { ...none, warnings: [], unavailable: tail.unavailable };

  const model = { sample, threshold: tail.threshold, terms: tail.askedTerms };
  const members = strataOf(exceedancesOf(sample, tail.threshold), strata);
  const inputs = [model.threshold, model.terms, members, draws, seed];
  const replicates = await cachedFor(tail, "lapse-replicates", inputs, () => drawAll(model, strata, plan));
  const counts = {
    failedDraws: draws - replicates.length,
    strataCount: members.length,
    aloneInStratum: members.filter((stratum) => stratum.length === 1).length,
  };
  const outline = { ...none, ...counts, warnings: warningsOf(counts, draws, tail.exceedances) };
  if (replicates.length < 2) {
    return {
      ...outline,
      unavailable: unavailable(
        "NO_MAXIMUM",
        "Almost none of the bootstrap's fits converged. Use fewer terms or a lower threshold.",
      ),
    };
  }
  const key = [inputs, tail.level, tail.shock, tail.isRate, tail.panel.keys, plan.deciles];
  const intervals = await cachedFor(tail, "lapse-intervals", key, () => intervalsOf(model, replicates, plan));
  return { ...outline, ...intervals, unavailable: null };
}

export type LapseBootstrap = Awaited<ReturnType<typeof lapseBootstrap>>;

async function drawAll(model: ModelInput, strata: StrataSpec, { draws, seed }: Plan) {
  const shares = indexRanges(draws, DRAWS_PER_TASK).map(({ from, to }) => ({
    ...model,
    draws: { strata, seed, first: from, count: to - from },
  }));
  return (await runEach(drawTask, shares, "refitting")).flat();
}

async function intervalsOf(model: ModelInput, replicates: readonly Replicate[], plan: Plan) {
  const { level, shock, isRate, panel } = plan.tail;
  const inputOf = (withRows: boolean) => (group: RowGroup) => ({
    ...model,
    replicates,
    figures: { level, shock, isRate },
    group,
    withRows,
  });
  const inputs = [...plan.years.map(inputOf(true)), ...plan.deciles.map(inputOf(false))];
  const results = await runEach(intervalTask, inputs, "computing intervals");
  const rows = plan.years
    .flatMap((year, i) => year.rows.map((row, j) => ({ row, intervals: results[i].rows[j] })))
    .sort((a, b) => a.row - b.row);
  return {
    rows: rows.map(({ row, intervals }) => ({ ...panel.keys[row], ...intervals })),
    years: plan.years.map(({ key }, i) => ({ year: key, ...results[i].median })),
    deciles: plan.deciles.map(({ covariate, key }, i) => ({
      covariate,
      decile: key,
      ...results[plan.years.length + i].median,
    })),
  };
}

function warningsOf(
  counts: { failedDraws: number; aloneInStratum: number },
  draws: number,
  exceedances: number,
): string[] {
  const { failedDraws, aloneInStratum } = counts;
  const alone = `${count(aloneInStratum, "exceedance")} of ${exceedances} have a stratum to themselves and never change`;
  return [
    failedDraws > 0 && `${count(failedDraws, "refit")} of ${draws} failed and are left out.`,
    aloneInStratum > exceedances / 10 && `${alone}, so the intervals are too narrow. POOLED strata avoid this.`,
  ].filter((warning) => typeof warning === "string");
}
