import type { RequestHandler } from "express";
import type { Store } from "../store/store.js";
import { isUnchanged, validatorsFor } from "./validators.js";

/** Lets a client poll for news. The tag is the revision's token: the same on every server, and new after a restore. */
export function revisionRoute(store: Store): RequestHandler {
  return async (request, response) => {
    const latest = (await store.revisions()).at(-1);
    const validators = validatorsFor(latest?.token ?? "empty");
    if (isUnchanged(request, validators)) return void response.set(validators).status(304).end();
    response.set(validators).json({
      revision: latest?.number ?? 0,
      createdAt: latest?.createdAt ?? null,
      simulated: latest?.holdsSimulated ?? false,
    });
  };
}
