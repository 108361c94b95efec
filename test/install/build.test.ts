import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildClientSchema, getIntrospectionQuery, printSchema } from "graphql";
import { expect, it, onTestFinished } from "vitest";
import { filesIn, unlessUnchanged } from "../../scripts/digest.js";
import { schema } from "../../src/api/schema.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { runCli } from "../support/cli.js";
import { scratchFolder } from "../support/stores.js";

it("repeats a step of the build only if a file has changed, come or gone, or the step has failed", async () => {
  const [sources, output] = [scratchFolder(), scratchFolder()];
  onTestFinished(() => [sources, output].forEach((folder) => rmSync(folder, { recursive: true })));
  async function builds(step = () => {}) {
    let ran = false;
    await unlessUnchanged(filesIn(sources), join(output, "digest"), () => ((ran = true), step()));
    return ran;
  }
  const write = (name: string, text: string) => writeFileSync(join(sources, name), text);

  write("a.ts", "1");
  expect([await builds(), await builds()]).toEqual([true, false]);
  write("a.ts", "1");
  expect(await builds()).toBe(false);
  write("b.ts", "");
  expect(await builds()).toBe(true);
  rmSync(join(sources, "b.ts"));
  expect(await builds()).toBe(true);

  write("a.ts", "2");
  await expect(builds(() => JSON.parse("{"))).rejects.toThrow();
  // The failed step may have overwritten what was built from this text.
  write("a.ts", "1");
  expect(await builds()).toBe(true);
});

it("saves the command in a compiled form that a new process accepts", () => {
  const check = `import("./dist/src/cli/bundle.js").then(({ loadBundle }) => console.log(loadBundle().script.cachedDataRejected))`;
  const printed = execFileSync(process.execPath, ["-e", check], { cwd: packageFile("."), encoding: "utf8" });
  expect(printed).toContain("false");
});

it("bundles the command with the same schema as the modules have", async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const query = getIntrospectionQuery({ inputValueDeprecation: true, specifiedByUrl: true });
  const { stdout } = await runCli({ folder }, ["query", query]);
  expect(printSchema(buildClientSchema(JSON.parse(stdout).data))).toBe(printSchema(schema));
});
