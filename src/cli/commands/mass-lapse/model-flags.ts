import type { Command } from "commander";
import { integer, list, number, type StoreFlags, withAsOf } from "../../flags.js";

export interface PanelFlags extends StoreFlags {
  readonly metric?: string;
  readonly from?: number;
  readonly to?: number;
  readonly group?: string;
  readonly currency?: string;
  readonly filters?: boolean;
  readonly rate?: boolean;
  readonly asOf?: number;
  readonly json?: boolean;
}

export interface ModelFlags extends PanelFlags {
  readonly thresholdLevel?: number;
  readonly threshold?: number;
  readonly level?: number;
  readonly rho?: string[];
  readonly xi?: string[];
  readonly nu?: string[];
}

export function withPanel(target: Command): Command {
  return withAsOf(target)
    .option("--metric <name>", "the metric whose tail is fitted (default lapseRate)")
    .option("--from <year>", "the first year of the sample", integer)
    .option("--to <year>", "the last year of the sample", integer)
    .option("--group <name>", "only this group's members")
    .option("--currency <code>", "only the insurers that report in this currency")
    .option("--filters", "apply the sample filters (the default for the lapse rate)")
    .option("--no-filters", "keep every insurer")
    .option("--rate", "drop values outside 0 to 1, and cap quantiles at 1")
    .option("--no-rate", "do neither, even if every value is in that range");
}

export function withLevels(target: Command): Command {
  return withPanel(target)
    .option("--threshold-level <fraction>", "the pooled quantile that is the threshold (default: from a scan)", number)
    .option("--level <fraction>", "the quantile's probability (default 0.995)", number);
}

export function withModel(target: Command): Command {
  return withLevels(target)
    .option("--threshold <value>", "the threshold itself", number)
    .option("--rho <term>", "a term of the chance to exceed: x, factor(x) or spline(x,2); repeat for more", list)
    .option("--xi <term>", "a term of the shape; repeat for more", list)
    .option("--nu <term>", "a term of the scale; repeat for more", list);
}

export function panelIn({ metric, from, to, group, currency, filters, rate }: PanelFlags) {
  return { metric, from, to, group, currency, applyFilters: filters, isRate: rate };
}

export function modelIn(flags: ModelFlags) {
  const { thresholdLevel, threshold, level, rho, xi, nu } = flags;
  return { ...panelIn(flags), thresholdLevel, threshold, level, terms: { rho, xi, nu } };
}
