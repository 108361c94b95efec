import { vi } from "vitest";

export const until = <T>(check: () => T | Promise<T>) => vi.waitUntil(check, { timeout: 90_000, interval: 25 });

export const STATUS = "id kind state author revision attempts finishedAt error progress { stage done total }";

export async function jobOf(api, id, fields = "") {
  return (await api.query(`query ($id: ID!) { job(id: $id) { ${STATUS} ${fields} } }`, { id })).job;
}

/** The job, once it has ended. */
export async function ended(api, id, fields = "") {
  await until(async () => (await jobOf(api, id)).finishedAt);
  return jobOf(api, id, fields);
}
