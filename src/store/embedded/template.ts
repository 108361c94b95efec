// Creating a database takes seconds, so the build creates an empty one, migrates it and packs its folder.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { createTar, parseTar } from "nanotar";
import { packageFile } from "../../runtime/package-files.js";

export const TEMPLATE_FILE = packageFile("dist/template/empty-store.tar.gz");

export interface TemplateEntry {
  readonly name: string;
  /** Absent for a folder. */
  readonly data?: Uint8Array;
}

/** @param cluster The folder of a database that has been shut down. */
export function packTemplate(cluster: string): Buffer {
  const entries = readdirSync(cluster, { recursive: true, encoding: "utf8" })
    .sort()
    .map((name) => ({
      name: name.replaceAll(sep, "/"),
      data: statSync(join(cluster, name)).isDirectory() ? undefined : readFileSync(join(cluster, name)),
    }));
  return gzipSync(createTar(entries));
}

/** Each folder comes before its files. Null where there is no sound template, and a database must be created. */
export function readTemplate(file = TEMPLATE_FILE): TemplateEntry[] | null {
  if (!existsSync(file)) return null;
  try {
    const packed = readFileSync(file);
    // A gzip file ends with its full size, and one buffer of that size saves joining thousands.
    const chunkSize = Math.min(packed.readUInt32LE(packed.length - 4), 2 ** 27) + 64;
    return parseTar(gunzipSync(packed, { chunkSize })).map(({ name, type, data }) => ({
      name,
      data: type === "directory" ? undefined : (data ?? new Uint8Array()),
    }));
  } catch {
    return null;
  }
}

export function unpackTemplate(entries: readonly TemplateEntry[], cluster: string): void {
  mkdirSync(cluster, { mode: 0o700 });
  for (const { name, data } of entries) {
    if (data) writeFileSync(join(cluster, name), data, { mode: 0o600 });
    else mkdirSync(join(cluster, name), { mode: 0o700 });
  }
}
