import type { Command } from "commander";

export const FETCH_COMMANDS: readonly Command[] = [];
