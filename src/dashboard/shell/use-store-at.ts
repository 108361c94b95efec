import { useEffect, useState } from "preact/hooks";
import { graphql } from "../../requests/graphql.js";
import { errorMessage, request, retries } from "../client/request.js";
import { addressWith, go } from "../state/address.js";
import type { AddressText } from "../state/assumptions.js";
import { OVERVIEW, type Overview, type Store } from "../state/store.js";

const LATEST = graphql(`query Latest { store { revision } }`);
const CHECK_EVERY_MS = 60_000;

/** Calls back when the server's latest revision is not the one known. It asks while the tab is seen, and on return to it. */
function useNewRevision(known: number | undefined, onNew: (latest: number) => void): void {
  useEffect(() => {
    if (known === undefined) return;
    let wanted = true;
    async function check() {
      if (document.hidden) return;
      // A check that fails is made again later, and the page's own requests say what is wrong.
      const answer = await request(LATEST, {}).catch(() => undefined);
      if (wanted && answer && answer.store.revision !== known) onNew(answer.store.revision);
    }
    const timer = setInterval(check, CHECK_EVERY_MS);
    addEventListener("focus", check);
    document.addEventListener("visibilitychange", check);
    return () => {
      wanted = false;
      clearInterval(timer);
      removeEventListener("focus", check);
      document.removeEventListener("visibilitychange", check);
    };
  }, [known]);
}

/** Reads what the chosen revision holds. The last one stays on show until the next has come. */
export function useStoreAt(asOf: number | AddressText | undefined): { store?: Store; error?: string } {
  const [{ overview, error }, setState] = useState<{ overview?: Overview; error?: string }>({});
  const [heardOf, setHeardOf] = useState<number>();
  const attempt = retries.use();
  const read = (revision: typeof asOf) => request(OVERVIEW, { asOf: revision });
  useEffect(() => {
    let wanted = true;
    read(asOf).then(
      (next) => wanted && setState({ overview: next }),
      (fault) => wanted && setState({ error: errorMessage(fault) }),
    );
    return () => void (wanted = false);
  }, [asOf, heardOf, attempt]);

  const known = overview && (overview.revisions.at(-1)?.number ?? 0);
  useNewRevision(known, (latest) => {
    // The figures do not change under the reader: the address names their revision, and a banner offers the latest.
    const followsLatest = !new URLSearchParams(location.search).has("revision");
    if (followsLatest && known && known < latest) go(addressWith({ revision: known }), { replace: true });
    setHeardOf(latest);
  });

  async function refresh() {
    const latest = await read(undefined);
    go(addressWith({ revision: null, page: new URLSearchParams(location.search).get("page") ?? "load" }), {
      replace: true,
    });
    setState({ overview: latest });
  }
  return { error, store: overview && { ...overview, ...overview.store, refresh } };
}
