import type { Command } from "commander";
import { someOf } from "../formats/reading.js";
import { Refusal } from "../runtime/refusal.js";
import { chooseInsurers } from "./choose-insurers.js";
import type { Client } from "./client.js";
import { command, number, type StoreFlags, withAsOf } from "./flags.js";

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

/** The id of the one insurer meant, or null for the market. */
export async function chooseInsurer(client: Client, wanted: string | undefined, asOf?: number): Promise<string | null> {
  const ids = await chooseInsurers(client, wanted, asOf);
  if (ids && ids.length > 1) throw new Refusal(`"${wanted}" could be any of ${someOf(ids)}. Give the company code.`);
  return ids?.[0] ?? null;
}
