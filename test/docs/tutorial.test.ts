import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { PACKAGE, packageFile } from "../../src/runtime/package-files.js";
import { serveCli, spawnCli } from "../support/cli.js";
import { scratchFolder } from "../support/stores.js";

const read = (page: string) => readFileSync(packageFile(page), "utf8");
const TUTORIAL = read("docs/tutorial.md");

const blocksOf = (page: string) =>
  Array.from(page.matchAll(/^```(\w+)\n(.*?)\n```$/gms), ([, language, text]) => ({ language, text }));

/** As a shell splits a line whose only quotes are single ones. */
const wordsOf = (line: string) => Array.from(line.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word);

/** The last digits of a long sum may differ between machines. */
const rounded = (json: string) =>
  JSON.parse(json, (_, value) => (typeof value === "number" ? Number(value.toPrecision(12)) : value));

it("prints what the tutorial quotes, when its commands are typed in order", { timeout: 300_000 }, async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const env: Record<string, string> = {};

  async function type(line: string): Promise<string> {
    const [, name, value] = /^export (\w+)=(\S+)$/.exec(line) ?? [];
    if (name) return ((env[name] = value), "");
    const [node, program, ...args] = wordsOf(line);
    expect([node, program]).toEqual(["node", "lifepanel"]);
    if (args[0] === "serve") {
      const server = await serveCli({ folder: `${folder}/${env.LIFEPANEL_DATA}` }, args);
      const { status } = await fetch(server.url).finally(() => server.stop());
      expect(status).toBe(200);
      return server.output.stdout;
    }
    const { code, stdout, stderr } = await spawnCli(null, args, env, folder).ended;
    expect(code, `${line}\n${stderr}`).toBe(0);
    return stdout;
  }

  // The closing section quotes `demo`, which manual.test.ts has running anyway.
  const [steps] = TUTORIAL.split("## Where to go next");
  let output = "";
  let quotes = 0;
  for (const { language, text } of blocksOf(steps)) {
    if (language === "sh") for (const line of text.split("\n")) output = await type(line);
    else if (language === "json") expect(rounded(output)).toEqual(rounded(text));
    else for (const line of text.split("\n")) expect(output.split("\n")).toContain(line);
    if (language !== "sh") quotes++;
  }
  expect(quotes).toBeGreaterThan(0);
});

it("opens the README with the tutorial's first step", () => {
  const [[commands, answer], [first, firstAnswer]] = [read("README.md"), TUTORIAL].map(blocksOf);
  expect(commands.text.replace(/ +#.*/g, "")).toContain(first.text);
  expect(answer).toEqual(firstAnswer);
});

it("runs as `node lifepanel`, which is how those pages spell the command", () => {
  const options = { cwd: packageFile("."), encoding: "utf8" } as const;
  expect(execFileSync(process.execPath, ["lifepanel", "--version"], options)).toBe(`${PACKAGE.version}\n`);
});
