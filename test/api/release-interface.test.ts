// The fixtures describe release 0.1 as it was published. They are never regenerated.
import { readFileSync } from "node:fs";
import { buildSchema, findBreakingChanges } from "graphql";
import { expect, it } from "vitest";
import { COMMANDS } from "../../src/cli/commands/index.js";
import * as library from "../../src/index.js";
import { optionsIn } from "../../src/server/upload/options.js";
import { send } from "../server/support.js";
import { commandInterfaces } from "../support/command-interface.js";
import { fixtureJson, fixturePath } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";

const released = (name: string) => fixtureJson(`release-0.1-interface/${name}.json`);
const lacking = (wanted: readonly string[], found: readonly string[]) => wanted.filter((each) => !found.includes(each));
const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

it("makes no breaking change to the release's schema", () => {
  const before = readFileSync(fixturePath("release-0.1-interface/schema.graphql"), "utf8");
  expect(findBreakingChanges(buildSchema(before), buildSchema(read("schema.graphql")))).toEqual([]);
});

it("keeps the release's commands, arguments and flags, and requires no more of them", () => {
  const commands = commandInterfaces(COMMANDS);
  const breaks = Object.entries(released("commands")).flatMap(([name, { accepts, requires }]) => {
    if (!commands[name]) return `${name} is gone`;
    return [
      ...lacking(accepts, commands[name].accepts).map((form) => `${name} refuses ${form}`),
      ...lacking(commands[name].requires, requires).map((form) => `${name} requires ${form}`),
    ];
  });
  expect(breaks).toEqual([]);
});

it("keeps the release's library", () => {
  const { values, types, entryPoints } = released("library");
  expect(Object.fromEntries(Object.keys(values).map((name) => [name, typeof library[name]]))).toEqual(values);
  const exported = read("src/index.ts").replace(/from ".*"/g, "");
  expect(lacking(types, exported.match(/\w+/g))).toEqual([]);
  expect(JSON.parse(read("package.json")).exports).toMatchObject(entryPoints);
});

it("keeps the options of the release's uploads", () => {
  for (const [name, text, options] of released("routes").importOptions)
    expect(optionsIn([[name, text]])).toEqual(options);
});

describeApiOnce("the release's routes", (api) => {
  const { statuses, exportParameters, exportHeaders, metrics } = released("routes");

  it("answer as they did", async () => {
    const found = {};
    for (const route of Object.keys(statuses)) {
      const [method, path] = route.split(" ");
      found[route] = (await send(api.url + path, { method })).status;
    }
    expect(found).toEqual(statuses);
  });

  it("take each export parameter", async () => {
    for (const [parameter, status] of Object.entries(exportParameters)) {
      const answer = await send(`${api.url}/export/observations.csv?metric=reserve&${parameter}`);
      expect([parameter, answer.status]).toEqual([parameter, status]);
      expect(answer.text).not.toMatch(/takes no parameter|parameters are wrong/);
    }
  });

  it("export the same columns", async () => {
    for (const [path, header] of Object.entries(exportHeaders))
      expect((await send(`${api.url}/export/${path}`)).text).toBe(header);
  });

  it("know each metric", async () => {
    const known = (await api.query("{ metrics { name } }")).metrics.map(({ name }) => name);
    expect(lacking(metrics, known)).toEqual([]);
  });
});
