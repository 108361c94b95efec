import type { Command } from "commander";

export const REGRESSION_COMMANDS: readonly Command[] = [];
