// For each line on stdin, tries to lock the folder, and says how that went. It never unlocks.
import { createInterface } from "node:readline";
import { FolderInUse, lockFolder } from "../../../dist/src/store/embedded/folder-lock.js";

const held = [];
console.log("ready");
for await (const folder of createInterface(process.stdin)) {
  try {
    held.push(await lockFolder(folder));
    console.log("locked");
  } catch (error) {
    console.log(error instanceof FolderInUse ? "in use" : error.message);
  }
}
