import type { Command } from "commander";
import { annuityCurveCommand } from "./annuities/curve.js";
import { passThroughCommand } from "./annuities/pass-through.js";
import { BACKUP_COMMANDS } from "./backup.js";
import { demoCommand } from "./demo.js";
import { EXPORT_COMMANDS } from "./export.js";
import { exposureCommand } from "./exposure/exposure.js";
import { FETCH_COMMANDS } from "./fetch.js";
import { gapCommand } from "./gaps.js";
import { importCommand } from "./import.js";
import { JOB_COMMANDS } from "./jobs.js";
import { lapseCapitalCommand } from "./lapse-capital.js";
import { changesCommand } from "./liabilities/changes.js";
import { durationsCommand } from "./liabilities/durations.js";
import { lapseSampleCommand } from "./mass-lapse/sample.js";
import { lapseSelectCommand } from "./mass-lapse/select.js";
import { massLapseCommand } from "./mass-lapse/tail.js";
import { queryCommand } from "./query.js";
import { REGRESSION_COMMANDS } from "./regressions/regress.js";
import { removeCommand } from "./remove.js";
import { reportCommand } from "./report.js";
import { revertCommand, revisionsCommand } from "./revisions.js";
import { serveCommand } from "./serve.js";
import { SURRENDER_COMMANDS } from "./surrender-simulation/surrender.js";
import { tokenCommand } from "./token.js";
import { unreadCommand } from "./valuation-standards.js";

/** In the order of `--help`. A command's module imports nothing heavy until its action runs. */
export const COMMANDS: readonly Command[] = [
  demoCommand,
  reportCommand,
  importCommand,
  ...FETCH_COMMANDS,
  exposureCommand,
  durationsCommand,
  changesCommand,
  unreadCommand,
  gapCommand,
  annuityCurveCommand,
  passThroughCommand,
  ...REGRESSION_COMMANDS,
  lapseSampleCommand,
  massLapseCommand,
  lapseSelectCommand,
  lapseCapitalCommand,
  ...SURRENDER_COMMANDS,
  ...EXPORT_COMMANDS,
  queryCommand,
  revisionsCommand,
  revertCommand,
  removeCommand,
  ...BACKUP_COMMANDS,
  serveCommand,
  tokenCommand,
  ...JOB_COMMANDS,
];
