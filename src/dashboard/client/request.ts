import { parse, print } from "graphql/language/index.js";
import { requestText, type TypedRequest } from "../../requests/graphql.js";
import type { AddressText } from "../state/assumptions.js";
import { signal } from "../state/signal.js";
import { Unreadable } from "../state/typed-number.js";
import { plainRefusal } from "./messages.js";

export interface Operation {
  readonly query: string;
  readonly variables?: object;
}

const TOKEN_KEY = "lifepanel-token";

/** Set once the server has turned a request away for want of a valid token. */
export const tokenWanted = signal(false);

export const hasToken = () => sessionStorage.getItem(TOKEN_KEY) !== null;

/** Reloads the page, so that nothing read under another token stays on it. */
export function setToken(token: string | null): void {
  if (token === null) sessionStorage.removeItem(TOKEN_KEY);
  else sessionStorage.setItem(TOKEN_KEY, token);
  location.reload();
}

export const errorMessage = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** The server understood the request and will not do it, so asking again is no use. */
export class Refused extends Error {}

/** Counts the reader's calls to try again. Each one repeats every request that has failed. */
export const retries = signal(0);
export const retry = () => retries.set(retries.get() + 1);

interface Failure {
  readonly errors?: readonly { readonly message: string; readonly extensions?: { readonly code?: string } }[];
}

/** Fetches from the server with the token, and throws what it says if it refuses. */
export async function send(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  if (hasToken()) headers.set("authorization", `Bearer ${sessionStorage.getItem(TOKEN_KEY)}`);
  const response = await fetch(path, { ...init, headers }).catch(() => {
    throw new Error("The server cannot be reached. Check that it is running.");
  });
  if (response.ok) return response;
  if (response.status === 401) tokenWanted.set(true);
  const failure = (await response.json().catch(() => ({}))) as Failure;
  throw errorFrom(failure, response.status);
}

function errorFrom({ errors = [] }: Failure, status: number): Error {
  const message = [...new Set(errors.map((error) => plainRefusal(error.message)))].join("\n");
  const refused = errors.some(({ extensions }) => ["BAD_USER_INPUT", "FORBIDDEN"].includes(extensions?.code ?? ""));
  return new (refused ? Refused : Error)(message || `The server answered with status ${status}.`);
}

/** The first of the variables, at any depth, that could not be read. */
export function firstUnreadable(value: unknown): Unreadable | undefined {
  if (value instanceof Unreadable) return value;
  return value && typeof value === "object" ? Object.values(value).map(firstUnreadable).find(Boolean) : undefined;
}

export async function execute<Data>(operation: Operation): Promise<Data> {
  const unreadable = firstUnreadable(operation.variables);
  if (unreadable) throw new Refused(unreadable.advice);
  const headers = { "content-type": "application/json" };
  const response = await send("graphql", { method: "POST", headers, body: JSON.stringify(operation) });
  const body = (await response.json()) as Failure & { data: Data };
  if (body.errors) throw errorFrom(body, response.status);
  return body.data;
}

/** Any variable may also be text from the address, which the server refuses if it is no value of the right type. */
type FromAddress<Value> =
  AddressText | Unreadable | (Value extends object ? { [Name in keyof Value]: FromAddress<Value[Name]> } : Value);

export type VariablesGiven<Variables> = NoInfer<{ [Name in keyof Variables]: FromAddress<Variables[Name]> }>;

export function request<Data, Variables extends object>(
  document: TypedRequest<Data, Variables>,
  variables: VariablesGiven<Variables>,
): Promise<Data> {
  return execute({ query: requestText(document), variables });
}

export function ideAddress({ query, variables = {} }: Operation): string {
  const search = new URLSearchParams({ query: print(parse(query)), variables: JSON.stringify(variables, null, 2) });
  return `graphql?${search}`;
}
