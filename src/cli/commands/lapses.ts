import type { Command } from "commander";
import { lapseCapitalCommand } from "./lapses/capital.js";
import { lapseSampleCommand } from "./lapses/sample.js";
import { lapseSelectCommand } from "./lapses/select.js";
import { massLapseCommand } from "./lapses/tail.js";

export const LAPSE_COMMANDS: readonly Command[] = [
  lapseSampleCommand,
  massLapseCommand,
  lapseSelectCommand,
  lapseCapitalCommand,
];
