import { pipeline } from "node:stream/promises";
import { Router } from "express";
import type { Analysis } from "../../analysis/analysis.js";
import { prepareExport } from "../../analysis/export/exports.js";
import { isUnchanged, validatorsFor } from "../validators.js";

/** Mounted at `/export`. Plain GETs, as Grafana, Excel and curl want them. */
export function exportRoutes(analysis: Analysis): Router {
  return Router().get("/:name", async (request, response) => {
    const { name } = request.params;
    const { searchParams } = new URL(request.url, "http://any");
    const { mediaType, revision, simulated, warnings, tag, open } = await prepareExport(analysis, name, searchParams);
    const validators = validatorsFor(tag);
    if (isUnchanged(request, validators)) return void response.set(validators).status(304).end();
    const body = await open();
    response.set({
      ...validators,
      "content-type": mediaType,
      "content-disposition": `attachment; filename="${simulated ? "simulated-" : ""}${name}"`,
      "lifepanel-revision": String(revision),
      ...(warnings.length > 0 && { "lifepanel-warnings": warnings.join(" ") }),
    });
    if (request.method === "HEAD") return void response.end();
    // A failure midway breaks the connection, so that no client takes half a table for a whole one.
    await pipeline(body, response).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
    });
  });
}
