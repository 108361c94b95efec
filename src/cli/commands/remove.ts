import { Command } from "commander";
import { graphql, type ResultOf, type TypedRequest } from "../../requests/graphql.js";
import { withClient } from "../client.js";
import { command, integer, type StoreFlags } from "../flags.js";
import { note, print, printJson } from "../terminal.js";
import { basedOnOption } from "./revisions.js";

interface RemoveFlags extends StoreFlags {
  readonly dryRun?: boolean;
  readonly basedOn?: number;
  readonly json?: boolean;
}

const REMOVAL = graphql(`
  fragment Removal on Removal { revision { number } dryRun basedOn summary changes { kind replaced removed } }`);
const REMOVE_FILING = graphql(
  `mutation RemoveFiling($insurer: ID!, $year: Int!, $dryRun: Boolean, $basedOn: Int) {
  removal: removeFiling(insurer: $insurer, year: $year, dryRun: $dryRun, basedOn: $basedOn) { ...Removal }
}`,
  [REMOVAL],
);
const REMOVE_PRODUCT_LINES = graphql(
  `mutation RemoveProductLines($insurer: ID!, $year: Int!, $dryRun: Boolean, $basedOn: Int) {
  removal: removeProductLines(insurer: $insurer, year: $year, dryRun: $dryRun, basedOn: $basedOn) { ...Removal }
}`,
  [REMOVAL],
);
const REMOVE_FIGURE = graphql(
  `mutation RemoveFigure($name: String!, $insurer: ID, $year: Int, $dryRun: Boolean, $basedOn: Int) {
  removal: removeFigure(name: $name, insurer: $insurer, year: $year, dryRun: $dryRun, basedOn: $basedOn) { ...Removal }
}`,
  [REMOVAL],
);
const REMOVE_INSURER = graphql(
  `mutation RemoveInsurer($insurer: ID!, $dryRun: Boolean, $basedOn: Int) {
  removal: removeInsurer(insurer: $insurer, dryRun: $dryRun, basedOn: $basedOn) { ...Removal }
}`,
  [REMOVAL],
);

function remove<Variables extends object>(
  mutation: TypedRequest<{ removal: ResultOf<typeof REMOVAL> }, Variables>,
  target: NoInfer<Variables>,
  flags: RemoveFlags,
): Promise<void> {
  return withClient(flags, async (client) => {
    const variables = { ...target, dryRun: flags.dryRun, basedOn: flags.basedOn };
    const { removal } = await client.request(mutation, variables);
    if (flags.json) return printJson(removal);
    const { revision, basedOn, summary } = removal;
    print(`${revision ? `Revision ${revision.number}` : "Dry run, nothing stored"}: ${summary}.`);
    note(
      revision
        ? `\`lifepanel revert ${revision.number}\` brings it back.`
        : `To remove just this, replace --dry-run with --based-on ${basedOn}.`,
    );
  });
}

function removalCommand(name: string, description: string): Command {
  return command(name, description)
    .option("--dry-run", "show what would change, and store nothing")
    .addOption(basedOnOption())
    .option("--json", "print the result as JSON");
}

export const removeCommand = new Command("remove")
  .description("remove a filing, product lines, a figure or an insurer (you can revert this)")
  .addCommand(
    removalCommand("filing", "remove an insurer's filing for one year")
      .argument("<insurer>", "give the company code")
      .argument("<year>", "give the statement year", integer)
      .action((insurer: string, year: number, flags: RemoveFlags) => remove(REMOVE_FILING, { insurer, year }, flags)),
  )
  .addCommand(
    removalCommand("product-lines", "remove an insurer's product lines for one year")
      .argument("<insurer>", "give the company code")
      .argument("<year>", "give the statement year", integer)
      .action((insurer: string, year: number, flags: RemoveFlags) =>
        remove(REMOVE_PRODUCT_LINES, { insurer, year }, flags),
      ),
  )
  .addCommand(
    removalCommand("figure", "remove the imported values of a figure")
      .argument("<name>", "name the figure")
      .option("--insurer <id>", "remove only this insurer's values")
      .option("--year <year>", "remove only this year's values", integer)
      .action((name: string, { insurer, year, ...flags }: RemoveFlags & { insurer?: string; year?: number }) =>
        remove(REMOVE_FIGURE, { name, insurer, year }, flags),
      ),
  )
  .addCommand(
    removalCommand("insurer", "remove an insurer, every fact about it and its place in groups")
      .argument("<insurer>", "give the company code")
      .action((insurer: string, flags: RemoveFlags) => remove(REMOVE_INSURER, { insurer }, flags)),
  );
