import type { ServerResponse } from "node:http";
import { HttpRefusal } from "./http-refusal.js";
import { sendError } from "./send.js";
import type { RequestState } from "./request-state.js";

/** Refuses a request whose answer has not begun in time. A download that has begun may take as long as it needs. */
export function startTimeLimit(state: RequestState, response: ServerResponse, seconds: number): void {
  if (seconds === 0 || state.caller.isOwner) return;
  state.timer = setTimeout(() => {
    if (response.headersSent) return;
    const advice = "What it began is finished and kept, so try again shortly, or ask for less at once.";
    // The route may yet write its answer.
    response.on("error", () => undefined);
    sendError(
      response,
      new HttpRefusal(504, `The request passed the time limit of ${seconds} s (--time-limit). ${advice}`),
    );
  }, seconds * 1000);
  response.on("close", () => clearTimeout(state.timer));
}
