import type { Command } from "commander";
import { ANNUITY_COMMANDS } from "./annuities.js";
import { ASSET_COMMANDS } from "./assets.js";
import { BACKUP_COMMANDS } from "./backup.js";
import { changesCommand } from "./changes.js";
import { demoCommand } from "./demo.js";
import { durationsCommand } from "./durations.js";
import { EXPORT_COMMANDS } from "./export.js";
import { FETCH_COMMANDS } from "./fetch.js";
import { importCommand } from "./import.js";
import { JOB_COMMANDS } from "./jobs.js";
import { LAPSE_COMMANDS } from "./lapses.js";
import { queryCommand } from "./query.js";
import { REGRESSION_COMMANDS } from "./regressions.js";
import { revertCommand, revisionsCommand } from "./revisions.js";
import { serveCommand } from "./serve.js";
import { SURRENDER_COMMANDS } from "./surrender.js";
import { tokenCommand } from "./token.js";
import { unreadCommand } from "./unread.js";

/** In the order of `--help`. A command's module imports nothing heavy until its action runs. */
export const COMMANDS: readonly Command[] = [
  demoCommand,
  importCommand,
  ...FETCH_COMMANDS,
  durationsCommand,
  changesCommand,
  unreadCommand,
  ...ASSET_COMMANDS,
  ...ANNUITY_COMMANDS,
  ...REGRESSION_COMMANDS,
  ...LAPSE_COMMANDS,
  ...SURRENDER_COMMANDS,
  ...EXPORT_COMMANDS,
  queryCommand,
  revisionsCommand,
  revertCommand,
  ...BACKUP_COMMANDS,
  serveCommand,
  tokenCommand,
  ...JOB_COMMANDS,
];
