import type { Metric } from "./metric.js";

type Meaning = Pick<Metric, "unit" | "description" | "aggregate" | "zeroMeansNone"> & { readonly title: string };

const SOURCE = "as published by M. Huber (2022)";

/** The columns of the study's `liability_duration.csv` whose meaning is known. */
const COLUMNS: ReadonlyMap<string, Meaning> = new Map(
  Object.entries<Meaning>({
    D_L: {
      title: "Published liability duration (D_L)",
      unit: "years",
      description: `The duration of the valued liabilities, ${SOURCE}. The file's 0 stands for none.`,
      aggregate: { weightedBy: "Value_L" },
      zeroMeansNone: true,
    },
    Value_L: {
      title: "Published liability value (Value_L)",
      unit: "money",
      description: `The actuarial value of the valued liabilities, ${SOURCE}.`,
      aggregate: "sum",
    },
    DD_L: {
      title: "Published value times duration (DD_L)",
      unit: "money",
      description: `D_L times Value_L, ${SOURCE}.`,
      aggregate: "sum",
    },
    Reserve_L: {
      title: "Published reserve (Reserve_L)",
      unit: "money",
      description: `The statutory reserve, gross of reinsurance, ${SOURCE}.`,
      aggregate: "sum",
    },
  }),
);

/** Anyone may call a column `D_L`. Only the published panel has all of these. */
const SIGNATURE = ["D_L", "Value_L", "Reserve_L", "ResVar_L"];

/** What a stored column means, if it is one of the published panel's. */
export function publishedMeaning(name: string, stored: ReadonlyMap<string, { isText: boolean }>): Meaning | undefined {
  return SIGNATURE.every((column) => stored.has(column)) && !stored.get(name)?.isText ? COLUMNS.get(name) : undefined;
}
