import type { Command, Option } from "commander";

function accepts({ parseArg }: Option, text: string): boolean {
  try {
    parseArg?.(text, undefined);
    return true;
  } catch {
    return false;
  }
}

/** A flag that refuses other words lists its own at the end of its help. */
function choicesOf(option: Option): readonly string[] {
  if (option.argChoices) return option.argChoices;
  if (accepts(option, "no-such-choice")) return [];
  return (option.description.match(/[a-z][\w-]*/gi) ?? []).filter((word) => accepts(option, word));
}

function flagForms(option: Option): string[] {
  const { short, long, required, optional, envVar } = option;
  const values = [...(required ? [] : [""]), ...(required || optional ? [" VALUE"] : [])];
  return [
    ...[short, long].flatMap((name) => (name ? values.map((value) => name + value) : [])),
    ...choicesOf(option).map((choice) => `${long} ${choice}`),
    ...(envVar ? [`${long} from ${envVar}`] : []),
  ];
}

export interface CommandInterface {
  /** Each thing that may be typed. */
  readonly accepts: string[];
  /** Each thing that must be. */
  readonly requires: string[];
}

/** Every command and subcommand, under each of its names. */
export function commandInterfaces(commands: readonly Command[], prefix = ""): Record<string, CommandInterface> {
  const entries = commands.flatMap((command) => {
    const { registeredArguments: positional, options } = command;
    const own = {
      accepts: [
        ...positional.flatMap(({ variadic, argChoices = [] }, i) =>
          ["", ...(variadic ? [" repeated"] : []), ...argChoices.map((choice) => ` ${choice}`)].map(
            (form) => `argument ${i + 1}${form}`,
          ),
        ),
        ...options.flatMap(flagForms),
      ],
      requires: [
        ...positional.flatMap(({ required }, i) => (required ? `argument ${i + 1}` : [])),
        ...options.flatMap(({ mandatory, flags }) => (mandatory ? flags : [])),
      ],
    };
    return [command.name(), ...command.aliases()].flatMap((name) => [
      [prefix + name, own] as const,
      ...Object.entries(commandInterfaces(command.commands, `${prefix}${name} `)),
    ]);
  });
  return Object.fromEntries(entries);
}
