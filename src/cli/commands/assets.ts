import type { Command } from "commander";

export const ASSET_COMMANDS: readonly Command[] = [];
