import type { Command } from "commander";

export const ANNUITY_COMMANDS: readonly Command[] = [];
