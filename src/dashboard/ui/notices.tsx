import type { ComponentChildren } from "preact";
import type { Answer } from "../client/use-query.js";
import { pageAddress } from "../state/address.js";
import { Link } from "./link.js";

export function Problem({ message, retry }: { message?: string; retry?: () => void }) {
  if (!message) return null;
  const notice = (
    <p class="notice problem" role="alert">
      {message}
    </p>
  );
  if (!retry) return notice;
  return (
    <div class="retry">
      {notice}
      <button type="button" onClick={retry}>
        Try again
      </button>
    </div>
  );
}

/** Stands where a chart or a table has nothing to show, and says why. */
export function Missing({ children }: { children: ComponentChildren }) {
  return <div class="missing">{children}</div>;
}

/** Why a method cannot run on this store, a line for each cause, and the way to where data is loaded. */
export function NeedsData({ why }: { why: string }) {
  return (
    <Missing>
      {why.split("\n").map((line) => (
        <p>{line}</p>
      ))}
      <Link to={pageAddress("load")}>Load more data</Link>
    </Missing>
  );
}

export function NothingLoaded() {
  return (
    <p class="missing">
      <span>
        No filings or figures are stored yet. <Link to={pageAddress("load")}>Load data</Link> to see them here.
      </span>
    </p>
  );
}

const WARNINGS_SHOWN = 5;

export function Warnings({ warnings }: { warnings: readonly string[] }) {
  if (warnings.length === 0) return null;
  const list = (some: readonly string[]) => (
    <ul>
      {some.map((warning) => (
        <li>{warning}</li>
      ))}
    </ul>
  );
  const rest = warnings.slice(WARNINGS_SHOWN);
  return (
    <div class="notice warning">
      {list(warnings.slice(0, WARNINGS_SHOWN))}
      {rest.length > 0 && (
        <details>
          <summary>{rest.length} more</summary>
          {list(rest)}
        </details>
      )}
    </div>
  );
}

interface LoadedProps<Data> {
  readonly answer: Answer<Data>;
  /** Held free while loading, in pixels, so that the page does not jump. */
  readonly height?: number;
  readonly children: (data: Data) => ComponentChildren;
}

export function Loaded<Data>({ answer, height = 120, children }: LoadedProps<Data>) {
  if (answer.held) return <Missing>Correct the marked field to see this. {answer.error}</Missing>;
  if (answer.error) return <Problem message={answer.error} retry={answer.retry} />;
  if (answer.data !== undefined) return <>{children(answer.data)}</>;
  return (
    <div class="loading" style={{ height: `${height}px` }} aria-busy="true">
      Loading…
    </div>
  );
}
