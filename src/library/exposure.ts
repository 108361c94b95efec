import { z } from "zod";
import { sumBy } from "../math/sum.js";
import { assetDuration } from "../methods/assets/asset-duration.js";
import { Figures } from "../methods/balance-sheet/figures.js";
import type { ZeroCurve } from "../methods/curves/zero-curve.js";
import { buildBalanceSheet } from "../methods/exposure/balance-sheet.js";
import { type Caveat, caveats } from "../methods/exposure/caveats.js";
import { net } from "../methods/exposure/classes.js";
import { CurveMove } from "../methods/exposure/curve-move.js";
import { addAtMidYear } from "../methods/exposure/exhibit-life.js";
import { exposureDerivations } from "../methods/exposure/inputs.js";
import { ASSUMPTION_NAMES, checkModel, type ExposureModel } from "../methods/exposure/model.js";
import {
  ANNUITY_PRODUCTS,
  isLife,
  LIFE_PRODUCTS,
  type ProductLine,
  SEGMENTS,
} from "../methods/exposure/product-lines.js";
import {
  DEFAULT_SHIFTS,
  parallelMoves,
  scenarioRange,
  type ScenarioRange,
  viewChanges,
} from "../methods/exposure/scenarios.js";
import { type ClassSummary, summariseClasses } from "../methods/exposure/summary.js";
import { marketOn, valueBalanceSheet } from "../methods/exposure/valuation.js";
import { exposureWarnings, unusedModel } from "../methods/exposure/warnings.js";
import { knownFigureName } from "../methods/figure-names.js";
import { HORIZON } from "../methods/liabilities/cash-flows.js";
import { isUnavailable, type Unavailable } from "../methods/unavailable.js";
import { Refusal } from "../runtime/refusal.js";
import { type ReserveBlock, projectBlocks } from "./liabilities.js";

/** One insurer's statement for one year. */
export interface ExposureInput {
  /** By the names of the metrics, such as `assetsBook` and `bonds1To5`. */
  readonly figures: Readonly<Record<string, number>>;
  /** An amount that is left out counts as a blank cell. */
  readonly productLines: readonly (Pick<ProductLine, "segment" | "product"> & Partial<ProductLine>)[];
  readonly curve: ZeroCurve;
  /** The positions of Exhibit 5. Its life positions time the life lines, on the published decay. */
  readonly reserves?: readonly ReserveBlock[];
  readonly model?: ExposureModel;
  /** Parallel moves, as fractions. The default is 1, 2 and 3 points each way. */
  readonly shifts?: readonly number[];
}

export interface ExposureScenario extends ScenarioRange {
  readonly shift: number;
  /** In net assets, before tax. */
  readonly change: number;
  readonly withoutSurrenders: number;
}

export interface Exposure {
  readonly surplus: number;
  readonly netAssets: number;
  /** The rise in net assets when all rates fall by 0.0001. */
  readonly dv01: number;
  readonly classes: readonly ClassSummary[];
  readonly scenarios: readonly ExposureScenario[];
  readonly caveats: readonly Caveat[];
  readonly warnings: readonly string[];
}

const amount = z.number().nullable().default(null);

const LINE = z
  .strictObject({
    segment: z.enum(SEGMENTS),
    product: z.enum([...ANNUITY_PRODUCTS, ...LIFE_PRODUCTS]),
    opening: amount,
    premiums: amount,
    interest: amount,
    deductions: amount,
    surrenders: amount,
    closing: amount,
    cashSurrenderValue: amount,
  })
  .refine((line) => (isLife(line) ? LIFE_PRODUCTS : ANNUITY_PRODUCTS).some((product) => product === line.product), {
    message: "The segment has no such product",
    path: ["product"],
  });

const CURVE = z
  .object({
    tenors: z.array(z.number().min(0)).min(1),
    zeroRates: z.array(z.number().refine((rate) => Math.abs(rate) <= 0.5, "Rates are fractions: write 4.5% as 0.045")),
  })
  .refine(({ tenors, zeroRates }) => tenors.length === zeroRates.length, "Give one zero rate for each tenor")
  .refine(({ tenors }) => tenors.every((tenor, i) => i === 0 || tenor > tenors[i - 1]), "The tenors must ascend");

const INPUT = z.strictObject({
  figures: z.record(z.string(), z.number()).superRefine((figures, context) => {
    for (const name of Object.keys(figures)) {
      const known = knownFigureName(name);
      const message = known ? `Spell it ${known}` : "No figure has this name";
      if (known !== name) context.addIssue({ code: "custom", message, path: [name] });
    }
  }),
  productLines: z
    .array(LINE)
    .refine(
      (lines) => new Set(lines.map(({ segment, product }) => segment + product)).size === lines.length,
      "A product is given twice in one segment",
    ),
  curve: CURVE,
  reserves: z.array(z.custom<ReserveBlock>((block) => typeof block === "object" && block !== null)).default([]),
  model: z
    .strictObject({
      ...Object.fromEntries(ASSUMPTION_NAMES.map((name) => [name, z.number().nullish()])),
      dynamicSurrenders: z.boolean().nullish(),
    })
    .default({}),
  shifts: z.array(z.number()).default([...DEFAULT_SHIFTS]),
});

function checked(input: ExposureInput) {
  const { data, error } = INPUT.safeParse(input);
  if (data) return data;
  const faults = error.issues.map(({ path, message }) => `${path.join(".") || "input"}: ${message}.`);
  throw new Refusal("The exposure's input was refused:", faults);
}

function lifePayments(blocks: readonly ReserveBlock[]): Float64Array | null {
  const life = projectBlocks(blocks).filter(({ type }) => type === "LIFE");
  const total = sumBy(life, ({ reserve }) => reserve);
  if (total <= 0) return null;
  const payments = new Float64Array(HORIZON);
  for (const { unitFlows, rate, reserve } of life) addAtMidYear(payments, unitFlows, rate, reserve / total);
  return payments;
}

/** What one insurer's whole balance sheet gains or loses when rates move. */
export function estimateExposure(input: ExposureInput): Exposure | Unavailable {
  const { productLines, curve, reserves, model, shifts, ...given } = checked(input);
  checkModel(model);
  const moves = parallelMoves(shifts).map((move) => CurveMove.of(curve, move));
  const figures = new Figures(new Map(Object.entries(given.figures)), exposureDerivations(null));
  const assets = assetDuration(figures, null, curve);
  const market = marketOn(curve);
  const sheet = buildBalanceSheet(
    {
      figures,
      productLines,
      assetDuration: assets,
      holdingsShowFloating: false,
      exhibitLifePayments: lifePayments(reserves),
    },
    model,
    market.unmoved,
  );
  if (isUnavailable(sheet)) return sheet;
  const valuation = valueBalanceSheet(sheet, market);
  return {
    surplus: valuation.surplus,
    netAssets: net(valuation.value),
    dv01: net(valuation.dv01),
    classes: summariseClasses([sheet], valuation),
    scenarios: viewChanges(sheet, market.unmoved, moves).map((views, i) => ({
      shift: shifts[i],
      change: views.chosen,
      withoutSurrenders: views.withoutSurrenders,
      ...scenarioRange(views),
    })),
    caveats: caveats([sheet], 0),
    warnings: [
      ...unusedModel([sheet], model),
      ...(isUnavailable(assets) ? [] : assets.warnings),
      ...exposureWarnings(sheet, figures).map(({ message }) => message),
    ],
  };
}
