import { count, grouped } from "../../../math/format.js";
import { describeDropped } from "../../../methods/regressions/dropped-rows.js";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { fixed, formatTable } from "../../table.js";

const COEFFICIENT = graphql(
  `fragment Coefficient on Coefficient { term estimate standardError statistic pValue lower: low upper: high }`,
);

export const FIT = graphql(
  `
  fragment Fit on Regression {
    formula outcome weights where estimator vcov lag confidence observations: observationCount parameters: parameterCount degreesOfFreedom
    coefficients { ...Coefficient }
    r2 adjustedR2 withinR2 residualStandardError droppedTerms
    droppedRows { filtered missing zeroWeight singleton missingBy { variable rows: rowCount } }
    fixedEffects { name groups: groupCount }
    clusters { name groups: groupCount }
    firstStages { endogenous f pValue df1 df2 waldF coefficients { ...Coefficient } }
    huber { scale iterations }
    randomEffects { groups: groupCount idiosyncraticVariance insurerVariance hausman { statistic df pValue } }
    warnings unavailable { reason message } provenance { revision methodVersion simulated }
  }`,
  [COEFFICIENT],
);

export const PUBLISHED = graphql(
  `
  fragment Published on PublishedRegression {
    observations: observationCount r2 note coefficients { term estimate standardError statistic finding ours { ...Coefficient } }
  }`,
  [COEFFICIENT],
);

type Coefficient = ResultOf<typeof COEFFICIENT>;
export type Fit = ResultOf<typeof FIT>;
type Published = ResultOf<typeof PUBLISHED>;

/** A label, our figure and the published one. */
type Line = readonly [string, string | undefined, string?];

const STARS = [
  [0.01, "***"],
  [0.05, "**"],
  [0.1, "*"],
] as const;

/** Four significant digits, since a coefficient on an amount of money can be 1e-12. */
function figure(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return value.toExponential(3);
  return size >= 1000 ? value.toFixed(0) : value.toPrecision(4);
}

/** Leaves room for three stars, so that the digits line up. */
function marked(text: string | undefined, mark = ""): string | undefined {
  return text && text + mark.padEnd(3);
}

function coefficientLines(term: string, ours?: Coefficient | null, theirs?: Part<Published, "coefficients">): Line[] {
  const stars = STARS.find(([level]) => (ours?.pValue ?? 1) < level)?.[1];
  const error = ours?.standardError;
  const theirError = theirs?.standardError
    ? `(${theirs.standardError})`
    : theirs?.statistic
      ? `[${theirs.statistic}]`
      : "";
  return [
    [term, marked(ours ? figure(ours.estimate) : "–", stars), [theirs?.estimate, theirs?.finding].join(" ").trim()],
    ["", error ? marked(`(${figure(error)}`, ")") : "", theirError],
  ];
}

function fitLines(fit: Fit, published?: Published): Line[] {
  const share = (value?: number | null) => fixed(value, 3);
  const optional = (value?: number | null) => (typeof value === "number" ? figure(value) : undefined);
  const lines: Line[] = [
    ...fit.fixedEffects.map(({ name, groups }): Line => [`Fixed effects: ${name}`, grouped(groups)]),
    ["Observations", grouped(fit.observations), published?.observations ? grouped(published.observations) : ""],
    ["R²", share(fit.r2), published?.r2?.toString()],
    ["Adjusted R²", share(fit.adjustedR2)],
    ["Within R²", share(fit.withinR2)],
    ...fit.firstStages.flatMap(({ endogenous, f, waldF }): Line[] => [
      [`First-stage F: ${endogenous}`, optional(f)],
      [`First-stage Wald F: ${endogenous}`, fit.vcov === "IID" ? undefined : optional(waldF)],
    ]),
    ["Robust scale", optional(fit.huber?.scale)],
    ["Variance between insurers", optional(fit.randomEffects?.insurerVariance)],
    ["Variance within insurers", optional(fit.randomEffects?.idiosyncraticVariance)],
    ["Hausman χ²", optional(fit.randomEffects?.hausman?.statistic)],
    ["Hausman p", optional(fit.randomEffects?.hausman?.pValue)],
  ];
  return lines
    .filter(([, ours, theirs]) => ours || theirs)
    .map(([label, ours, theirs]) => [label, marked(ours), theirs]);
}

function describeErrors({ vcov, clusters, lag }: Fit): string {
  return {
    IID: "Standard errors",
    HC1: "Heteroskedasticity-robust standard errors",
    CLUSTER: `Standard errors clustered by ${clusters.map(({ name, groups }) => `${name} (${grouped(groups)})`).join(" and ")}`,
    NEWEY_WEST: `Newey–West standard errors over ${count(lag ?? 0, "lag")}`,
    DRISCOLL_KRAAY: `Driscoll–Kraay standard errors over ${count(lag ?? 0, "lag")}`,
  }[vcov];
}

function notes(fit: Fit, published?: Published): string[] {
  const dropped = describeDropped(fit.droppedRows);
  const legend = STARS.map(([level, stars]) => `${stars} p < ${level}`).join(", ");
  return [
    !fit.unavailable && `${describeErrors(fit)} in parentheses. ${legend}.`,
    fit.weights && `Weighted by ${fit.weights}.`,
    fit.where && `Rows where ${fit.where}.`,
    dropped && `Rows dropped: ${dropped}.`,
    fit.droppedTerms.length > 0 && `Terms dropped as collinear: ${fit.droppedTerms.join(", ")}.`,
    published?.coefficients.some(({ statistic }) => statistic) && "Published t statistics are in brackets.",
    published?.note && `Published: ${published.note}`,
    fit.provenance.simulated && "The data is simulated.",
  ].filter((line): line is string => Boolean(line));
}

/** A regression as a journal would print it, with a column for the published figures where there are any. */
export function formatRegression(fit: Fit, published?: Published): string {
  const theirs = published?.coefficients ?? [];
  const terms = [
    ...fit.coefficients.flatMap((ours) =>
      coefficientLines(
        ours.term,
        ours,
        theirs.find((one) => one.ours?.term === ours.term),
      ),
    ),
    ...theirs.filter(({ ours }) => !ours).flatMap((one) => coefficientLines(one.term, null, one)),
  ];
  const method = { OLS: fit.firstStages.length > 0 ? "2SLS" : "OLS", HUBER: "Huber", RANDOM_EFFECTS: "Random effects" };
  const [head, ...body] = formatTable<Line>(
    [...terms, ...fitLines(fit, published)],
    [
      { title: method[fit.estimator], cell: ([label]) => label, text: true },
      { title: `${fit.outcome}   `, cell: ([, ours]) => ours },
      ...(theirs.length > 0 ? [{ title: "published", cell: (line: Line) => line[2] ?? "" }] : []),
    ],
  ).split("\n");
  const rule = "─".repeat(Math.max(...[head, ...body].map((line) => line.length)));
  const [estimates, statistics] = [body.slice(0, terms.length), body.slice(terms.length)];
  return [rule, head, rule, ...estimates, rule, ...statistics, rule, ...notes(fit, published)].join("\n");
}
