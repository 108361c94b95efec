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
    .option("--metric <name>", "fit the tail of this metric (default: lapseRate)")
    .option("--from <year>", "start with this year", integer)
    .option("--to <year>", "end with this year", integer)
    .option("--group <name>", "include only this group's members")
    .option("--currency <code>", "include only insurers that report in this currency")
    .option("--filters", "apply the sample filters (the default for the lapse rate)")
    .option("--no-filters", "skip the sample filters and keep every insurer")
    .option("--rate", "treat the metric as a rate: drop values outside 0 to 1, and cap quantiles at 1")
    .option("--no-rate", "do not treat the metric as a rate, even if every value is between 0 and 1");
}

export function withLevels(target: Command): Command {
  return withPanel(target)
    .option(
      "--threshold-level <fraction>",
      "start the tail at this quantile of all values (default: chosen by a scan)",
      number,
    )
    .option("--level <fraction>", "estimate the quantile at this probability (default: 0.995)", number);
}

export function withModel(target: Command): Command {
  return withLevels(target)
    .option("--threshold <value>", "start the tail at this value", number)
    .option(
      "--rho <term>",
      "let the chance of exceeding the threshold depend on x, factor(x) or spline(x,2) (repeatable)",
      list,
    )
    .option("--xi <term>", "let the tail's shape depend on this term (repeatable)", list)
    .option("--nu <term>", "let the tail's scale depend on this term (repeatable)", list);
}

export function panelIn({ metric, from, to, group, currency, filters, rate }: PanelFlags) {
  return { metric, from, to, group, currency, applyFilters: filters, isRate: rate };
}

export function modelIn(flags: ModelFlags) {
  const { thresholdLevel, threshold, level, rho, xi, nu } = flags;
  return { ...panelIn(flags), thresholdLevel, threshold, level, terms: { rho, xi, nu } };
}
