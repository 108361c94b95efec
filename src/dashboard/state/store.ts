import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { graphql, type Part, type ResultOf } from "../../requests/graphql.js";

export const OVERVIEW = graphql(`query Overview($asOf: Int) {
  store(asOf: $asOf) { revision simulated insurerCount filingCount years currencies }
  metrics(asOf: $asOf) { name title unit description computed stored aggregation weightedBy }
  groups(asOf: $asOf) { name members { insurerId firstYear lastYear } }
  yieldCurves(asOf: $asOf) { name insurerCount }
  viewer { canWrite }
  revisions { number summary author committedAt reverts }
}`);

export type Overview = ResultOf<typeof OVERVIEW>;
export type Metric = Part<Overview, "metrics">;
export type Revision = Part<Overview, "revisions">;
export type Group = Part<Overview, "groups">;

/** The revision on show. Every query names it, so a page never mixes two. */
export interface Store extends Part<Overview, "store">, Omit<Overview, "store"> {
  /** Moves to the latest revision, after a write. */
  readonly refresh: () => Promise<void>;
}

export const StoreContext = createContext<Store | null>(null);

export function useStore(): Store {
  const store = useContext(StoreContext);
  if (!store) throw new Error("A page was rendered before the store was read.");
  return store;
}
