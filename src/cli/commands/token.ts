import { Command } from "commander";
import type { TokenListing } from "../../store/access-tokens.js";
import { withClient } from "../client.js";
import { command, type StoreFlags } from "../flags.js";
import { formatTable } from "../table.js";
import { note, print, printJson } from "../terminal.js";

interface TokenFlags extends StoreFlags {
  readonly write?: boolean;
  readonly json?: boolean;
}

const minuteOf = (time: string | null) => time?.slice(0, 16).replace("T", " ") ?? "";

function printTokens(tokens: TokenListing[]): void {
  if (tokens.length === 0) return print("There is no token.");
  print(
    formatTable(tokens, [
      { title: "id", cell: ({ id }) => id, text: true },
      { title: "name", cell: ({ name }) => name, text: true },
      { title: "access", cell: ({ access }) => access, text: true },
      { title: "created (UTC)", cell: ({ createdAt }) => minuteOf(createdAt), text: true },
      { title: "revoked (UTC)", cell: ({ revokedAt }) => minuteOf(revokedAt), text: true },
    ]),
  );
}

const create = command("create", "create a token and print its secret, which is shown only once")
  .argument("<name>", "name the token's owner, who is recorded on their revisions and jobs")
  .option("--write", "let the token change the store as well as read it")
  .option("--json", "print the result as JSON")
  .action(async (name: string, flags: TokenFlags) => {
    const access = flags.write ? "write" : "read";
    const created = await withClient(flags, ({ connection }) => connection.tokens.create(name, access));
    if (flags.json) return printJson(created);
    print(created.token);
    note(`This ${access} token for ${name} is not shown again. Send it as \`Authorization: Bearer <token>\`.`);
  });

const list = command("list", "list the tokens, without their secrets")
  .option("--json", "print the result as JSON")
  .action(async (flags: TokenFlags) => {
    const tokens = await withClient(flags, ({ connection }) => connection.tokens.list());
    (flags.json ? printJson : printTokens)(tokens);
  });

const revoke = command("revoke", "stop a token from working, at once and on every server")
  .argument("<name>", "give the token's name or id")
  .action(async (nameOrId: string, flags: TokenFlags) => {
    const { access, name } = await withClient(flags, ({ connection }) => connection.tokens.revoke(nameOrId));
    print(`Revoked the ${access} token of ${name}.`);
  });

export const tokenCommand = new Command("token")
  .description("create, list and revoke the tokens that give access over a network")
  .addCommand(create)
  .addCommand(list)
  .addCommand(revoke);
