import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";

export const fixturePath = (path: string) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));

export const fixtureFile = (path: string) => ({ name: basename(path), bytes: readFileSync(fixturePath(path)) });

export const fixtureJson = (path: string) => JSON.parse(readFileSync(fixturePath(path), "utf8"));

/** The rows of a clean CSV file, by header, as text. */
export const csvRows = (path: string) =>
  Papa.parse<Record<string, string>>(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true }).data;

export const textFile = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });
