import type { Command } from "commander";

export const EXPORT_COMMANDS: readonly Command[] = [];
