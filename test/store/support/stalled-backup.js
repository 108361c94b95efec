// Begins a backup to the path given, says so, and never ends it.
import { exitOnStop } from "../../../dist/src/cli/signals.js";
import { saveBackup } from "../../../dist/src/store/backup/save.js";

exitOnStop();
process.stdin.resume();
await saveBackup(process.argv[2], () => new Promise(() => console.log("begun")));
