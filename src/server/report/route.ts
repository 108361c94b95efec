import type { IncomingMessage, ServerResponse } from "node:http";
import type { FormattedExecutionResult } from "graphql";
import { z } from "zod";
import {
  assumptionParameters,
  assumptionsAmong,
  integer,
  listOf,
  parseParameters,
} from "../../analysis/export/parameters.js";
import { EXPOSURE_MODEL } from "../../methods/exposure/assumption-table.js";
import { ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";
import { NOTE_POLICY } from "../../report/html/document.js";
import type { Note } from "../../report/note.js";
import { isNoteFormat, writeNote } from "../../report/write-note.js";
import { requestText } from "../../requests/graphql.js";
import type { NoteChoice, Send } from "../../requests/rate-note.js";
import { Refusal } from "../../runtime/refusal.js";
import { HttpRefusal, notFound } from "../http-refusal.js";

/** Runs a query as the caller of the request in hand, within that request's limits. */
export type Execute = (query: string, variables: object) => Promise<FormattedExecutionResult>;

const PARAMETERS = z
  .object({
    ...assumptionParameters({ ...ASSUMPTIONS, ...EXPOSURE_MODEL }),
    group: z.string(),
    year: integer,
    asOf: integer,
  })
  .partial();

function parseNoteChoice(parameters: URLSearchParams): NoteChoice {
  const { group, year, asOf, ...given } = parseParameters(parameters, PARAMETERS, ["insurer", "insurers"], "note");
  const insurers = listOf(parameters, "insurer");
  if (insurers.length > 0 === (group !== undefined))
    throw new Refusal("A note is on an insurer or on a group: give either insurer=CODE or group=NAME.");
  const [assumptions, model] = [assumptionsAmong(given, ASSUMPTIONS), assumptionsAmong(given, EXPOSURE_MODEL)];
  return { insurers: group === undefined ? insurers : null, group, year, asOf, assumptions, model };
}

function sendThrough(execute: Execute): Send {
  return async <Data>(request: object, variables: object) => {
    const { data, errors: [error] = [] } = await execute(requestText(request), variables);
    if (!error) return data as Data;
    const code = error.extensions?.code;
    // A fault has been logged already, and its message is the one that any caller gets.
    const status = code === "INTERNAL_SERVER_ERROR" ? 500 : code === "SERVICE_UNAVAILABLE" ? 503 : 400;
    throw status === 400 ? new Refusal(error.message) : new HttpRefusal(status, error.message);
  };
}

/** Of plain letters alone, since it goes into a header. */
function fileName({ result, members, year, simulated }: Note, ending: string): string {
  const who = (result.choice.group ?? members.map(({ id }) => id).join("-")).replace(/[^a-z\d]+/gi, "-").slice(0, 40);
  return `${simulated ? "simulated-" : ""}rate-note-${who}-${year}.${ending}`;
}

/** `/report/note.html` and `/report/note.xlsx`. */
export async function answerReport(
  request: IncomingMessage,
  response: ServerResponse,
  execute: Execute,
): Promise<void> {
  const { pathname, searchParams } = new URL(request.url ?? "", "http://any");
  const format = /^\/report\/note\.(\w+)$/.exec(pathname)?.[1] ?? "";
  if (!isNoteFormat(format)) throw notFound();
  if (request.method !== "GET" && request.method !== "HEAD")
    throw new HttpRefusal(405, "Ask for a note with GET.", { allow: "GET, HEAD" });
  const { note, bytes, mediaType } = await writeNote(sendThrough(execute), parseNoteChoice(searchParams), format);
  response.writeHead(200, {
    "content-type": mediaType,
    "content-length": bytes.length,
    "content-disposition": `attachment; filename="${fileName(note, format)}"`,
    "content-security-policy": `${NOTE_POLICY}; frame-ancestors 'none'`,
    "cache-control": "private, no-cache",
    "lifepanel-revision": note.result.store.revision,
  });
  response.end(bytes);
}
