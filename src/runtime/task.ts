/** How far a piece of work has come. */
export interface Progress {
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

export type OnProgress = (progress: Progress) => void;

/** A pure function that a worker thread can find again by its module and export name. */
export interface Task<Input, Output> {
  readonly module: string;
  readonly name: string;
  readonly run: (input: Input, onProgress: OnProgress) => Output | Promise<Output>;
}

/**
 * Input and output cross threads by structured clone: plain data and typed arrays only.
 * @example
 * export const fitTask = defineTask(import.meta.url, "fitTask", fit);
 */
export function defineTask<Input, Output>(
  module: string,
  name: string,
  run: Task<Input, Output>["run"],
): Task<Input, Output> {
  return { module, name, run };
}

/** A process that answers requests sets this environment datum, and its worker threads run at a lower priority. */
export const YIELD_TO_REQUESTS = "lifepanel:yield-to-requests";
