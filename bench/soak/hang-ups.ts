// Callers who ask for much, and leave before the answer.
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { below } from "./random.js";

const MB = 2 ** 20;
const JSON_TYPE = "application/json";
const MULTIPART = "multipart/form-data; boundary=x";
const FILE_HEAD = "--x\r\ncontent-disposition: form-data; name=file; filename=simulated.csv\r\n\r\n";

/** Simulated figures with a factor of many levels, on which a robust regression takes seconds. */
export const HEAVY_FIGURES = "test/fixtures/faults/many-levels.csv";

/** The status, if an answer began before the hang-up. */
export type Abandoned = number | undefined;

async function abandon(url: string, type: string, body: string | Buffer, { whole = true, afterMs = 0 }) {
  let status: Abandoned;
  const headers = { "content-type": type, "x-forwarded-for": "192.0.2.1" };
  const sending = request(url, { method: "POST", headers, agent: false }, (response) => {
    status = response.resume().statusCode;
  });
  sending.on("error", () => undefined).write(body);
  if (whole) sending.end();
  await sleep(afterMs);
  sending.destroy();
  return status;
}

/** Minutes of work, within every limit, and never the same twice. */
export function abandonQuery(url: string): Promise<Abandoned> {
  const regression = (i: number) =>
    `a${i}: regression(formula: "y ~ g", estimator: HUBER, where: "y > -${100 + below(1e9)}") { observations }`;
  const query = `{ ${Array.from({ length: 12 }, (_, i) => regression(i)).join(" ")} }`;
  return abandon(`${url}/graphql`, JSON_TYPE, JSON.stringify({ query }), { afterMs: 500 + below(7500) });
}

const FILLER = Buffer.alloc(50 * MB, "x");
const startOf = (head: string) => Buffer.concat([Buffer.from(head), FILLER.subarray(below(FILLER.length))]);

/** Part of an upload, part of a GraphQL body, or the whole of a dry run of `file`. */
export function abandonUpload(url: string, file: string): Promise<Abandoned> {
  const cutShort = { whole: false, afterMs: below(2000) };
  const kind = below(3);
  if (kind === 0) return abandon(`${url}/import`, MULTIPART, startOf(FILE_HEAD), cutShort);
  if (kind === 1) return abandon(`${url}/graphql`, JSON_TYPE, startOf('{"query": "'), cutShort);
  const whole = `${FILE_HEAD}${file}\r\n--x--`;
  return abandon(`${url}/import?dryRun=true&simulated=true`, MULTIPART, whole, { afterMs: below(300) });
}
