import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "../../../src/cli/client.js";
import { LocalConnection } from "../../../src/cli/local.js";
import type { StoreLocation } from "../../../src/store/store.js";

/** What a store answers to a release's question, as of each revision. Estimates are compared to nine digits. */
export async function answersOf(location: StoreLocation, release: string) {
  const question = readFileSync(join(release, "question.graphql"), "utf8");
  const connection = await LocalConnection.open(location);
  try {
    const answers = [];
    for (const { number } of await connection.analysis.store.revisions()) {
      answers.push(await new Client(connection).request(question, { asOf: number }));
    }
    const rounded = (key: string, value: unknown) =>
      typeof value === "number" && ["value", "duration"].includes(key) ? Number(value.toPrecision(9)) : value;
    return JSON.parse(JSON.stringify(answers, rounded));
  } finally {
    await connection.close();
  }
}
