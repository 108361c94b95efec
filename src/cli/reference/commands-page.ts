import { type Command, Help, type Option } from "commander";
import { COMMANDS, RESEARCH } from "../commands/index.js";
import { bullets, code, page, paragraph } from "./markdown.js";

const INTRODUCTION =
  "Run a command as `lifepanel COMMAND`. Flags that several commands take are under " +
  "[shared flags](#shared-flags). `--help` also shows environment variables.";

const RESEARCH_NOTE = "For their flags, see `--help` and the [methods](../methods/README.md).";

const help = new Help();

const sentence = (text: string) => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** Leaves out what only a terminal needs: commander's quotation marks, empty defaults and variables. */
const plain = (text: string) =>
  sentence(text.replace(/default: (\[\]|false), |preset: "true", |"/g, "").replace(/ \(env: \w+\)|, env: \w+/, ""));

const flagLine = (option: Option) => `${code(option.flags)}: ${plain(help.optionDescription(option))}`;

const runnable = (command: Command) => (command.commands.length > 0 ? command.commands : [command]);

function fullName(command: Command): string {
  const parent = COMMANDS.find(({ commands }) => commands.includes(command));
  return parent ? `${parent.name()} ${command.name()}` : command.name();
}

const usage = (command: Command) => fullName(command) + command.usage().replace("[options]", "");

const DESCRIBED = COMMANDS.filter((command) => command.helpGroup() !== RESEARCH).flatMap(runnable);

/** The commands that take each flag, by the flag's line. */
const TAKERS = new Map<string, Command[]>();
for (const command of DESCRIBED)
  for (const line of command.options.map(flagLine)) TAKERS.set(line, [...(TAKERS.get(line) ?? []), command]);

function commandSection(command: Command): string[] {
  return [
    `### ${code(usage(command))}`,
    paragraph(sentence(command.description())),
    bullets([
      ...command.registeredArguments.map((one) => `${code(one.name())}: ${plain(help.argumentDescription(one))}`),
      ...command.options.map(flagLine).filter((line) => TAKERS.get(line)?.length === 1),
    ]),
  ];
}

function groupSection(heading: string): string[] {
  const title = `## ${heading.replace(/:$/, "")}`;
  const commands = COMMANDS.filter((command) => command.helpGroup() === heading).flatMap(runnable);
  if (heading !== RESEARCH) return [title, ...commands.flatMap(commandSection)];
  const lines = commands.map((command) => `${code(usage(command))}: ${sentence(command.description())}`);
  return [title, paragraph(RESEARCH_NOTE), bullets(lines)];
}

function nameTakers(takers: readonly Command[]): string {
  if (takers.length === DESCRIBED.length) return "For every command:";
  const isWhole = (command: Command) => runnable(command).every((one) => takers.includes(one));
  const named = COMMANDS.flatMap((command) =>
    isWhole(command) ? command : command.commands.filter((one) => takers.includes(one)),
  );
  return `For ${named.map((command) => code(fullName(command))).join(", ")}:`;
}

function sharedSection(): string[] {
  const sets = new Map<string, string[]>();
  for (const [line, takers] of TAKERS) {
    const heading = nameTakers(takers);
    if (takers.length > 1) sets.set(heading, [...(sets.get(heading) ?? []), line]);
  }
  return ["## Shared flags", ...[...sets].flatMap(([heading, lines]) => [paragraph(heading), bullets(lines)])];
}

export function commandsPage(): string {
  const headings = [...new Set(COMMANDS.map((command) => command.helpGroup()))];
  return page("Commands", [paragraph(INTRODUCTION), ...headings.flatMap(groupSection), ...sharedSection()]);
}
