// Makes the simulated store that every later release must open. At a release, copy the last one's question.graphql
// into a new folder, and run:
//   npx tsc -p test/store/support/tsconfig.release.json
//   node dist/test/store/support/make-release.js test/fixtures/release-X.Y
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { schemaText } from "../../../src/api/schema.js";
import { revertRevision } from "../../../src/imports/edits.js";
import { importFiles } from "../../../src/imports/import-files.js";
import type { ImportOptions } from "../../../src/imports/import-options.js";
import { saveBackup } from "../../../src/store/backup/save.js";
import { writeBackup } from "../../../src/store/backup/write.js";
import { Store } from "../../../src/store/store.js";
import { textFile } from "../../support/fixtures.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../../support/reserves.js";
import { scratchFolder } from "../../support/stores.js";
import { answersOf } from "./release.js";

const FILES = {
  "groups.csv": "group,insurer_id,from,to\nSimulated Group,90001,2020,\nSimulated Group,90002,,2023",
  "index.csv": "date,index\n2023-12-28,100.5\n2023-12-29,101.25",
  "figures.csv": "insurer_id,year,premiums,form\n90001,2023,1234567.89,mutual\n90002,2023,7654321,stock\\ø",
  "table.csv": "age,qx\n60,0.01\n61,0.0125",
  "holdings.csv": `insurer_id,year,cusip,par,coupon,maturity,book_value,fair_value
90001,2023,000000AA1,1000,0.04,2033-06-30,990.5,1010.25`,
  "quotes.csv": `insurer_id,date,product,sex,age,certain_years,premium,monthly_income
90001,2023-07-01,PERIOD_CERTAIN,,,10,100000,1010
90001,2023-07-01,LIFE,M,65,0,100000,600
90001,2023-07-01,LIFE,F,70,10,100000,610.5`,
};

async function fill(store: Store) {
  const load = (files: ReturnType<typeof textFile>[], options: ImportOptions = {}) =>
    importFiles(store, files, { ...options, simulated: true }, { author: "simulator" });
  const filings = ["90001", "90002"].map((id) => filingFile(id, 2023, FOUR_LINES, `Simulated Lebensbürg ${id}`));
  const others = Object.entries(FILES).map(([name, text]) => textFile(name, text));
  await load([...filings, flatCurveFile("2023-12-31", 0.03), ...others], { sum: ["premiums"] });
  await load([textFile("corrections.csv", "insurer_id,valuation_standard,rate\n90001,1980 CSO 4% CRVM 2000,3.5%")]);
  const patch = filingFile(
    "90002",
    2023,
    [["0100002", "1980 CSO 4% CRVM 2000", 2500.25]],
    "Simulated Lebensbürg 90002",
  );
  await load([patch], { mode: "PATCH" });
  await load([flatCurveFile("2023-12-31", 0.05)]);
  await revertRevision(store, 4, { author: "simulator" });
}

const [release] = process.argv.slice(2);
const folder = scratchFolder();
const store = await Store.open({ folder });
await fill(store);
await saveBackup(join(release, "store.backup"), (file) => writeBackup(store.db, file));
await store.close();

const archive = execFileSync("tar", ["--owner=0", "--group=0", "-cf", "-", "-C", folder, "postgres"], {
  maxBuffer: 2 ** 28,
});
const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
writeFileSync(join(release, "folder.tar.br"), brotliCompressSync(archive, { params }));
writeFileSync(join(release, "answers.json"), `${JSON.stringify(await answersOf({ folder }, release), null, 1)}\n`);
writeFileSync(join(release, "schema.graphql"), schemaText());
rmSync(folder, { recursive: true });
