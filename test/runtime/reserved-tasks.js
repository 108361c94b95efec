// Threads are reserved by module, so this task cannot stand in tasks.js.
import { defineTask } from "../../dist/src/runtime/task.js";

export const negate = defineTask(import.meta.url, "negate", (n) => -n);
