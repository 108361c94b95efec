import { Extensions } from "type-graphql";

export type FieldArgs = Readonly<Record<string, unknown>>;

export interface PanelSize {
  readonly insurers: number;
  /** The most insurers that one page is charged for. */
  readonly fullPage: number;
  readonly years: number;
  /** Reserve lines in a filing. */
  readonly lines: number;
}

type ListSize = (args: FieldArgs, panel: PanelSize) => number;

/** One unit of cost is one value in a response. */
export interface FieldCost {
  /** How many times its selections are answered; "members" is once for each insurer that the root field chose. */
  readonly size?: number | ListSize | "members";
  /** Work over the whole panel, charged once for each set of assumptions, whichever insurers and years are asked for. */
  readonly valuation?: number | ((args: FieldArgs) => number | undefined);
  /** Work that is charged once for each set of arguments. */
  readonly fit?: number;
}

/** Declares what a field costs. Every field of `Query` and `Book` must. */
export const Cost = (cost: FieldCost) => Extensions({ cost });

/** For a field that costs no more than the values that it returns. */
export const LOOKUP: FieldCost = {};

const lengthOr = (list: unknown, otherwise: number) => (Array.isArray(list) ? list.length : otherwise);
const numberOr = (value: unknown, otherwise: number) => (typeof value === "number" ? value : otherwise);

/** A size past the resolver's own limit is left for it to refuse. */
export const perPage = (usual: number, most: number) => (args: FieldArgs) =>
  Math.min(numberOr(args.first, usual), most);

export const perItem = (listArg: string, usual: number) => (args: FieldArgs) => lengthOr(args[listArg], usual);

export const perYear: ListSize = ({ from, to }, panel) =>
  Math.min(panel.years, numberOr(to, Infinity) - numberOr(from, -Infinity) + 1);

export const perInsurer: ListSize = ({ insurers, group }, panel) =>
  lengthOr(insurers, group ? Math.min(100, panel.insurers) : panel.insurers);

export const perInsurerYear: ListSize = (args, panel) => perInsurer(args, panel) * perYear(args, panel);

export const perObservation: ListSize = (args, panel) => perYear(args, panel) * lengthOr(args.metrics, 1);
