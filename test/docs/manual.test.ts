import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSchema, NoDeprecatedCustomRule, parse, validate } from "graphql";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { COMMANDS } from "../../src/cli/commands/index.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { serveCli } from "../support/cli.js";
import { scratchFolder } from "../support/stores.js";

const INDEX = "docs/README.md";
const DOCS = readdirSync(packageFile("docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join("docs", name));
const PAGES = ["README.md", ...DOCS];
const read = (page: string) => readFileSync(packageFile(page), "utf8");
const found = (pattern: RegExp) =>
  PAGES.flatMap((page) => Array.from(read(page).matchAll(pattern), ([, text]) => ({ page, text })));

const anchorsOf = (path: string) =>
  Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const LINKS = found(/\]\((?!https?:)([^)]+)\)/g).map(({ page, text }) => {
  const [file, anchor] = text.split("#");
  return { page, target: file === "" ? page : join(dirname(page), file), anchor };
});

it("links only to files and headings that exist", () => {
  const broken = LINKS.filter(
    ({ target, anchor }) =>
      !existsSync(packageFile(target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ page, target, anchor }) => `${page} -> ${target}${anchor ? `#${anchor}` : ""}`)).toEqual([]);
});

it("lists every page in the index, which the README links", () => {
  const linkedFrom = (from: string) => LINKS.filter(({ page }) => page === from).map(({ target }) => target);
  expect(linkedFrom("README.md")).toContain(INDEX);
  expect(DOCS.filter((page) => page !== INDEX && !linkedFrom(INDEX).includes(page))).toEqual([]);
});

it("keeps every line of a table within 120 characters", () => {
  const wide = found(/^( *\|.*)/gm).filter(({ text }) => text.length > 120);
  expect([...new Set(wide.map(({ page }) => page))]).toEqual([]);
});

it("shows only commands and flags that exist", () => {
  const unknown = found(/(?:^|`|\$ |node )lifepanel ((?:[^`#\n\\]|\\\n)+)/gm).filter(({ text }) => {
    const command = COMMANDS.find((one) => one.name() === text.split(" ")[0]);
    // Prose that begins with the project's name.
    if (!command) return / --[a-z]/.test(text);
    const flags = [command, ...command.commands].flatMap(({ options }) => options.map(({ long }) => long));
    return text.match(/(?<= )--[a-z-]+/g)?.some((flag) => flag !== "--help" && !flags.includes(flag));
  });
  expect(unknown).toEqual([]);
});

describe("against the demo", () => {
  const folder = scratchFolder();
  let demo: Awaited<ReturnType<typeof serveCli>>;
  beforeAll(async () => void (demo = await serveCli({ folder }, ["demo"])));
  afterAll(async () => {
    await demo.stop();
    rmSync(folder, { recursive: true });
  });

  it("prints the table that ends the tutorial", () => {
    const [{ text }] = found(/```text\n(insurer +name[^`]*)```/g);
    const squeezed = (table: string) => table.replace(/ +/g, " ");
    expect(squeezed(demo.output.stdout)).toContain(squeezed(text));
  });

  const examples = read("src/server/ide/examples.graphql")
    .split(/\n\n(?=query)/)
    .map((text) => ({ page: "the IDE", text }));

  const queries = [...found(/```graphql\n([^`]*(?:`[^`]+)*?)```/g), ...examples];

  it("shows no deprecated field", () => {
    const schema = buildSchema(read("schema.graphql"));
    for (const { page, text } of [...queries, ...found(/lifepanel query '([^']*)'/g)])
      expect(validate(schema, parse(text), [NoDeprecatedCustomRule]).map(String), page).toEqual([]);
  });

  it.each(queries)("answers query %# of $page", async ({ text }) => {
    const headers = { "content-type": "application/json" };
    const ask = async () =>
      (await fetch(`${demo.url}/graphql`, { method: "POST", headers, body: JSON.stringify({ query: text }) })).text();
    const first = await ask();
    const { data, errors } = JSON.parse(first);
    expect(errors).toBeUndefined();
    expect(Object.values(data)).not.toContain(null);
    // A repeat comes from the response cache.
    if (!/\b(mutation|jobs?)\b/.test(text)) expect([await ask(), await ask()]).toEqual([first, first]);
  });

  it.each(found(/^curl -[Oi] 'http:\/\/127\.0\.0\.1:4000(\S+)'$/gm))("serves $text of $page", async ({ text }) => {
    const response = await fetch(demo.url + text);
    expect(response.status).toBe(200);
    expect((await response.arrayBuffer()).byteLength).toBeGreaterThan(0);
  });

  it("answers each query of the Grafana dashboard with the columns that it reads", async () => {
    const { panels, templating } = JSON.parse(read("docs/grafana.json"));
    const values = {
      ...Object.fromEntries(templating.list.map(({ name, query }) => [name, query])),
      lifepanel: demo.url,
    };
    for (const { url, columns } of panels.flatMap(({ targets }) => targets)) {
      const row = JSON.parse(await (await fetch(url.replace(/\$\{(\w+)\}/g, (_, name) => values[name]))).text()).at(-1);
      for (const { selector } of columns) expect(row[selector], selector).toEqual(expect.anything());
    }
  });
});
