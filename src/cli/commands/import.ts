import { FILE_KINDS } from "../../formats/read-options.js";
import type { ImportOptions } from "../../imports/import-options.js";
import { withClient } from "../client.js";
import { choice, command, date, integer, list, number, pairs, type StoreFlags } from "../flags.js";
import { printImportReport } from "../import-report.js";
import { withProgressBar } from "../progress-bar.js";
import { readPaths } from "../read-paths.js";
import { basedOnOption } from "./revisions.js";

interface ImportFlags extends StoreFlags, ImportOptions {
  readonly json?: boolean;
  readonly debug?: boolean;
  readonly sheet?: string[];
}

export const importCommand = command(
  "import",
  "load files as one revision: statement PDFs, tables, workbooks, archives",
)
  .argument("<paths...>", "files or folders; the kind of each file is detected from its content")
  .option("--dry-run", "say what would change, and store nothing")
  .addOption(basedOnOption())
  .addOption(choice("--mode <mode>", "what to do to a stored filing", ["REPLACE", "PATCH"]))
  .option("--skip-bad", "leave out files that cannot be read, and store the rest")
  .option("--no-keep-pdf", "store a statement's figures without keeping the PDF")
  .option("--json", "print the report as JSON")
  .optionsGroup("What a file does not say:")
  .addOption(choice("--kind <kind>", "what the files hold", FILE_KINDS))
  .option("--name <name>", "the name of a curve, series, mortality table, group or figure")
  .option("--insurer <id>", "the company code")
  .option("--year <year>", "the statement year", integer)
  .option("--date <date>", "the date of quotes or of a curve", date)
  .option("--currency <code>", "the currency of new insurers (default USD)")
  .option("--scale <factor>", "multiply amounts of money: 1000 for a file in thousands", number)
  .option("--premium <amount>", "the premium that a shoppers' table quotes income for", number)
  .option("--sum <figure>", "a figure that adds up over insurers (repeatable)", list)
  .option("--weight <figure=weight>", "a figure whose mean over insurers is weighted by another (repeatable)", pairs)
  .option("--simulated", "mark the store as holding simulated data")
  .optionsGroup("Where a file is ambiguous:")
  .option("--sheet <name>", "a sheet of a workbook to read (repeatable)", list)
  .option("--map <header=column>", "the column that a header stands for (repeatable)", pairs)
  .option("--match <name=id>", "the insurer that a name means (repeatable)", pairs)
  .addOption(choice("--decimal <mark>", "the decimal mark", ["point", "comma"]))
  .addOption(choice("--date-order <order>", "how 03/04/2024 is meant", ["mdy", "dmy"]))
  .addOption(choice("--rate-unit <unit>", "how rates are written", ["percent", "fraction"]))
  .option("--force", "accept a statement PDF whose Exhibit 5 does not add up, or that is partly damaged")
  .action(async (paths: string[], { data, json, debug: _debug, sheet: sheets, keepPdf, ...given }: ImportFlags) => {
    // `keepPdf` is sent only when it is false, since a server of an earlier version does not know the option.
    const options = keepPdf ? given : { ...given, keepPdf };
    const files = await readPaths(paths);
    const report = await withClient(
      { data },
      ({ connection }) =>
        withProgressBar((onProgress) => connection.importFiles(files, { ...options, sheets }, onProgress)),
      files,
    );
    printImportReport(report, json);
  });
