import { FILE_KINDS } from "../../formats/read-options.js";
import type { ImportOptions } from "../../imports/import-options.js";
import { importInto } from "../client.js";
import { choice, command, date, integer, list, number, pairs, type StoreFlags } from "../flags.js";
import { printImportReport } from "../import-report.js";
import { readPaths } from "../read-paths.js";
import { basedOnOption } from "./revisions.js";

interface ImportFlags extends StoreFlags, ImportOptions {
  readonly json?: boolean;
  readonly debug?: boolean;
  readonly sheet?: string[];
}

export const importCommand = command("import", "load statements, curves and other files into the store as one revision")
  .argument("<paths...>", "name the files or folders to load")
  .option("--dry-run", "show what would change, and store nothing")
  .addOption(basedOnOption())
  .addOption(
    choice("--mode <mode>", "replace what is stored whole, or patch only the lines given", ["REPLACE", "PATCH"]),
  )
  .option("--skip-bad", "skip files that cannot be read")
  .option("--no-keep-pdf", "store a statement's figures without keeping the PDF")
  .option("--json", "print the result as JSON")
  .optionsGroup("If a file leaves something out:")
  .addOption(choice("--kind <kind>", "read the files as this kind instead of detecting it", FILE_KINDS))
  .option("--name <name>", "give this name to the curve, series, mortality table, group or figure")
  .option("--insurer <id>", "give the company code of files that lack one")
  .option("--year <year>", "give the statement year", integer)
  .option("--date <date>", "give the date of a curve or of quotes", date)
  .option("--currency <code>", "give new insurers this currency (default: USD)")
  .option("--scale <factor>", "multiply money by this, such as 1000 for a file in thousands", number)
  .option("--premium <amount>", "read annuity quotes as the income that this premium buys", number)
  .option("--sum <figure>", "add this figure up over a portfolio (repeatable)", list)
  .option("--weight <figure=weight>", "average this figure over a portfolio, weighted by another (repeatable)", pairs)
  .option("--simulated", "mark the store as holding simulated data")
  .optionsGroup("If a file is ambiguous:")
  .option("--sheet <name>", "read this sheet of a workbook (repeatable)", list)
  .option("--map <header=column>", "read this header as that column (repeatable)", pairs)
  .option("--match <name=id>", "read this insurer name as that company code (repeatable)", pairs)
  .addOption(choice("--decimal <mark>", "read numbers with this decimal mark", ["point", "comma"]))
  .addOption(choice("--date-order <order>", "read dates such as 03/04/2024 in this order", ["mdy", "dmy"]))
  .addOption(choice("--rate-unit <unit>", "read rates in this unit", ["percent", "fraction"]))
  .option("--force", "accept a statement that is partly damaged or whose Exhibit 5 does not add up")
  .action(async (paths: string[], { data, json, debug: _debug, sheet: sheets, keepPdf, ...given }: ImportFlags) => {
    // `keepPdf` is sent only when it is false, since a server of an earlier version does not know the option.
    const options = keepPdf ? given : { ...given, keepPdf };
    printImportReport(await importInto({ data }, await readPaths(paths), { ...options, sheets }), json);
  });
