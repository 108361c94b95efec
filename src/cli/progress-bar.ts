import { SingleBar } from "cli-progress";
import type { OnProgress, Progress } from "../runtime/task.js";
import { note, printable } from "./terminal.js";

/** Work that ends sooner shows no bar. */
const QUIET_MS = 1_000;
const LINE_EVERY_MS = 3_000;

/** Runs `work` with a bar on stderr. Where that is not a terminal, a line is written every few seconds instead. */
export async function withProgressBar<T>(work: (onProgress: OnProgress) => Promise<T>): Promise<T> {
  const started = Date.now();
  const bar = new SingleBar({
    stream: process.stderr,
    format: "{bar} {percentage}% {stage}",
    barsize: 30,
    clearOnComplete: true,
  });
  let shown = false;
  let lastLine = 0;
  const show = ({ stage, done, total }: Progress) => {
    if (Date.now() - started < QUIET_MS) return;
    const [percent, payload] = [total > 0 ? (100 * done) / total : 0, { stage: printable(stage) }];
    if (!process.stderr.isTTY) {
      if (Date.now() - lastLine < LINE_EVERY_MS) return;
      lastLine = Date.now();
      return note(`${Math.floor(percent)}% ${stage}`);
    }
    if (shown) bar.update(percent, payload);
    else bar.start(100, percent, payload);
    shown = true;
  };
  try {
    return await work(show);
  } finally {
    if (shown) bar.stop();
  }
}
