// Makes the simulated store that every later release must open. At a release, copy the last one's question.graphql
// into a new folder, add to it and to this file whatever the new migrations hold, and run:
//   npx tsc -p test/store/support/tsconfig.release.json
//   node dist/test/store/support/make-release.js test/fixtures/release-X.Y
import { execFileSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { demoFiles } from "../../../seeds/statement/demo.js";
import { schemaText } from "../../../src/api/schema.js";
import { LocalConnection } from "../../../src/cli/local.js";
import { revertRevision } from "../../../src/imports/edits.js";
import { importFiles } from "../../../src/imports/import-files.js";
import type { ImportOptions } from "../../../src/imports/import-options.js";
import { importJob } from "../../../src/jobs/kinds/imports.js";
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
  "holdings.csv": `insurer_id,year,cusip,par,coupon,maturity,book_value,fair_value,floating,asset_class
90001,2023,000000AA1,1000,0.04,2033-06-30,990.5,1010.25,no,corporate
90001,2023,000000AB9,500,0.06,2030-01-15,500,499.75,yes,CLO
90001,2023,000000AC7,200,0.03,2028-03-01,200,190,,`,
  "product-lines.csv": `insurer_id,year,segment,product,opening,premiums,interest,deductions,surrenders,closing,cash_surrender_value
90001,2023,individualAnnuities,fixed,1000,200.5,40,140.25,90,1100.25,1050
90001,2023,individualLife,term,,,,,,300,`,
  "decay.csv": `profile,type,age,decay
simulated,LIFE,1,-0.1
simulated,LIFE,2,0.05
simulated,IMMEDIATE_ANNUITY,1,0.1
simulated,DEFERRED_ANNUITY,1,0.14
simulated,OTHER_ANNUITY,1,0.125`,
  "quotes.csv": `insurer_id,date,product,sex,age,certain_years,premium,monthly_income
90001,2023-07-01,PERIOD_CERTAIN,,,10,100000,1010
90001,2023-07-01,LIFE,M,65,0,100000,600
90001,2023-07-01,LIFE,F,70,10,100000,610.5`,
};

const AUTHOR = { author: "simulator" };

async function fill(store: Store) {
  const load = (files: ReturnType<typeof textFile>[], options: ImportOptions = {}) =>
    importFiles(store, files, { ...options, simulated: true }, AUTHOR);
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
  await revertRevision(store, 4, AUTHOR);
  await load((await demoFiles()).filter(({ name }) => name.endsWith(".pdf")));
}

const importOf = (name: string, text: string) => ({ files: [textFile(name, text)], options: { simulated: true } });

/** One that failed, two that succeeded, one that was cancelled and one that waits. */
async function addJobs(folder: string) {
  const asked = { ...AUTHOR, revision: 6 };
  const finishing = await LocalConnection.open({ folder });
  await finishing.jobs.start(importJob, importOf("bad.csv", "insurer_id,year,surplus\n90001,soon,1"), asked);
  await finishing.jobs.start(importJob, importOf("done.csv", "insurer_id,year,surplus\n90001,2023,100"), asked);
  const { errors } = await finishing.execute(
    "mutation { startSurrenderSimulation(parameters: { paths: 200, years: 2 }, seed: 1) { id } }",
  );
  if (errors) throw new Error(errors[0].message);
  await finishing.close();

  const leaving = await LocalConnection.open({ folder });
  const waiting = importOf("waiting.csv", "insurer_id,year,surplus\n90002,2023,200");
  await leaving.jobs.cancel((await leaving.jobs.start(importJob, waiting, asked)).id);
  await leaving.jobs.start(importJob, waiting, asked);
  // Closing the connection itself would run the job.
  await leaving.analysis.close();
}

const [release] = process.argv.slice(2);
if (existsSync(join(release, "store.backup"))) throw new Error(`${release} is made already, and must stay as it is.`);
const folder = scratchFolder();
const filled = await Store.open({ folder });
await fill(filled);
await filled.close();
await addJobs(folder);
const store = await Store.open({ folder });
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
