import { useMemo } from "preact/hooks";
import type { TypedRequest } from "../../requests/graphql.js";
import { plainWords } from "../../requests/plain-words.js";
import type { VariablesGiven } from "./request.js";
import { type Answer, useQuery } from "./use-query.js";

/** The fields that hold the server's own sentences. Names and filed texts are in others, and stay as they are. */
const PROSE = new Set(["message", "warnings", "explanation"]);

function reworded(value: unknown, field = ""): unknown {
  if (typeof value === "string") return PROSE.has(field) ? plainWords(value) : value;
  if (Array.isArray(value)) return value.map((item) => reworded(item, field));
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, reworded(item, key)]));
}

/** As `useQuery`, with the API's names in reasons and warnings put in the analyst's words. */
export function usePlainQuery<Data, Variables>(
  document: TypedRequest<Data, Variables>,
  variables?: VariablesGiven<Variables>,
): Answer<Data> {
  const answer = useQuery(document, variables);
  const data = useMemo(() => reworded(answer.data) as Data | undefined, [answer.data]);
  return { ...answer, data };
}
