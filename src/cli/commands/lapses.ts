import type { Command } from "commander";

export const LAPSE_COMMANDS: readonly Command[] = [];
