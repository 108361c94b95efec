import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { metric } from "../metrics/describe-metric.js";
import type { Metric } from "../metrics/metric.js";
import { metricValues } from "../metrics/values.js";

type Part = readonly [metric: string, yearsBack: 0 | 1];

/** A ratio of figures of this year and the one before. */
function fromParts(
  name: string,
  parts: readonly Part[],
  ratio: (values: number[]) => readonly [numerator: number, denominator: number],
): Metric["derive"] {
  return async (snapshot) => {
    const columns = await Promise.all(parts.map(([part]) => metricValues(snapshot, part)));
    const of = (insurerId: string, year: number): number | Unavailable => {
      const values = parts.map(([, back], i) => columns[i].of(insurerId, year - back));
      const absent = parts
        .filter((_, i) => isUnavailable(values[i]))
        .map(([part, back]) => `${part} of ${year - back}`);
      if (absent.length > 0) {
        return unavailable(
          "MISSING_INPUT",
          `${name} needs ${absent.join(", ")}. Import those figures, or ${name} itself.`,
        );
      }
      const [numerator, denominator] = ratio(values as number[]);
      return denominator > 0 ? numerator / denominator : unavailable("ZERO_DENOMINATOR", "No insurance is in force.");
    };
    return { of };
  };
}

export const SURRENDER_METRICS: readonly Metric[] = [
  {
    name: "surrenderRate",
    unit: "fraction",
    description:
      "Insurance surrendered over the mean insurance in force. If it is not reported, it is estimated from " +
      "earlySurrenderRate and lateSurrenderRate.",
    aggregate: { weightedBy: "insuranceInForce" },
    derive: fromParts(
      "surrenderRate",
      [
        ["insuranceInForce", 1],
        ["lateSurrenderRate", 0],
        ["insuranceIssued", 1],
        ["earlySurrenderRate", 0],
        ["insuranceInForce", 0],
      ],
      ([opening, late, issued, early, closing]) => [opening * late + issued * early, (opening + closing) / 2],
    ),
  },
  {
    name: "newBusinessShare",
    unit: "fraction",
    description: "Insurance issued over that in force a year earlier.",
    aggregate: "none",
    derive: fromParts(
      "newBusinessShare",
      [
        ["insuranceIssued", 0],
        ["insuranceInForce", 1],
      ],
      ([issued, opening]) => [issued, opening],
    ),
  },
  metric("earlySurrenderRate", "fraction", "none", "The surrender rate of new business (Frühstorno)."),
  metric("lateSurrenderRate", "fraction", "none", "The surrender rate of business in force (Spätstorno)."),
  metric("governmentBonds", "money", "sum", "Government bonds held."),
  metric("corporateBonds", "money", "sum", "Corporate bonds held."),
];
