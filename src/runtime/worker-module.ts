const FROM_SOURCE = import.meta.url.endsWith(".ts");

/** Where a worker thread finds a sibling module, compiled or not, and the flags it needs to load it. */
export function workerModule(name: string, sibling: string): { url: URL; execArgv: string[] } {
  if (!FROM_SOURCE) return { url: new URL(`${name}.js`, sibling), execArgv: [] };
  // tsx registers itself on the main thread only.
  const tsx = new URL("../../node_modules/tsx/dist/esm/api/index.mjs", import.meta.url);
  const register = `import { register } from ${JSON.stringify(tsx.href)}; register();`;
  return {
    url: new URL(`${name}.ts`, sibling),
    execArgv: ["--import", `data:text/javascript,${encodeURIComponent(register)}`],
  };
}
