import { setTimeout } from "node:timers/promises";
import { megabytes } from "../../formats/limits.js";
import { PACKAGE } from "../../runtime/package-files.js";
import { Refusal } from "../../runtime/refusal.js";

export interface DownloadRules {
  /** For one attempt, from the request to the last byte. */
  readonly timeoutSeconds: number;
  readonly retries: number;
  /** Before the first retry. It doubles each time. */
  readonly pauseMs: number;
  readonly maxBytes: number;
  readonly onRetry: (cause: string) => void;
}

/** A failure that may not happen again. */
class TransientError extends Error {}

const LONGEST_PAUSE_MS = 30_000;
const UNREACHABLE = new Set(["ENOTFOUND", "EAI_AGAIN", "ECONNREFUSED", "ENETUNREACH", "EHOSTUNREACH", "ETIMEDOUT"]);

/** The whole file, or a refusal that says why not and what to do. */
export async function download(url: URL, rules: DownloadRules): Promise<Uint8Array> {
  for (let retry = 0; ; retry++) {
    try {
      return await attempt(url, rules);
    } catch (error) {
      const cause = describe(error, url, rules);
      if (error instanceof Refusal || retry === rules.retries) {
        throw new Refusal(`Could not download ${url.href}: ${cause}`, [
          "Nothing was stored. You can save the file with a browser and load it with `lifepanel import`.",
        ]);
      }
      rules.onRetry(cause);
      await setTimeout(Math.min(rules.pauseMs * 2 ** retry, LONGEST_PAUSE_MS));
    }
  }
}

async function attempt(url: URL, { timeoutSeconds, maxBytes }: DownloadRules): Promise<Uint8Array> {
  const response = await fetch(url, {
    headers: { "user-agent": `lifepanel/${PACKAGE.version}`, accept: "text/csv, */*" },
    signal: AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000)),
  });
  if (!response.ok) {
    await response.body?.cancel();
    const answer = `the server answered ${response.status}.`;
    if (response.status >= 500 || response.status === 408 || response.status === 429) throw new TransientError(answer);
    throw new Refusal(response.status === 404 ? `${answer} It has no such file.` : answer);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw new Refusal(`it is larger than the limit of ${megabytes(maxBytes)}.`);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  if (/^\s*<(?:!doctype html|html)/i.test(bytes.toString("utf8", 0, 200))) {
    throw new Refusal("the server sent a web page, not data. A proxy or a login page may be in the way.");
  }
  return bytes;
}

function describe(error: unknown, url: URL, { timeoutSeconds }: DownloadRules): string {
  if (error instanceof Refusal || error instanceof TransientError) return error.message;
  if (!(error instanceof Error)) throw error;
  if (error.name === "TimeoutError") return `it took more than ${timeoutSeconds} s (--timeout allows longer).`;
  const { code = "", message = error.message } = (error.cause ?? {}) as Partial<NodeJS.ErrnoException>;
  return UNREACHABLE.has(code) || code === "UND_ERR_CONNECT_TIMEOUT"
    ? `${url.host} cannot be reached (${code}). Are you offline, or behind a firewall?`
    : `the connection failed (${message}).`;
}
