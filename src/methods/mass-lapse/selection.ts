import { chiSquareUpperTail } from "../../math/distributions.js";
import { isUnavailable, type Unavailable } from "../unavailable.js";
import type { Fitted } from "./design.js";
import { allowsTerms, fitFrequency } from "./frequency.js";
import { exceedancesOf, type TailSample } from "./sample.js";
import { fitSeverity } from "./severity.js";
import { formatTerm, type Parameter, PARAMETERS, type TailTerms, type Term } from "./terms.js";

export interface SelectionSpec {
  /** In all three parameters from the start, and never tested. */
  readonly controls: readonly Term[];
  /** The numeric variables to try, in order. */
  readonly covariates: readonly string[];
  readonly maxDf: number;
  readonly significance: number;
}

export interface SelectionTest {
  readonly parameter: Parameter;
  readonly term: string;
  readonly likelihoodRatio: number;
  readonly df: number;
  readonly pValue: number;
  /** Of the candidate: the frequency's for ρ, the severity's for ξ and ν. */
  readonly aic: number;
  readonly accepted: boolean;
}

export interface Selection {
  readonly terms: TailTerms;
  readonly tests: readonly SelectionTest[];
}

/** Fits the part of the model that holds one parameter, given that parameter's terms. */
type FitTerms = (terms: readonly Term[]) => Fitted | Unavailable;

/** Forward selection by likelihood-ratio tests: for ρ, then ξ, then ν, each covariate in turn. */
export function selectTerms(
  sample: TailSample,
  threshold: number,
  spec: SelectionSpec,
  onStep: (done: number, total: number) => void = () => undefined,
): Selection | Unavailable {
  const exceedances = exceedancesOf(sample, threshold);
  const terms = { rho: allowsTerms(sample, threshold) ? spec.controls : [], xi: spec.controls, nu: spec.controls };
  const fits: Record<Parameter, FitTerms> = {
    rho: (rho) => fitFrequency(sample, threshold, rho),
    xi: (xi) => fitSeverity(exceedances, { ...terms, xi }),
    nu: (nu) => fitSeverity(exceedances, { ...terms, nu }),
  };
  const start = fitSeverity(exceedances, terms);
  if (isUnavailable(start)) return start;

  const tests: SelectionTest[] = [];
  const parameters = PARAMETERS.filter((parameter) => parameter !== "rho" || allowsTerms(sample, threshold));
  const steps = parameters.flatMap((parameter) => spec.covariates.map((variable) => ({ parameter, variable })));
  for (const [done, { parameter, variable }] of steps.entries()) {
    onStep(done, steps.length);
    const current = fits[parameter](terms[parameter]);
    if (isUnavailable(current)) return current;
    const step = tryCovariate(variable, current, (term) => fits[parameter]([...terms[parameter], term]), spec);
    tests.push(...step.tests.map((test) => ({ parameter, ...test })));
    if (step.chosen) terms[parameter] = [...terms[parameter], step.chosen];
  }
  return { terms, tests };
}

/** Tests the linear term, then the spline with the lowest AIC against whichever model that left. */
function tryCovariate(
  variable: string,
  current: Fitted,
  fitWith: (term: Term) => Fitted | Unavailable,
  { maxDf, significance }: SelectionSpec,
) {
  const candidates = Array.from({ length: maxDf }, (_, j): Term => {
    return j === 0 ? { kind: "linear", variable } : { kind: "spline", variable, df: j + 1 };
  }).flatMap((term) => {
    const fit = fitWith(term);
    return isUnavailable(fit) ? [] : [{ term, fit }];
  });
  const lowestAic = Math.min(...candidates.map(({ fit }) => fit.aic));

  const tests: Omit<SelectionTest, "parameter">[] = [];
  let kept: { term: Term | null; fit: Fitted } = { term: null, fit: current };
  for (const { term, fit } of candidates.filter((c) => c.term.kind === "linear" || c.fit.aic === lowestAic)) {
    const likelihoodRatio = 2 * (fit.logLikelihood - kept.fit.logLikelihood);
    const df = fit.parameters - kept.fit.parameters;
    const pValue = chiSquareUpperTail(likelihoodRatio, df);
    const accepted = pValue < significance;
    tests.push({ term: formatTerm(term), likelihoodRatio, df, pValue, aic: fit.aic, accepted });
    if (accepted) kept = { term, fit };
  }
  return { chosen: kept.term, tests };
}
