import { threadId } from "node:worker_threads";
import { Refusal } from "../../dist/src/runtime/refusal.js";
import { defineTask } from "../../dist/src/runtime/task.js";

export const double = defineTask(import.meta.url, "double", (x) => ({ doubled: 2 * x, threadId }));

export const refuse = defineTask(import.meta.url, "refuse", () => {
  throw new Refusal("No.", ["row 2"]);
});

export const spin = defineTask(import.meta.url, "spin", (_input, onProgress) => {
  onProgress({ stage: "spinning", done: 1, total: 2 });
  for (;;);
});
