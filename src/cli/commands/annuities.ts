import type { Command } from "commander";
import { annuityCurveCommand } from "./annuity-curve.js";
import { passThroughCommand } from "./pass-through.js";

export const ANNUITY_COMMANDS: readonly Command[] = [annuityCurveCommand, passThroughCommand];
