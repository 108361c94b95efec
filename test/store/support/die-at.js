// Opens a store, imports a file, and is killed just before the first statement that starts with the text given.
import { readFileSync } from "node:fs";
import { importFiles } from "../../../dist/src/imports/import-files.js";
import { Store } from "../../../dist/src/store/store.js";

const [location, statement, path] = process.argv.slice(2);
const onStatement = (sql) => sql.trim().startsWith(statement) && process.kill(process.pid, "SIGKILL");
const store = await Store.open(JSON.parse(location), { onStatement });
await importFiles(store, [{ name: "simulated.csv", bytes: readFileSync(path) }]);
await store.close();
