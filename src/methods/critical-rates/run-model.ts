import { sumBy } from "../../math/sum.js";
import { unavailable, type Unavailable } from "../unavailable.js";

/** One premium, invested in a zero bond that is due at the common maturity. Rates are continuous. */
export interface Contract {
  readonly premium: number;
  /** The share of the premium that is not invested. */
  readonly commission: number;
  readonly start: number;
  readonly yield: number;
  /** The share of the yield that the holder is credited. */
  readonly participation: number;
}

export interface RunModel {
  readonly equity: number;
  readonly maturity: number;
  readonly time: number;
  /** The yield from `time` to `maturity`. */
  readonly rate: number;
  readonly contracts: readonly Contract[];
}

export interface ContractOutcome {
  readonly surrenderValue: number;
  /** What the holder gets if all leave. */
  readonly payout: number;
  readonly breakEvenRate: number;
  readonly profitAtMaturity: number;
  readonly profitOnSurrender: number;
}

export interface RunOutcome {
  readonly assets: number;
  readonly surrenderValue: number;
  readonly run: boolean;
  readonly criticalRate: number;
  /** What shareholders get if all leave. */
  readonly shareholders: number;
  readonly contracts: readonly ContractOutcome[];
}

function flawOf({ premium, commission, start, participation }: Contract, time: number): string | null {
  if (premium <= 0) return "premium must be positive";
  if (commission < 0 || commission >= 1) return "commission must be at least 0 and below 1";
  if (participation < 0 || participation > 1) return "participation must be from 0 to 1";
  return start < 0 || start > time ? `start must be from 0 to the time, ${time}` : null;
}

function flaw({ equity, maturity, time, contracts }: RunModel): Unavailable | null {
  if (time >= maturity) return unavailable("MATURED", `Choose a time before the maturity, ${maturity}.`);
  if (contracts.length === 0) return unavailable("INVALID_CONTRACT", "Give at least one contract.");
  if (equity < 0) return unavailable("INVALID_CONTRACT", "equity must not be negative.");
  for (const [i, contract] of contracts.entries()) {
    const cause = flawOf(contract, time);
    if (cause) return unavailable("INVALID_CONTRACT", `Contract ${i + 1}: ${cause}.`);
  }
  return null;
}

function accrue(contract: Contract, { maturity, time }: RunModel) {
  const invested = contract.premium * (1 - contract.commission);
  const grown = (until: number, share: number) =>
    invested * Math.exp(share * (until - contract.start) * contract.yield);
  return {
    face: grown(maturity, 1),
    owedAtMaturity: grown(maturity, contract.participation),
    surrenderValue: grown(time, contract.participation),
  };
}

/** Whether policyholders do best to leave, and what each then gets (Feodoria and Förstemann 2015). */
export function runModel(model: RunModel): RunOutcome | Unavailable {
  const invalid = flaw(model);
  if (invalid) return invalid;
  const remaining = model.maturity - model.time;
  const discount = Math.exp(-remaining * model.rate);
  const accrued = model.contracts.map((contract) => accrue(contract, model));
  const earliest = model.contracts.reduce((first, contract) => (contract.start < first.start ? contract : first));
  const equityFace = model.equity * Math.exp((model.maturity - earliest.start) * earliest.yield);
  const face = equityFace + sumBy(accrued, (each) => each.face);
  const surrenderValue = sumBy(accrued, (each) => each.surrenderValue);
  const assets = face * discount;
  const contracts = accrued.map((each) => ({
    surrenderValue: each.surrenderValue,
    payout: each.surrenderValue * Math.min(1, assets / surrenderValue),
    breakEvenRate: Math.log(each.face / each.surrenderValue) / remaining,
    profitAtMaturity: each.face - each.owedAtMaturity,
    profitOnSurrender: each.face * discount - each.surrenderValue,
  }));
  const criticalRate = Math.log(face / surrenderValue) / remaining;
  if (![assets, criticalRate, ...contracts.flatMap(Object.values)].every(Number.isFinite)) {
    return unavailable("OUT_OF_RANGE", "The values overflow. Give rates as fractions, and times in years.");
  }
  const shareholders = Math.max(assets - surrenderValue, 0);
  return { assets, surrenderValue, run: surrenderValue > assets, criticalRate, shareholders, contracts };
}
