import type { RunOptions } from "../../runtime/threads.js";
import { cached, type CachedMethod, type Snapshot } from "../snapshot.js";

/** Ends a computation that its own caller stopped, and tells anyone else who was waiting for it to begin afresh. */
class Abandoned extends Error {}

/**
 * `cached`, for work that reports progress and can be stopped: only `input` is the key.
 * Callers of one input share one computation, but stopping one of them never fails another.
 */
export function cachedRun<Input, Result>(
  method: CachedMethod,
  compute: (snapshot: Snapshot, input: Input, run: RunOptions) => Promise<Result>,
): (snapshot: Snapshot, input: Input, run?: RunOptions) => Promise<Result> {
  return async (snapshot, input, run = {}) => {
    const shared = cached(method, (limited, key: Input) =>
      compute(limited, key, run).catch((error: unknown) => {
        throw run.signal?.aborted ? new Abandoned() : error;
      }),
    );
    for (;;) {
      run.signal?.throwIfAborted();
      try {
        return await unlessStopped(shared(snapshot, input), run.signal);
      } catch (error) {
        if (!(error instanceof Abandoned)) throw error;
      }
    }
  };
}

function unlessStopped<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal?.reason);
    signal?.addEventListener("abort", stop);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", stop));
  });
}
