import { Option } from "commander";
import { graphql, type Part, type ResultOf } from "../../requests/graphql.js";
import { withClient } from "../client.js";
import { command, integer, type StoreFlags } from "../flags.js";
import { formatTable } from "../table.js";
import { print, printJson } from "../terminal.js";

const REVISIONS = graphql(`
  query Revisions { revisions { number createdAt: committedAt author summary files { name sha256 layout warnings } } }`);
const REVERT = graphql(`
  mutation Revert($number: Int!, $basedOn: Int) { revert(revision: $number, basedOn: $basedOn) { number summary } }`);

export function basedOnOption(): Option {
  const description = "refuse if someone has changed the same facts since this revision";
  return new Option("--based-on <revision>", description).argParser(integer);
}

function fileNames({ files }: Part<ResultOf<typeof REVISIONS>, "revisions">): string {
  return files.length > 2 ? `${files[0].name} and ${files.length - 1} more` : files.map(({ name }) => name).join(", ");
}

export const revisionsCommand = command("revisions", "list every import, correction, removal and revert")
  .option("--json", "print the result as JSON")
  .action((flags: StoreFlags & { json?: boolean }) =>
    withClient(flags, async (client) => {
      const { revisions } = await client.request(REVISIONS);
      if (flags.json) return printJson(revisions);
      if (revisions.length === 0) return print("Nothing has been imported yet.");
      print(
        formatTable(revisions, [
          { title: "revision", cell: ({ number }) => number },
          { title: "time (UTC)", cell: ({ createdAt }) => createdAt.slice(0, 16).replace("T", " "), text: true },
          { title: "by", cell: ({ author }) => author, text: true },
          { title: "changes", cell: ({ summary }) => summary, text: true },
          { title: "files", cell: fileNames, text: true },
        ]),
      );
    }),
  );

export const revertCommand = command("revert", "undo a revision by adding a new one")
  .argument("<revision>", "give the number of the revision to undo", integer)
  .addOption(basedOnOption())
  .action((number: number, flags: StoreFlags & { basedOn?: number }) =>
    withClient(flags, async (client) => {
      const { revert } = await client.request(REVERT, { number, basedOn: flags.basedOn });
      print(`Revision ${revert.number}: ${revert.summary}.`);
    }),
  );
