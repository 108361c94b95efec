import { PARAMETERS, type SurrenderParameters } from "../../methods/surrender-simulation/parameters.js";

/** What the store says about one parameter: a value and where it is from, or what to load. */
export interface Finding {
  readonly name: keyof SurrenderParameters;
  readonly value?: unknown;
  readonly year?: number;
  readonly note: string;
}

export interface StoredInputs {
  readonly findings: readonly Finding[];
  /** What money is rescaled to. */
  readonly assets: { readonly value: number; readonly currency: string; readonly note: string } | null;
  /** That of the life and annuity lines in the insurer's exposure, where it has one. */
  readonly exposureDuration?: number;
}

/** A stored value outside the parameter's range, such as a rate in percent, is named and left unused. */
export function finding(name: Finding["name"], found: Omit<Finding, "name"> | undefined, needs: string): Finding {
  if (found?.value === undefined) return { name, note: `Not stored: it needs ${needs}.` };
  if (PARAMETERS.shape[name].safeParse(found.value).success) return { ...found, name, note: `From ${found.note}.` };
  return { name, note: `Not used: ${found.note} gives ${JSON.stringify(found.value)} in ${found.year}, out of range.` };
}
