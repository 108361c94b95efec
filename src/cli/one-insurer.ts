import { someOf } from "../formats/reading.js";
import { Refusal } from "../runtime/refusal.js";
import { chooseInsurers } from "./choose-insurers.js";
import type { Client } from "./client.js";

/** The id of the one insurer meant, or null for the market. */
export async function chooseInsurer(client: Client, wanted: string | undefined, asOf?: number): Promise<string | null> {
  const ids = await chooseInsurers(client, wanted, asOf);
  if (ids && ids.length > 1) throw new Refusal(`"${wanted}" could be any of ${someOf(ids)}. Give the company code.`);
  return ids?.[0] ?? null;
}
