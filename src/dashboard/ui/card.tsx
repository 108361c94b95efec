import type { ComponentChildren } from "preact";
import { ideAddress } from "../client/request.js";
import type { Answer } from "../client/use-query.js";
import type { Cell } from "../download.js";
import { useStore } from "../state/store.js";
import { useCsvDownload } from "./download-context.js";

interface CardProps {
  readonly title: string;
  readonly unit?: string;
  readonly about?: ComponentChildren;
  readonly footer?: ComponentChildren;
  readonly id?: string;
  readonly children: ComponentChildren;
}

export function Card({ title, unit, about, footer, id, children }: CardProps) {
  return (
    <article class="card" id={id} tabIndex={id ? -1 : undefined}>
      <header>
        <h2>{title}</h2>
        {unit && <span class="unit">{unit}</span>}
      </header>
      {about && <p class="about">{about}</p>}
      <div class="contents">{children}</div>
      {footer}
    </article>
  );
}

/** Scrolls to a card and takes the keyboard's focus there. */
export function reveal(id: string): void {
  const card = document.getElementById(id);
  card?.focus({ preventScroll: true });
  card?.scrollIntoView();
}

interface LinksProps {
  readonly title: string;
  readonly answer: Answer<unknown>;
  readonly rows?: () => readonly (readonly Cell[])[];
  /** What narrows the rows beside the query, such as a search. */
  readonly view?: object;
  readonly children?: ComponentChildren;
}

export function DataLinks({ title, answer, rows, view, children }: LinksProps) {
  const download = useCsvDownload(title, answer.operation);
  const { simulated, revision } = useStore();
  return (
    <footer>
      <span>{simulated ? `Simulated · revision ${revision}` : `Revision ${revision}`}</span>
      {children}
      {rows && (
        <button type="button" aria-label="Download CSV" onClick={() => download(rows(), view)}>
          CSV
        </button>
      )}
      <a href={ideAddress(answer.operation)} target="_blank">
        Open this query
      </a>
    </footer>
  );
}

export function Heading({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: ComponentChildren;
  children?: ComponentChildren;
}) {
  return (
    <div class="heading">
      <div>
        <h1>{title}</h1>
        {lead && <p>{lead}</p>}
      </div>
      {children && <div class="controls">{children}</div>}
    </div>
  );
}

export interface Tile {
  readonly label: string;
  /** Null where it is missing; the note then says why. */
  readonly value: string | null;
  readonly note?: string;
  readonly onClick?: () => void;
}

export function Tiles({ tiles }: { tiles: readonly Tile[] }) {
  return (
    <div class="tiles">
      {tiles.map(({ label, value, note, onClick }, at) => {
        const same = value === null && note && tiles.slice(0, at).find((tile) => tile.note === note);
        const Tag = onClick ? "button" : "div";
        return (
          <Tag class="tile" onClick={onClick}>
            <span>{label}</span>
            <strong class={value === null ? "absent" : undefined}>{value ?? "No value"}</strong>
            <small>{same ? `For the same reason as “${same.label}”.` : note}</small>
          </Tag>
        );
      })}
    </div>
  );
}

/** Terms with their values. One without a value is left out. */
export function Facts({ facts }: { facts: readonly (readonly [string, ComponentChildren])[] }) {
  return (
    <dl class="facts">
      {facts.map(
        ([term, value]) =>
          value && (
            <div>
              <dt>{term}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
