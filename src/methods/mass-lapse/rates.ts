import { unavailable, type Unavailable } from "../unavailable.js";

/** The reported figures behind a lapse rate and its covariates, each with the plain names that it also goes by. */
const PLAIN_NAMES = {
  policiesInForce: ["inForce"],
  policiesLost: ["lost"],
  policiesLapsed: ["lapsed"],
  policiesSurrendered: ["surrendered"],
  policiesIssued: ["issued"],
  policiesAssumed: ["assumed"],
  policiesRevived: ["revived"],
  policiesTerm: ["termInForce", "term"],
  directPremiums: ["directPremium"],

  insuranceInForce: ["closingBusiness"],
  insuranceInForcePrior: ["openingBusiness"],
  insuranceIssued: ["sumInsuredIssued"],
  insuranceSurrendered: ["surrenders"],
  insurancePaidUp: ["paidUpConversions"],
  insuranceOtherExits: ["otherEarlyExits"],
  grossEarnedPremiums: ["grossEarnedPremium"],

  lapseRate: ["cancellationRate", "Stornoquote"],
  lapseSize: ["size"],
  shareIssued: [],
  shareTerm: [],
  shareAssumed: [],
  shareRevived: [],
  yieldChange: ["rateChange"],
};

export type LapseFigure = keyof typeof PLAIN_NAMES;

const keyOf = (name: string) => name.replace(/[\s_-]/g, "").toLowerCase();

const FIGURES = new Map(
  Object.entries(PLAIN_NAMES).flatMap(([figure, names]) =>
    [figure, ...names].map((name) => [keyOf(name), figure as LapseFigure] as const),
  ),
);

/**
 * The figure that a column's name means, in any case and with any word separators.
 * @example
 * lapseFigureNamed("in_force") // "policiesInForce"
 */
export function lapseFigureNamed(name: string): LapseFigure | undefined {
  return FIGURES.get(keyOf(name));
}

/** One insurer's figures for one year. */
export type ReadFigure = (figure: LapseFigure) => number | undefined;

/** US panels count policies; German ones measure business by an amount. */
export type Measure = "policies" | "amounts";

export interface RatioParts {
  readonly measure: Measure;
  readonly numerator: number;
  readonly denominator: number;
}

/** Each side is a sum of figures; a denominator can be their mean instead. */
interface Definition {
  readonly numerator: readonly LapseFigure[];
  readonly denominator: readonly LapseFigure[];
  readonly meanDenominator?: boolean;
}

/** Every policy that was in force at some time in the year. */
const EXPOSURE: readonly LapseFigure[] = ["policiesInForce", "policiesLost"];

const RATIOS = {
  lapseRate: {
    policies: { numerator: ["policiesLapsed", "policiesSurrendered"], denominator: EXPOSURE },
    amounts: {
      numerator: ["insuranceSurrendered", "insurancePaidUp", "insuranceOtherExits"],
      denominator: ["insuranceInForcePrior", "insuranceInForce"],
      meanDenominator: true,
    },
  },
  shareIssued: {
    policies: { numerator: ["policiesIssued"], denominator: EXPOSURE },
    amounts: { numerator: ["insuranceIssued"], denominator: ["insuranceInForce"] },
  },
  shareTerm: { policies: { numerator: ["policiesTerm"], denominator: ["policiesInForce"] } },
  shareAssumed: { policies: { numerator: ["policiesAssumed"], denominator: EXPOSURE } },
  shareRevived: { policies: { numerator: ["policiesRevived"], denominator: EXPOSURE } },
} satisfies Record<string, { policies: Definition; amounts?: Definition }>;

export type LapseRatio = keyof typeof RATIOS;

function total(figures: readonly LapseFigure[], read: ReadFigure): number {
  return figures.reduce((sum, figure) => sum + (read(figure) ?? NaN), 0);
}

function missing(name: string, needed: readonly LapseFigure[], read: ReadFigure): Unavailable {
  const absent = needed.filter((figure) => read(figure) === undefined).join(", ");
  return unavailable(
    "MISSING_INPUT",
    `${name} needs ${absent}. Import the annual statement, or a table of figures with these or with ${name} itself.`,
  );
}

/** By policies wherever they are counted, so that one panel never mixes the two measures by accident. */
export function ratioParts(name: LapseRatio, read: ReadFigure): RatioParts | Unavailable {
  const definitions: { policies: Definition; amounts?: Definition } = RATIOS[name];
  const byAmounts = read("policiesInForce") === undefined && read("insuranceInForce") !== undefined;
  const definition = (byAmounts && definitions.amounts) || definitions.policies;
  const numerator = total(definition.numerator, read);
  const denominator = total(definition.denominator, read) / (definition.meanDenominator ? 2 : 1);
  if (Number.isNaN(numerator + denominator))
    return missing(name, [...definition.numerator, ...definition.denominator], read);
  return { measure: definition === definitions.policies ? "policies" : "amounts", numerator, denominator };
}

export function ratioOf(name: LapseRatio, { numerator, denominator }: RatioParts): number | Unavailable {
  if (denominator === 0) return unavailable("ZERO_DENOMINATOR", `${name} has no meaning without business in force.`);
  const ratio = numerator / denominator;
  if (name !== "lapseRate" || isRate(ratio)) return ratio;
  return unavailable(
    "OUT_OF_RANGE",
    `The figures give a lapse rate of ${ratio.toPrecision(3)}, outside 0 to 1. Check them.`,
  );
}

export function isRate(value: number): boolean {
  return value >= 0 && value <= 1;
}

/** Exposure in millions of policies; where none are counted, gross earned premiums in billions. */
export function lapseSize(read: ReadFigure): number | Unavailable {
  const premiums = read("policiesInForce") === undefined ? read("grossEarnedPremiums") : undefined;
  const size = premiums === undefined ? total(EXPOSURE, read) / 1e6 : premiums / 1e9;
  return Number.isNaN(size) ? missing("lapseSize", EXPOSURE, read) : size;
}
