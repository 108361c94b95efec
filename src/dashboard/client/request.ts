import { parse, print } from "graphql/language/index.js";
import { requestText, type TypedRequest } from "../../requests/graphql.js";
import type { AddressText } from "../state/assumptions.js";
import { signal } from "../state/signal.js";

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

interface Failure {
  readonly errors?: readonly { readonly message: string }[];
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
  throw new Error(describe(failure) || `The server answered with status ${response.status}.`);
}

const describe = ({ errors = [] }: Failure) => [...new Set(errors.map(({ message }) => message))].join("\n");

export async function execute<Data>(operation: Operation): Promise<Data> {
  const headers = { "content-type": "application/json" };
  const response = await send("graphql", { method: "POST", headers, body: JSON.stringify(operation) });
  const body = (await response.json()) as Failure & { data: Data };
  if (body.errors) throw new Error(describe(body));
  return body.data;
}

/** Any variable may also be text from the address, which the server refuses if it is no value of the right type. */
type FromAddress<Value> =
  AddressText | (Value extends object ? { [Name in keyof Value]: FromAddress<Value[Name]> } : Value);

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
