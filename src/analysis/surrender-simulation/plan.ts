import { checkOverrides, checkPath, withOverrides } from "../../methods/surrender-simulation/checks.js";
import { DEFAULTS } from "../../methods/surrender-simulation/defaults.js";
import type { SurrenderParameters } from "../../methods/surrender-simulation/parameters.js";
import type { Scenario, Simulation } from "../../methods/surrender-simulation/simulate.js";
import { Refusal } from "../../runtime/refusal.js";
import type { Snapshot } from "../snapshot.js";
import type { Finding, StoredInputs } from "./findings.js";
import { storedInputs } from "./stored-insurer.js";

export const DEFAULT_SEED = 1;

interface SimulationRequest {
  readonly parameters?: object | null;
  readonly path?: object | null;
  readonly insurer?: string | null;
  readonly seed?: number | null;
}

/** A checked request, with all that it reads from the store. */
export interface Plan {
  readonly scenario: Scenario;
  readonly revision: number;
  readonly insurerId: string | null;
  /** The parameters that the caller named. */
  readonly given: Partial<SurrenderParameters>;
  readonly stored: StoredInputs;
}

export async function planSimulation(snapshot: Snapshot, request: SimulationRequest): Promise<Plan> {
  const given = checkOverrides(request.parameters ?? {});
  const model = withOverrides(given);
  const insurerId = request.insurer ?? null;
  const stored =
    insurerId === null ? { findings: [], assets: null } : await storedInputs(snapshot, insurerId, model, given);
  const parameters = withOverrides(Object.fromEntries(stored.findings.map(({ name, value }) => [name, value])), model);
  const path = request.path ? checkPath(request.path, parameters) : null;
  const scenario = { parameters, seed: request.seed ?? DEFAULT_SEED, path };
  return { scenario, revision: snapshot.revision, insurerId, given, stored };
}

/** These decide which paths of the short rate are drawn and kept. */
const PATH_PARAMETERS = ["years", "paths", "tailShare", "r0", "kappa", "theta", "sigma"] as const;

/** Changes to the parameters as they were run, so that whatever met a target stays as it was solved. */
export function planCounterfactual(base: Plan, asRun: SurrenderParameters, overrides: object): Plan {
  const changes = checkOverrides(overrides);
  const moved = PATH_PARAMETERS.filter((name) => name in changes && changes[name] !== asRun[name]);
  if (moved.length > 0) {
    throw new Refusal(`A counterfactual runs on the same paths, so it cannot change ${moved.join(" or ")}.`);
  }
  const parameters = withOverrides(changes, asRun);
  const { seed, path } = base.scenario;
  const scenario = { parameters, seed, path: path ? checkPath(path, parameters) : null };
  return { ...base, scenario, given: { ...base.given, ...changes } };
}

export const INPUT_SOURCES = {
  GIVEN: "The caller gave it.",
  STORED: "From the insurer's stored figures.",
  SOLVED: "Adjusted to meet a target.",
  DEFAULT: "The default, which describes the German market in 2015.",
} as const;

interface UsedInput extends Omit<Finding, "note"> {
  readonly source: keyof typeof INPUT_SOURCES;
  readonly note?: string;
}

/** Every parameter, as it was run, and where it came from. */
export function usedInputs({ given, stored }: Plan, { parameters }: Simulation): UsedInput[] {
  return (Object.keys(DEFAULTS) as Finding["name"][]).map((name) => {
    const found = name in given ? undefined : stored.findings.find((finding) => finding.name === name);
    const asked = given[name] ?? found?.value ?? DEFAULTS[name];
    // A target that has been met is no longer among the parameters as run.
    const value = parameters[name] ?? asked;
    const origin = name in given ? "GIVEN" : found?.value === undefined ? "DEFAULT" : "STORED";
    return { ...found, name, value, source: JSON.stringify(value) === JSON.stringify(asked) ? origin : "SOLVED" };
  });
}

/** These say how to run the model, and describe no market. */
const SETTINGS: readonly Finding["name"][] = ["years", "paths", "tailShare", "surrenderModel", "strategy"];

/** The parameters that still describe the German market of 2015. Meeting a target moves one number of a list, not its shape. */
export function germanInputs(plan: Plan, simulation: Simulation): string[] {
  return usedInputs(plan, simulation)
    .filter(({ name, source }) => source === "DEFAULT" || (source === "SOLVED" && !(name in plan.given)))
    .filter(({ name, value }) => value !== null && !SETTINGS.includes(name))
    .map(({ name }) => name);
}
