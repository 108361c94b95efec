import type { Given } from "../assumption.js";
import type { Figures } from "../balance-sheet/figures.js";
import { between } from "../ranges.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import { EXPOSURE_ASSUMPTIONS, type EXPOSURE_MODEL } from "./assumption-table.js";

export type AssumptionName = keyof typeof EXPOSURE_ASSUMPTIONS;

export const ASSUMPTION_NAMES = Object.keys(EXPOSURE_ASSUMPTIONS) as AssumptionName[];

export type Model = Readonly<Record<AssumptionName, number>> & { readonly dynamicSurrenders: boolean };

export type ExposureModel = Given<typeof EXPOSURE_MODEL>;

/** Who set an assumption. The caller wins over a figure that was imported for the insurer and year. */
export type AssumptionOrigin = "CALLER" | "IMPORTED" | "DEFAULT";

export interface ChosenModel {
  readonly values: Model;
  readonly origins: Readonly<Record<AssumptionName, AssumptionOrigin>>;
}

/** Refuses a value outside its bounds. */
export function checkModel(given: ExposureModel): void {
  for (const name of ASSUMPTION_NAMES) {
    const { lowest, highest } = EXPOSURE_ASSUMPTIONS[name];
    if (typeof given[name] === "number") between(name, given[name], lowest, highest);
  }
}

function importedValue(figures: Figures, name: AssumptionName): number | Unavailable {
  const value = figures.get(name);
  const { lowest, highest } = EXPOSURE_ASSUMPTIONS[name];
  if (isUnavailable(value) || (value >= lowest && value <= highest)) return value;
  return unavailable(
    "OUT_OF_RANGE",
    `${name} is stored as ${value}; it must be from ${lowest} to ${highest}. Import it again, or remove it.`,
  );
}

export function chooseModel(given: ExposureModel, figures: Figures): ChosenModel | Unavailable {
  const values = {} as Record<AssumptionName, number>;
  const origins = {} as Record<AssumptionName, AssumptionOrigin>;
  for (const name of ASSUMPTION_NAMES) {
    const imported = figures.has(name);
    const value = given[name] ?? (imported ? importedValue(figures, name) : EXPOSURE_ASSUMPTIONS[name].default);
    if (isUnavailable(value)) return value;
    values[name] = value;
    origins[name] = typeof given[name] === "number" ? "CALLER" : imported ? "IMPORTED" : "DEFAULT";
  }
  return { values: { ...values, dynamicSurrenders: given.dynamicSurrenders ?? true }, origins };
}

/** Another opinion on one assumption. */
export interface View {
  readonly assumption: AssumptionName;
  readonly value: number;
}

export const VIEWS: readonly View[] = ASSUMPTION_NAMES.flatMap((assumption) =>
  EXPOSURE_ASSUMPTIONS[assumption].views.map((value) => ({ assumption, value })),
);

/** Someone who gave a value knows it, so it has no other views. The pace of payments is uncertain all the same. */
export function hasViews({ origins }: ChosenModel, name: AssumptionName): boolean {
  return name === "outflowScale" || origins[name] === "DEFAULT";
}

export function underView({ values }: ChosenModel, { assumption, value }: View): Model {
  return { ...values, [assumption]: assumption === "outflowScale" ? value * values.outflowScale : value };
}
