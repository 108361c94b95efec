// A backup is gzipped lines of text:
//   a header, as JSON
//   "table NAME", then each of its rows as a JSON object; a table comes after those that it refers to
//   "end " and the SHA-256 of everything before
import { z } from "zod";

export const FORMAT = "lifepanel-backup";
export const FORMAT_VERSION = 1;

export const TABLE = "table ";
export const END = "end ";

export const HEADER = z.object({
  format: z.literal(FORMAT),
  formatVersion: z.number(),
  /** The release that wrote it. */
  version: z.string(),
  /** The rows have the shape that these gave their tables. */
  migrations: z.array(z.string()).min(1),
  revisions: z.number(),
});

export type BackupHeader = z.infer<typeof HEADER>;
