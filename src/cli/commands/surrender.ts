import type { Command } from "commander";

export const SURRENDER_COMMANDS: readonly Command[] = [];
