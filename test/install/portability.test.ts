import { readdirSync, readFileSync } from "node:fs";
import { subset } from "semver";
import { expect, it } from "vitest";
import { packageFile } from "../../src/runtime/package-files.js";

const read = (name: string) => JSON.parse(readFileSync(packageFile(name), "utf8"));

it("allows only versions of Node that every dependency allows", () => {
  const ours = read("package.json").engines.node;
  const stricter = Object.entries(read("package-lock.json").packages).filter(
    ([, { dev, optional, engines }]) => !dev && !optional && engines?.node && !subset(ours, engines.node),
  );
  expect(stricter.map(([name]) => name)).toEqual([]);
});

it("has npm scripts that cmd.exe reads as a POSIX shell does", () => {
  for (const script of Object.values<string>(read("package.json").scripts)) {
    const unquoted = script.replace(/"[^"$%`]*"/g, "");
    expect(unquoted).not.toMatch(/['"$%`*;]/);
    for (const command of unquoted.split(/&&|\|\|/))
      expect(command).toMatch(/^ ?(node|npm|tsc|vitest|eslint|prettier)\b/);
  }
});

it("has no file that Windows or macOS cannot check out", () => {
  const paths = ["src", "test", "docs", "bench", "seeds", "migrations"]
    .flatMap((folder) => readdirSync(packageFile(folder), { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => !path.includes("node_modules"));
  expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
  expect(paths.filter((path) => /[<>:"|?*]|[. ]$|\/(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(path))).toEqual([]);
});
