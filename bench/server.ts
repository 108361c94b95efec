import { readFileSync } from "node:fs";
import type { InputFile } from "../src/formats/records.js";
import type { StoreLocation } from "../src/store/store.js";
import { serveCli } from "../test/support/cli.js";

/** `lifepanel serve` in a process of its own, so that its time and memory are apart from the benchmark's. */
export async function serve(location: StoreLocation, env: Record<string, string> = {}) {
  const server = await serveCli(location, ["serve"], env);
  const post = async (path: string, init: RequestInit) => {
    const answer = JSON.parse(await (await fetch(server.url + path, { method: "POST", ...init })).text());
    if (answer.errors) throw new Error(answer.errors[0].message);
    return answer;
  };
  return {
    ...server,
    query: async (query: string) =>
      (await post("/graphql", { body: JSON.stringify({ query }), headers: { "content-type": "application/json" } }))
        .data,
    import(file: InputFile, options = {}) {
      const body = new FormData();
      body.set("options", JSON.stringify({ simulated: true, ...options }));
      body.append("file", new Blob([file.bytes]), file.name);
      return post("/import", { body });
    },
    /** From Linux's process table. */
    peakMegabytes: () =>
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, "utf8"))![1]) / 1024,
  };
}

export type Server = Awaited<ReturnType<typeof serve>>;

export async function withServer<T>(
  location: StoreLocation,
  work: (server: Server) => Promise<T>,
  env?: Record<string, string>,
) {
  const server = await serve(location, env);
  try {
    return await work(server);
  } finally {
    await server.stop();
  }
}
