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

export const RESEARCH = "Run research methods:";

/** By what people come to do, in the order of `--help`. */
const GROUPS: Record<string, readonly Command[]> = {
  "Start here:": [reportCommand, demoCommand],
  "Load data:": [importCommand, ...FETCH_COMMANDS],
  "Measure interest-rate risk:": [exposureCommand, durationsCommand, gapCommand, changesCommand],
  "Check and correct the store:": [unreadCommand, revisionsCommand, revertCommand, removeCommand],
  "Take results elsewhere:": [...EXPORT_COMMANDS, queryCommand],
  [RESEARCH]: [
    ...REGRESSION_COMMANDS,
    annuityCurveCommand,
    passThroughCommand,
    lapseSampleCommand,
    lapseSelectCommand,
    massLapseCommand,
    lapseCapitalCommand,
    ...SURRENDER_COMMANDS,
  ],
  "Serve and maintain the store:": [serveCommand, tokenCommand, ...JOB_COMMANDS, ...BACKUP_COMMANDS],
};

/** A command's module imports nothing heavy until its action runs. */
export const COMMANDS: readonly Command[] = Object.entries(GROUPS).flatMap(([heading, commands]) =>
  commands.map((command) => command.helpGroup(heading)),
);
