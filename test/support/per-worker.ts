import { test } from "vitest";

/**
 * Something costly that the files of one worker use in turn. It is made for the first suite that asks, and closed
 * when the worker ends. The result is a `beforeAll` whose function is given that thing.
 */
export function perWorker<T extends { close(): Promise<void> }>(make: () => T | Promise<T>) {
  // eslint-disable-next-line no-empty-pattern -- Vitest reads this pattern to learn which fixtures are needed.
  const hooks = test.extend("shared", { scope: "worker" }, async ({}, { onCleanup }) => {
    const made = await make();
    onCleanup(() => made.close());
    return made;
  });
  return (setUp: (shared: T) => Promise<void>) => hooks.beforeAll(({ shared }) => setUp(shared));
}
