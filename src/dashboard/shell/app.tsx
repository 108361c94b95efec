import type { ComponentType } from "preact";
import { useEffect, useState } from "preact/hooks";
import { hasToken, errorMessage, request, setToken, tokenWanted } from "../client/request.js";
import { InsurersPage } from "../pages/insurers/page.js";
import { IndustryPage } from "../pages/industry/page.js";
import { LoadPage } from "../pages/load/page.js";
import { MethodsPage } from "../pages/methods/page.js";
import { addressWith, go, pageAddress, useAddress } from "../state/address.js";
import { type AddressText, numberIn } from "../state/assumptions.js";
import { OVERVIEW, type Overview, type Store, StoreContext } from "../state/store.js";
import { Link } from "../ui/link.js";
import { Problem } from "../ui/notices.js";
import { AssumptionsBar } from "./assumptions-bar.js";
import { SignIn } from "./sign-in.js";

const PAGES: readonly { name: string; title: string; Page: ComponentType }[] = [
  { name: "industry", title: "Industry", Page: IndustryPage },
  { name: "insurer", title: "Insurers", Page: InsurersPage },
  { name: "methods", title: "Methods", Page: MethodsPage },
  { name: "load", title: "Load data", Page: LoadPage },
];

/** Reads what the chosen revision holds. The last one stays on show until the next has come. */
function useStoreAt(asOf: number | AddressText | undefined): { store?: Store; error?: string } {
  const [{ overview, error }, setState] = useState<{ overview?: Overview; error?: string }>({});
  const read = (revision: typeof asOf) => request(OVERVIEW, { asOf: revision });
  useEffect(() => {
    let wanted = true;
    read(asOf).then(
      (next) => wanted && setState({ overview: next }),
      (fault) => wanted && setState({ error: errorMessage(fault) }),
    );
    return () => void (wanted = false);
  }, [asOf]);
  async function refresh() {
    const latest = await read(undefined);
    go(addressWith({ revision: null, page: new URLSearchParams(location.search).get("page") ?? "load" }), {
      replace: true,
    });
    setState({ overview: latest });
  }
  return { error, store: overview && { ...overview, ...overview.store, refresh } };
}

function Banners({ store }: { store: Store }) {
  const latest = store.revisions.at(-1)?.number ?? 0;
  return (
    <>
      {store.simulated && (
        <p class="banner">
          <b>Simulated data.</b> This store holds simulated figures, which describe no real insurer.
        </p>
      )}
      {store.revision < latest && (
        <p class="banner">
          <b>An earlier revision.</b> This is revision {store.revision} of {latest}.{" "}
          <Link stay to={addressWith({ revision: null })}>
            Show the latest
          </Link>
        </p>
      )}
    </>
  );
}

export function App() {
  const address = useAddress();
  const { store, error } = useStoreAt(numberIn(address, "revision"));
  const locked = tokenWanted.use();
  const name = address.get("page") ?? (store?.insurerCount === 0 ? "load" : "industry");
  const { Page, title } = PAGES.find((page) => page.name === name) ?? PAGES[0];
  useEffect(() => void (document.title = `${title} · lifepanel`), [title]);
  return (
    <StoreContext.Provider value={store ?? null}>
      <header>
        <button type="button" class="skip" onClick={() => document.querySelector("main")?.focus()}>
          Skip to the content
        </button>
        <div class="masthead">
          <span class="brand">
            <img src="icon.svg" alt="" /> lifepanel
          </span>
          <nav aria-label="Pages">
            {PAGES.map((page) => (
              <Link to={pageAddress(page.name)} current={page.Page === Page}>
                {page.title}
              </Link>
            ))}
            <a href="graphql" target="_blank">
              API
            </a>
          </nav>
          {hasToken() && (
            <button type="button" onClick={() => setToken(null)}>
              Sign out
            </button>
          )}
        </div>
        {store && <Banners store={store} />}
        {store && <AssumptionsBar />}
      </header>
      <main tabIndex={-1} aria-busy={!store && !error}>
        {locked ? <SignIn /> : <Problem message={error} />}
        {error && !locked && address.has("revision") && (
          <Link to={addressWith({ revision: null })}>Show the latest revision</Link>
        )}
        {store && <Page />}
      </main>
    </StoreContext.Provider>
  );
}
