import type { IncomingMessage } from "node:http";
import { finished, type Readable } from "node:stream";
import busboy, { type Busboy } from "busboy";
import { LIMITS, megabytes } from "../../formats/limits.js";
import type { SpooledFile } from "../../jobs/kinds/imports.js";
import { grouped } from "../../math/format.js";
import { isAbort } from "../../runtime/work.js";
import { HttpRefusal } from "../http-refusal.js";
import { MB, REQUEST_LIMITS } from "../limits.js";
import type { Field } from "./options.js";
import type { HeldBody } from "./room.js";

export interface Upload {
  readonly files: SpooledFile[];
  readonly fields: Field[];
}

const { uploadFiles, uploadFields, fieldBytes } = REQUEST_LIMITS;

const tooLarge = (subject: string, limit: string) => new HttpRefusal(413, `${subject} past the limit of ${limit}.`);
const damaged = () => new HttpRefusal(400, "The upload is cut short, or is not well-formed multipart/form-data.");

function parserFor({ headers }: IncomingMessage): Busboy {
  if (!/^multipart\/form-data\b/i.test(headers["content-type"] ?? "")) {
    throw new HttpRefusal(415, "Send the files as multipart/form-data, as `curl -F file=@reserves.csv` does.");
  }
  if ((headers["content-encoding"] ?? "identity").toLowerCase() !== "identity") {
    throw new HttpRefusal(415, "The upload cannot have a Content-Encoding. Send a .gz or .zip file in it instead.");
  }
  const limits = { fileSize: LIMITS.fileBytes + 1, files: uploadFiles, fields: uploadFields, fieldSize: MB };
  try {
    return busboy({ headers, preservePath: true, defParamCharset: "utf8", limits });
  } catch {
    throw damaged();
  }
}

/** Reads a multipart request into the spool of `body`, and refuses it as soon as it passes a limit. */
export function receive(request: IncomingMessage, body: HeldBody, maxBytes: number): Promise<Upload> {
  const pastTotal = () => tooLarge("The upload is", `${megabytes(maxBytes)} for one request (--max-upload)`);
  const stated = Number(request.headers["content-length"] ?? 0);
  if (stated > maxBytes) throw pastTotal();
  const parts = parserFor(request);
  body.expect(stated);
  const upload: Upload = { files: [], fields: [] };
  return new Promise((resolve, reject) => {
    let [received, inFields] = [0, 0];
    // Files follow each other in the spool, though the next may begin to arrive before the last is written.
    let written = Promise.resolve();

    function refuse(refusal: unknown): void {
      // The rest is read and dropped: a client whose socket is closed under it never sees the answer.
      request.unpipe(parts).off("data", count).resume();
      reject(refusal);
    }

    function count({ length }: Buffer): void {
      try {
        if ((received += length) > maxBytes) throw pastTotal();
        body.take("disk", length);
      } catch (refusal) {
        refuse(refusal);
      }
    }

    function addField(name: string, text: string): void {
      if ((inFields += text.length) > fieldBytes) refuse(tooLarge("The upload's fields are", megabytes(fieldBytes)));
      else upload.fields.push([name, text]);
    }

    async function addFile(name: string, stream: Readable): Promise<void> {
      const start = body.spool.length;
      for await (const chunk of stream) await body.append(chunk as Buffer);
      upload.files.push({ name, start, length: body.spool.length - start });
    }

    /** Options that are sent as a Blob, or read from a file, arrive as a file. */
    async function addOptions(stream: Readable): Promise<void> {
      const chunks: Buffer[] = [];
      let length = 0;
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        if ((length += chunk.length) > MB) throw tooLarge("The field options is", megabytes(MB));
        chunks.push(chunk);
      }
      addField("options", Buffer.concat(chunks).toString());
    }

    parts.on("field", (name, text, { valueTruncated }) => {
      if (valueTruncated) refuse(tooLarge(`The field ${name} is`, megabytes(MB)));
      else if (name === "file") refuse(new HttpRefusal(400, "The field `file` is text. With curl, write file=@name."));
      else addField(name, text);
    });
    parts.on("file", (field, stream, { filename }) => {
      const name = filename || field;
      stream.on("limit", () => refuse(tooLarge(`${name} is`, `${megabytes(LIMITS.fileBytes)} for one file`)));
      // A failure to write the stream aborts it, and is reported as what it is.
      stream.on("error", (error) => isAbort(error) || refuse(damaged()));
      written = written.then(() => (field === "options" ? addOptions(stream) : addFile(name, stream)));
      written.catch(refuse);
    });
    parts.on("filesLimit", () => refuse(tooLarge("The upload's files are", grouped(uploadFiles))));
    parts.on("fieldsLimit", () => refuse(tooLarge("The upload's fields are", grouped(uploadFields))));
    parts.on("error", () => refuse(damaged()));
    parts.on("close", () => void written.then(() => resolve(upload), refuse));
    finished(request, (error) => error && refuse(damaged()));
    request.on("data", count).pipe(parts);
  });
}
