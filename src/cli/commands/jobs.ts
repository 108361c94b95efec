import type { Command } from "commander";

export const JOB_COMMANDS: readonly Command[] = [];
