import { someOf } from "../formats/reading.js";
import { graphql } from "../requests/graphql.js";
import { Refusal } from "../runtime/refusal.js";
import type { Client } from "./client.js";
import { note } from "./terminal.js";

const QUERY = graphql(`query ChooseInsurers($id: ID!, $search: String, $asOf: Int) {
  store(asOf: $asOf) { insurerCount simulated }
  insurer(id: $id, asOf: $asOf) { id }
  insurers(search: $search, first: 10000, asOf: $asOf) { nodes { id } }
}`);

/**
 * The ids that a command's INSURER argument means: a company code, or else part of a name. Null, for every insurer,
 * where none is given. Also says so if the store is empty or its data simulated.
 */
export async function chooseInsurers(
  client: Client,
  wanted: string | undefined,
  asOf?: number,
): Promise<string[] | null> {
  const { store, insurer, insurers } = await client.request(QUERY, { id: wanted ?? "", search: wanted, asOf });
  const empty = "No insurer is stored yet. Load filings with `lifepanel import FILE`, or try `lifepanel demo`.";
  if (store.simulated) note("This store holds simulated data.");
  if (wanted === undefined) {
    if (store.insurerCount === 0) note(empty);
    return null;
  }
  if (insurer) return [insurer.id];
  if (insurers.nodes.length > 0) return insurers.nodes.map(({ id }) => id);
  throw new Refusal(
    `There is no insurer "${wanted}". ${store.insurerCount === 0 ? empty : "Leave it out to list them all."}`,
  );
}

/** The id of the one insurer meant, or null for the market. */
export async function chooseInsurer(client: Client, wanted: string | undefined, asOf?: number): Promise<string | null> {
  const ids = await chooseInsurers(client, wanted, asOf);
  if (ids && ids.length > 1) throw new Refusal(`"${wanted}" could be any of ${someOf(ids)}. Give the company code.`);
  return ids?.[0] ?? null;
}
