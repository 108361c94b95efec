import { createContext } from "preact";
import { useContext } from "preact/hooks";

export interface Metric {
  readonly name: string;
  readonly unit: string | null;
  readonly description: string;
  readonly computed: boolean;
  readonly stored: boolean;
  readonly aggregation: "SUM" | "WEIGHTED_MEAN" | "FROM_PARTS" | "NONE";
  readonly weightedBy: string | null;
}

export interface Revision {
  readonly number: number;
  readonly summary: string;
  readonly author: string | null;
  readonly createdAt: string;
  readonly reverts: number | null;
}

export interface Group {
  readonly name: string;
  readonly members: readonly { insurerId: string; firstYear: number | null; lastYear: number | null }[];
}

interface Contents {
  readonly revision: number;
  readonly simulated: boolean;
  readonly insurerCount: number;
  readonly filingCount: number;
  readonly years: readonly number[];
  readonly currencies: readonly string[];
}

export interface Overview {
  readonly store: Contents;
  readonly metrics: readonly Metric[];
  readonly groups: readonly Group[];
  readonly yieldCurves: readonly { name: string; insurerCount: number }[];
  readonly revisions: readonly Revision[];
}

export const OVERVIEW = `query Overview($asOf: Int) {
  store(asOf: $asOf) { revision simulated insurerCount filingCount years currencies }
  metrics(asOf: $asOf) { name unit description computed stored aggregation weightedBy }
  groups(asOf: $asOf) { name members { insurerId firstYear lastYear } }
  yieldCurves(asOf: $asOf) { name insurerCount }
  revisions { number summary author createdAt reverts }
}`;

/** The revision on show. Every query names it, so a page never mixes two. */
export interface Store extends Contents, Omit<Overview, "store"> {
  /** Moves to the latest revision, after a write. */
  readonly refresh: () => Promise<void>;
}

export const StoreContext = createContext<Store | null>(null);

export function useStore(): Store {
  const store = useContext(StoreContext);
  if (!store) throw new Error("A page was rendered before the store was read.");
  return store;
}
