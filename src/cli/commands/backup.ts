import type { Command } from "commander";

export const BACKUP_COMMANDS: readonly Command[] = [];
