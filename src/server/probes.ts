import type { IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { proofOf } from "../runtime/secrets.js";
import type { Store } from "../store/store.js";
import { HttpRefusal } from "./http-refusal.js";
import { sendError, sendJson } from "./send.js";

const READY_WITHIN_MS = 3_000;

/** `/healthz`: the process answers. To a challenge it also proves that it is the server that wrote server.json. */
export function answerHealth({ headers }: IncomingMessage, response: ServerResponse, secret?: string): void {
  const challenge = headers["x-lifepanel-challenge"];
  if (secret && typeof challenge === "string") response.setHeader("x-lifepanel-proof", proofOf(secret, challenge));
  sendJson(response, 200, { status: "ok" });
}

/** `/readyz`: its database answers too. */
export async function answerReadiness(response: ServerResponse, store: Store): Promise<void> {
  const history = await Promise.race([
    store.revisions().catch(() => undefined),
    sleep(READY_WITHIN_MS, undefined, { ref: false }),
  ]);
  if (history) sendJson(response, 200, { status: "ready" });
  else sendError(response, new HttpRefusal(503, "The database does not answer."));
}
