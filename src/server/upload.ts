import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import type { Request, RequestHandler } from "express";
import type { Analysis } from "../analysis/analysis.js";
import { LIMITS, megabytes } from "../formats/limits.js";
import type { InputFile } from "../formats/records.js";
import { importFiles } from "../imports/import-files.js";
import { type ImportOptions, parseImportOptions } from "../imports/import-options.js";
import { Refusal } from "../runtime/refusal.js";

async function receive(request: Request): Promise<{ files: InputFile[]; options: ImportOptions }> {
  if (!request.is("multipart/form-data")) throw new Refusal("Send the files as multipart/form-data.");
  const parts = busboy({
    headers: request.headers,
    preservePath: true,
    defParamCharset: "utf8",
    limits: { fileSize: LIMITS.fileBytes },
  });
  const files: InputFile[] = [];
  let options = "{}";
  parts.on("field", (name, value) => void (options = name === "options" ? value : options));
  parts.on("file", (_field, stream, { filename = "upload" }) => {
    const chunks: Buffer[] = [];
    stream.on("data", (chunk: Buffer) => chunks.push(chunk));
    stream.on("limit", () =>
      parts.destroy(new Refusal(`${filename} is larger than the limit of ${megabytes(LIMITS.fileBytes)}.`)),
    );
    stream.on("error", () => undefined);
    stream.on("end", () => files.push({ name: filename, bytes: Buffer.concat(chunks) }));
  });
  await pipeline(request, parts);
  return { files, options: parseImportOptions(JSON.parse(options) as object) };
}

/** `POST /import`: files as a multipart stream, with the import's options as JSON in the field `options`. */
export function upload(analysis: Analysis): RequestHandler {
  return async (request, response) => {
    const { files, options } = await receive(request);
    response.json(await importFiles(analysis.store, files, options));
  };
}
