import type { IncomingMessage } from "node:http";
import { finished } from "node:stream";
import busboy, { type Busboy } from "busboy";
import { LIMITS, megabytes } from "../../formats/limits.js";
import type { InputFile } from "../../formats/records.js";
import { grouped } from "../../math/format.js";
import { HttpRefusal } from "../http-refusal.js";
import { MB, REQUEST_LIMITS } from "../limits.js";
import type { Field } from "./options.js";

export interface Upload {
  readonly files: InputFile[];
  readonly fields: Field[];
}

const { uploadFiles, uploadFields } = REQUEST_LIMITS;

const tooLarge = (subject: string, limit: string) => new HttpRefusal(413, `${subject} past the limit of ${limit}.`);
const damaged = () => new HttpRefusal(400, "The upload is cut short, or is not well-formed multipart/form-data.");

function parserFor({ headers }: IncomingMessage): Busboy {
  if (!/^multipart\/form-data\b/i.test(headers["content-type"] ?? "")) {
    throw new HttpRefusal(415, "Send the files as multipart/form-data, as `curl -F file=@reserves.csv` does.");
  }
  const limits = { fileSize: LIMITS.fileBytes + 1, files: uploadFiles, fields: uploadFields, fieldSize: MB };
  try {
    return busboy({ headers, preservePath: true, defParamCharset: "utf8", limits });
  } catch {
    throw damaged();
  }
}

/** Reads a multipart request, and refuses it as soon as it passes a limit. */
export function receive(request: IncomingMessage, maxBytes: number): Promise<Upload> {
  const pastTotal = () => tooLarge("The upload is", `${megabytes(maxBytes)} for one request (--max-upload)`);
  if (Number(request.headers["content-length"]) > maxBytes) throw pastTotal();
  const parts = parserFor(request);
  const upload: Upload = { files: [], fields: [] };
  return new Promise((resolve, reject) => {
    let received = 0;
    const refuse = (refusal: HttpRefusal) => {
      // The rest is read and dropped: a client whose socket is closed under it never sees the answer.
      request.unpipe(parts).off("data", count).resume();
      reject(refusal);
    };
    const count = ({ length }: Buffer) => void ((received += length) > maxBytes && refuse(pastTotal()));

    parts.on("field", (name, text, { valueTruncated }) => {
      if (valueTruncated) refuse(tooLarge(`The field ${name} is`, megabytes(MB)));
      else if (name === "file") refuse(new HttpRefusal(400, "The field `file` is text. With curl, write file=@name."));
      else upload.fields.push([name, text]);
    });
    parts.on("file", (field, stream, { filename }) => {
      const name = filename || field;
      const chunks: Buffer[] = [];
      stream.on("data", (chunk: Buffer) => chunks.push(chunk));
      stream.on("limit", () => refuse(tooLarge(`${name} is`, `${megabytes(LIMITS.fileBytes)} for one file`)));
      stream.on("error", () => refuse(damaged()));
      stream.on("end", () => {
        const bytes = Buffer.concat(chunks.splice(0));
        // Options that are sent as a Blob, or read from a file, arrive as a file.
        if (field === "options") upload.fields.push([field, bytes.toString("utf8", 0, MB)]);
        else upload.files.push({ name, bytes });
      });
    });
    parts.on("filesLimit", () => refuse(tooLarge("The upload's files are", grouped(uploadFiles))));
    parts.on("fieldsLimit", () => refuse(tooLarge("The upload's fields are", grouped(uploadFields))));
    parts.on("error", () => refuse(damaged()));
    parts.on("close", () => resolve(upload));
    finished(request, (error) => error && refuse(damaged()));
    request.on("data", count).pipe(parts);
  });
}
