import { Command, CommanderError } from "commander";
import { PACKAGE } from "../runtime/package-files.js";
import { Refusal } from "../runtime/refusal.js";
import { isAbort } from "../runtime/work.js";
import { COMMANDS } from "./commands/index.js";
import { note, noteFailure } from "./terminal.js";

const REFUSED = 1;
const WRONG_USAGE = 2;

function throwing(command: Command): Command {
  command.commands.forEach(throwing);
  return command.exitOverride().showHelpAfterError("(--help lists the arguments and flags)");
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  if (error instanceof Refusal) note(error.message);
  else noteFailure(error);
  return REFUSED;
}

function handleStrayErrors(): void {
  // A reader such as `head` may stop listening early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => void (error.code === "EPIPE" || note(error.message)));
  process.stderr.on("error", () => undefined);
  // Abandoned work fails in all of its branches at once, also in those that nothing awaits yet.
  process.on("unhandledRejection", (reason) => {
    if (!isAbort(reason)) throw reason;
  });
}

/** Runs the command that this process was given. */
export async function run(): Promise<void> {
  handleStrayErrors();
  const program = new Command("lifepanel").description(PACKAGE.description).version(PACKAGE.version);
  for (const command of COMMANDS) program.addCommand(command);
  program.commandsGroup("Get help:").helpCommand("help [command]", "show a command's arguments and flags");
  try {
    await throwing(program).parseAsync();
  } catch (error) {
    process.exitCode = exitCodeOf(error);
  }
}

/** Runs what most commands run before they meet the store, so that the build can save it compiled. */
export async function warmUp(): Promise<void> {
  await (await import("./local.js")).localApollo();
}
