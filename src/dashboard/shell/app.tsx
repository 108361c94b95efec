import type { ComponentType } from "preact";
import { useEffect } from "preact/hooks";
import { hasToken, retry, setToken, tokenWanted } from "../client/request.js";
import { InsurersPage } from "../pages/insurers/page.js";
import { IndustryPage } from "../pages/industry/page.js";
import { LoadPage } from "../pages/load/page.js";
import { MethodsPage } from "../pages/methods/page.js";
import { addressWith, methodAddress, pageAddress, useAddress } from "../state/address.js";
import { numberIn } from "../state/assumptions.js";
import { StoreContext } from "../state/store.js";
import { Link } from "../ui/link.js";
import { Problem } from "../ui/notices.js";
import { AssumptionsBar } from "./assumptions-bar.js";
import { Banners } from "./banners.js";
import { SignIn } from "./sign-in.js";
import { useStoreAt } from "./use-store-at.js";

const PAGES: readonly { name: string; title: string; Page: ComponentType }[] = [
  { name: "industry", title: "Industry", Page: IndustryPage },
  { name: "insurer", title: "Insurers", Page: InsurersPage },
  { name: "methods", title: "Methods", Page: MethodsPage },
  { name: "load", title: "Load data", Page: LoadPage },
];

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
              <Link
                to={page.name === "methods" ? methodAddress() : pageAddress(page.name)}
                current={page.Page === Page}
              >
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
        {store && <Banners />}
        {store && <AssumptionsBar />}
      </header>
      <main tabIndex={-1} aria-busy={!store && !error}>
        {locked ? <SignIn /> : <Problem message={error} retry={retry} />}
        {error && !locked && address.has("revision") && (
          <Link to={addressWith({ revision: null })}>Show the latest revision</Link>
        )}
        {store && <Page />}
      </main>
    </StoreContext.Provider>
  );
}
