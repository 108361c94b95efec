import type { ComponentChildren } from "preact";
import { go, pageAddress } from "../state/address.js";

interface Props {
  readonly to: string;
  readonly current?: boolean;
  /** Stays where it is on the page, for a link that changes only a part. */
  readonly stay?: boolean;
  readonly children: ComponentChildren;
}

export function Link({ to, current, stay, children }: Props) {
  function follow(event: MouseEvent) {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    go(to);
    if (stay) return;
    scrollTo(0, 0);
    document.querySelector("main")?.focus({ preventScroll: true });
  }
  return (
    <a href={to} aria-current={current ? "page" : undefined} onClick={follow}>
      {children}
    </a>
  );
}

interface InsurerProps {
  readonly id: string;
  readonly year?: number | null;
  readonly line?: string;
  readonly metric?: string;
  readonly children?: ComponentChildren;
}

export function InsurerLink({ id, year = null, line = "", metric = "", children = id }: InsurerProps) {
  return <Link to={pageAddress("insurer", { insurer: id, year, line, metric })}>{children}</Link>;
}
