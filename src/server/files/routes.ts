import { posix } from "node:path";
import { pipeline } from "node:stream/promises";
import { Router } from "express";
import { AccessTokens } from "../../store/access-tokens.js";
import type { Database } from "../../store/database.js";
import { findPdf, readPdf } from "../../store/kept-pdfs.js";
import { HttpRefusal } from "../http-refusal.js";
import { requestState } from "../request-state.js";
import { isUnchanged, validatorsFor } from "../validators.js";

const HEADERS = {
  "content-type": "application/pdf",
  // A browser's own viewer is an object in a styled page. Nothing else may load or run.
  "content-security-policy": "default-src 'none'; object-src 'self'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  // The address may hold a ticket.
  "referrer-policy": "no-referrer",
};

/** The name is a user's text, so all but letters and digits are escaped, and it always ends in `.pdf`. */
function disposition(sourceName: string): string {
  const stem = posix.basename(sourceName.replaceAll("\\", "/")).replace(/(\.pdf)?(\.gz)?$/i, "");
  const name = `${[...stem].slice(0, 150).join("") || "statement"}.pdf`;
  const escaped = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `inline; filename="${name.replace(/[^\w .-]/g, "_")}"; filename*=UTF-8''${escaped}`;
}

/** Mounted at `/files`: the statement PDFs that imports kept, by their hash. */
export function fileRoutes(db: Database): Router {
  return Router()
    .get("/:sha256", async (request, response) => {
      const pdf = await findPdf(db, request.params.sha256);
      if (!pdf) throw new HttpRefusal(404, "No PDF with this hash is kept. Import the statement again to keep it.");
      // The bytes never change, but the right to read them may, so a browser asks each time.
      const validators = validatorsFor(pdf.sha256);
      response.set({ ...validators, ...HEADERS });
      if (isUnchanged(request, validators)) return void response.status(304).end();
      response.set({ "content-disposition": disposition(pdf.name), "content-length": String(pdf.size) });
      if (request.method === "HEAD") response.end();
      else await pipeline(readPdf(db, pdf), response);
    })
    .post("/:sha256/ticket", async (request, response) => {
      const { tokenId } = requestState(request).caller;
      const ticket = tokenId && (await AccessTokens.of(db).issueTicket(tokenId, request.params.sha256));
      response.json({ ticket: ticket ?? null });
    });
}
