import { readFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { type Command, InvalidArgumentError } from "commander";
import { Refusal } from "../../runtime/refusal.js";
import { withClient } from "../client.js";
import { command, type StoreFlags } from "../flags.js";
import { printJson } from "../terminal.js";

interface QueryFlags extends StoreFlags {
  readonly file?: string;
  readonly variables?: object;
  readonly operation?: string;
}

function jsonObject(json: string): object {
  try {
    const value: unknown = JSON.parse(json);
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  } catch {
    // Refused below, in the same words.
  }
  throw new InvalidArgumentError("Expected a JSON object.");
}

function readQuery(file: string): Promise<string> {
  if (file === "-") return text(process.stdin);
  return readFile(file, "utf8").catch((error: NodeJS.ErrnoException) => {
    throw new Refusal(`${file}: it cannot be read (${error.code}).`);
  });
}

export const queryCommand = command("query", "run a GraphQL query or mutation, and print the response as JSON")
  .argument("[query]", "give the GraphQL text")
  .option("--file <path>", "read the query from this file, or from standard input if it is -")
  .option("--variables <json>", "pass these variables to the query", jsonObject)
  .option("--operation <name>", "run this operation, if the text has several")
  .action(async (given: string | undefined, flags: QueryFlags, self: Command) => {
    if ((given === undefined) === (flags.file === undefined)) self.error("error: give either a query or --file");
    const query = given ?? (await readQuery(flags.file ?? "-"));
    const response = await withClient(flags, ({ connection }) =>
      connection.execute(query, flags.variables, flags.operation),
    );
    printJson(response);
    if (response.errors) process.exitCode = 1;
  });
