import type { RequestHandler } from "express";
import { HttpRefusal } from "./http-refusal.js";
import { sendError } from "./send.js";
import { visitOf } from "./visit.js";

/** Refuses a request whose answer has not begun in time. A download that has begun may take as long as it needs. */
export function timeLimit(seconds: number): RequestHandler {
  const message =
    `The request passed the time limit of ${seconds} s (--time-limit). ` +
    "What it began is finished and kept, so try again shortly, or ask for less at once.";
  return (request, response, next) => {
    const visit = visitOf(request);
    const expire = () => {
      if (response.headersSent) return;
      // The route may yet write its answer.
      response.on("error", () => undefined);
      sendError(response, new HttpRefusal(504, message));
    };
    if (seconds > 0 && !visit.caller.isOwner) visit.timer = setTimeout(expire, seconds * 1000);
    next();
  };
}
