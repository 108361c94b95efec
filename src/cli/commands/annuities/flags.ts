import type { Command } from "commander";
import { command, number, type StoreFlags, withAsOf } from "../../flags.js";

const HORIZONS = [1, 2, 5, 10, 20, 30];

export interface AnnuityFlags extends StoreFlags {
  readonly horizons: number[];
  readonly annuityCurve?: string;
  readonly treasuryCurve?: string;
  readonly asOf?: number;
  readonly json?: boolean;
}

/** A command about one insurer's annuity curves, or the market's. */
export function annuityCommand(name: string, description: string): Command {
  return withAsOf(command(name, description))
    .argument("[insurer]", "a company code, or part of a name; the market by default")
    .option("--horizons <years>", "separated by commas", (text) => text.split(",").map(number), HORIZONS)
    .option("--annuity-curve <name>", "imported curves, in place of those fitted to the quotes")
    .option("--treasury-curve <name>", "the yield curve to compare with (default UST)");
}
