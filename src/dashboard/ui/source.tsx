import type { Source } from "../client/fragments.js";
import { hasToken, send } from "../client/request.js";
import { useAction } from "../client/use-action.js";
import { describeSource } from "../format.js";

/** A browser sends no token with a link, so the link gets a ticket. The tab opens first, while the click allows it. */
async function openWithTicket(address: string): Promise<void> {
  const tab = open();
  if (!tab) throw new Error("The browser blocked the new tab.");
  tab.opener = null;
  try {
    const url = new URL(address, location.href);
    const response = await send(`${url.pathname}/ticket`, { method: "POST" });
    const { ticket } = (await response.json()) as { ticket: string | null };
    if (ticket !== null) url.searchParams.set("ticket", ticket);
    tab.location.replace(url);
  } catch (error) {
    tab.close();
    throw error;
  }
}

/** Where a value was read. If the statement is kept, it opens at that page. */
export function SourceLink({ source }: { source: Source }) {
  const { error, run } = useAction();
  if (source.url === null) return <>{describeSource(source)}</>;
  // Relative, as a proxy may serve the dashboard under a path.
  const address = `.${source.url}`;
  function follow(event: MouseEvent) {
    if (!hasToken() || event.button > 1) return;
    event.preventDefault();
    void run(() => openWithTicket(address));
  }
  return (
    <>
      <a href={address} target="_blank" title="Open the PDF" onClick={follow} onAuxClick={follow}>
        {describeSource(source)}
      </a>
      {error && <span role="alert"> It could not be opened. {error}</span>}
    </>
  );
}
