import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Answer } from "../client/use-query.js";
import { type Unit, whole } from "../format.js";
import { addressWith, type Changes, go, useAddress } from "../state/address.js";
import { Card, DataLinks } from "./card.js";
import { Input } from "./controls.js";
import { Loaded, Missing } from "./notices.js";

export interface Column<Row> {
  readonly title: string;
  /** What is sorted, searched and downloaded. */
  readonly value: (row: Row) => string | number | null | undefined;
  /** Marks a column of numbers. */
  readonly unit?: Unit;
  readonly show?: (row: Row) => ComponentChildren;
  /** Why the value is missing. */
  readonly why?: (row: Row) => string | undefined;
  /** Left out on a phone, so that the main figure is on the screen. */
  readonly minor?: boolean;
}

const PAGE_SIZE = 15;
const SHORT_REASON = 60;
/** So many fit on a phone. */
const FEW_COLUMNS = 3;
const collator = new Intl.Collator("en", { numeric: true });

/** `order` is a column's title, after a minus for descending. Missing values come last either way. */
function sorted<Row>(rows: readonly Row[], columns: readonly Column<Row>[], order: string): readonly Row[] {
  const column = columns.find(({ title }) => title === order.replace(/^-/, ""));
  if (!column) return rows;
  const sign = order.startsWith("-") ? -1 : 1;
  return rows.toSorted((first, second) => {
    const [a, b] = [column.value(first) ?? null, column.value(second) ?? null];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`));
  });
}

const classes = <Row,>({ unit, minor }: Column<Row>, other?: string) =>
  [unit && "number", minor && "minor", other].filter(Boolean).join(" ") || undefined;

const reasonFor = <Row,>({ value, why }: Column<Row>, row: Row) =>
  (value(row) ?? null) === null ? why?.(row) : undefined;

/** Long reasons that several cells share. They stand once, under the table. */
function sharedReasons<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string[] {
  const reasons = rows.flatMap((row) => columns.flatMap((column) => reasonFor(column, row) ?? []));
  return [...new Set(reasons.filter((why, at) => why.length > SHORT_REASON && reasons.indexOf(why) < at))];
}

function cell<Row>(column: Column<Row>, row: Row, notes: readonly string[]) {
  const { unit, show } = column;
  const value = column.value(row) ?? null;
  if (value === null) {
    const why = reasonFor(column, row) ?? "–";
    return <td class={classes(column, "why")}>{notes.includes(why) ? `See note ${notes.indexOf(why) + 1}` : why}</td>;
  }
  return (
    <td class={classes(column)}>{show?.(row) ?? (typeof value === "number" && unit ? unit.format(value) : value)}</td>
  );
}

type View = [read: (key: string) => string, change: (changes: Changes) => void];

/** A table's search, order and page: in the address under its name, or just here if it has none. */
function useView(name?: string): View {
  const address = useAddress();
  const [local, setLocal] = useState<Changes>({});
  if (!name) return [(key) => String(local[key] ?? ""), (changes) => setLocal({ ...local, ...changes })];
  const prefixed = (changes: Changes) =>
    Object.fromEntries(Object.entries(changes).map(([key, value]) => [`${name}.${key}`, value]));
  return [
    (key) => address.get(`${name}.${key}`) ?? "",
    (changes) => go(addressWith(prefixed(changes)), { replace: true }),
  ];
}

interface TableProps<Row> {
  readonly label: string;
  readonly name?: string;
  readonly searchable?: boolean;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
}

/** The rows that match the search, in the chosen order. */
function rowsOnShow<Row>(rows: readonly Row[], columns: readonly Column<Row>[], [view]: View): readonly Row[] {
  const needle = view("search").trim().toLowerCase();
  const matches = (row: Row) =>
    columns.some(({ value, unit }) => !unit && `${value(row) ?? ""}`.toLowerCase().includes(needle));
  return sorted(needle ? rows.filter(matches) : rows, columns, view("sort"));
}

export function Table<Row>(props: TableProps<Row>) {
  return <ViewedTable {...props} state={useView(props.name)} />;
}

function ViewedTable<Row>({ label, searchable, columns, rows, state }: TableProps<Row> & { state: View }) {
  const [view, change] = state;
  const order = view("sort");
  const found = rowsOnShow(rows, columns, state);
  const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
  const page = Math.min(pages, Math.max(1, parseInt(view("page")) || 1));
  const onPage = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  const notes = sharedReasons(columns, onPage);
  const direction = (title: string) =>
    order === title ? "ascending" : order === `-${title}` ? "descending" : undefined;
  const next = ({ title, unit }: Column<Row>) => (order === title || (unit && !direction(title)) ? `-${title}` : title);
  return (
    <>
      {searchable && (
        <Input live wide label="Search" value={view("search")} onChange={(search) => change({ search, page: null })} />
      )}
      <div class="scroll" tabIndex={0} role="group" aria-label={label}>
        <table class={columns.length <= FEW_COLUMNS || columns.some(({ minor }) => minor) ? "fitted" : undefined}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th scope="col" class={classes(column)} aria-sort={direction(column.title)}>
                  <button type="button" onClick={() => change({ sort: next(column), page: null })}>
                    {column.title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {onPage.map((row) => (
              <tr>{columns.map((column) => cell(column, row, notes))}</tr>
            ))}
          </tbody>
        </table>
      </div>
      {notes.map((note, at) => (
        <p class="reason">
          <b>Note {at + 1}.</b> {note}
        </p>
      ))}
      {found.length === 0 && <Missing>Nothing matches.</Missing>}
      {pages > 1 && (
        <div class="pager">
          <span aria-live="polite">
            {whole((page - 1) * PAGE_SIZE + 1)}–{whole(Math.min(found.length, page * PAGE_SIZE))} of{" "}
            {whole(found.length)}
          </span>
          <button type="button" disabled={page === 1} onClick={() => change({ page: page - 1 })}>
            Previous
          </button>
          <button type="button" disabled={page === pages} onClick={() => change({ page: page + 1 })}>
            Next
          </button>
        </div>
      )}
    </>
  );
}

function csvRows<Row>(columns: readonly Column<Row>[], rows: readonly Row[]) {
  const header = columns.map(({ title, unit }) =>
    unit && !/^(count|number|year)$/.test(unit.raw) ? `${title} (${unit.raw})` : title,
  );
  const reason = (row: Row) => columns.map((column) => reasonFor(column, row)).find(Boolean);
  return [[...header, "Unavailable"], ...rows.map((row) => [...columns.map(({ value }) => value(row)), reason(row)])];
}

interface CardProps<Data, Row> extends Omit<TableProps<Row>, "label" | "rows"> {
  readonly title: string;
  readonly about?: ComponentChildren;
  readonly id?: string;
  readonly answer: Answer<Data>;
  /** Gives a text to say why there are none. */
  readonly rows: (data: Data) => readonly Row[] | string;
  /** Stands above the table. */
  readonly children?: ComponentChildren;
}

/** A table of a query's rows, with its download and its query. */
export function TableCard<Data, Row>({
  title,
  about,
  id,
  answer,
  rows: rowsOf,
  children,
  ...table
}: CardProps<Data, Row>) {
  const rows = answer.data === undefined ? "" : rowsOf(answer.data);
  const state = useView(table.name);
  const [view] = state;
  const download =
    typeof rows === "string" ? undefined : () => csvRows(table.columns, rowsOnShow(rows, table.columns, state));
  const links = <DataLinks title={title} answer={answer} rows={download} view={{ search: view("search") }} />;
  return (
    <Card title={title} about={about} id={id} footer={links}>
      {children}
      <Loaded answer={answer} height={230}>
        {() =>
          typeof rows === "string" ? (
            <Missing>{rows}</Missing>
          ) : (
            <ViewedTable {...table} label={title} rows={rows} state={state} />
          )
        }
      </Loaded>
    </Card>
  );
}
