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
    .argument("[insurer]", "choose an insurer by company code or part of its name (default: the whole market)")
    .option(
      "--horizons <years>",
      "show these tenors, separated by commas",
      (text) => text.split(",").map(number),
      HORIZONS,
    )
    .option("--annuity-curve <name>", "use these imported curves instead of fitting curves to the quotes")
    .option("--treasury-curve <name>", "compare with this curve (default: UST)");
}
