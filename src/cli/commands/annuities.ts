import type { Command } from "commander";
import { annuityCurveCommand } from "./annuities/curve.js";
import { passThroughCommand } from "./annuities/pass-through.js";

export const ANNUITY_COMMANDS: readonly Command[] = [annuityCurveCommand, passThroughCommand];
