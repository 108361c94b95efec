import type { Request, Response } from "express";
import type { Context } from "../../api/context.js";
import { importFiles } from "../../imports/import-files.js";
import type { ImportReport } from "../../imports/report.js";
import { filesIn, importJob } from "../../jobs/kinds/imports.js";
import { inputBytes } from "../../jobs/records.js";
import { Refusal } from "../../runtime/refusal.js";
import type { OnProgress } from "../../runtime/task.js";
import { closeSignal, JSON_LINES } from "../send.js";
import { type Field, optionsIn, yesOrNo } from "./options.js";
import { receive } from "./receive.js";
import type { HeldBody } from "./room.js";

export interface UploadSettings {
  readonly body: HeldBody;
  readonly maxBytes: number;
  /** Asked for once the files have arrived, which may take minutes. */
  readonly context: () => Promise<Context>;
}

const PROGRESS_MS = 200;

/** Answers at once, with a line of JSON for each step and a last one for the report. */
async function answerInLines(response: Response, run: (onProgress: OnProgress) => Promise<ImportReport>) {
  response.setHeader("content-type", JSON_LINES).flushHeaders();
  let sentAt = 0;
  const report = await run((progress) => {
    if (Date.now() - sentAt < PROGRESS_MS) return;
    sentAt = Date.now();
    response.write(`${JSON.stringify({ progress })}\n`);
  });
  response.end(`${JSON.stringify({ report })}\n`);
}

function wantsJob(fields: readonly Field[]): boolean {
  const answer = yesOrNo(fields.find(([name]) => name === "job")?.[1] ?? "false");
  if (typeof answer === "string") throw new Refusal("`job` must be true or false.");
  return answer;
}

/** `POST /import`: files as a multipart stream, with options in its fields or in the address. */
export async function answerUpload(request: Request, response: Response, settings: UploadSettings): Promise<void> {
  // A caller who hangs up was never told that the import is stored, so it should not be.
  const signal = closeSignal(response);
  const { body } = settings;
  const { files, fields } = await receive(request, body, settings.maxBytes);
  const given = [...new URL(request.url, "http://localhost").searchParams, ...fields];
  const options = optionsIn(given.filter(([name]) => name !== "job"));
  if (files.length === 0) throw new Refusal("There is no file to import.");

  const context = await settings.context();
  const { author } = context.caller;
  const { store } = context.analysis;
  const run = (onProgress?: OnProgress) =>
    importFiles(store, filesIn(body.spool, files), options, { author, signal, onProgress });
  const startJob = async () => {
    body.expectBeside(await inputBytes(store.db));
    return context.startJob(importJob, { files, spool: body.spool, options });
  };
  if (wantsJob(given)) response.json({ job: { id: (await body.room.queueing.run(startJob, signal)).id } });
  else if (request.headers.accept === JSON_LINES) await answerInLines(response, run);
  else response.json(await run());
}
