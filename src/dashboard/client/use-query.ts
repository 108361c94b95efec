import { useEffect, useState } from "preact/hooks";
import { requestText, type TypedRequest } from "../../requests/graphql.js";
import { useAddress } from "../state/address.js";
import { type AddressText, assumptionsOf } from "../state/assumptions.js";
import { useStore } from "../state/store.js";
import { messageOf, type Operation, request } from "./request.js";

/** Still loading while it has neither data nor an error. */
export interface Answer<Data> {
  readonly operation: Operation;
  readonly data?: Data;
  readonly error?: string;
}

const KEPT_ANSWERS = 100;

/** An answer about a stated revision never changes, so it is shared between charts and kept for the way back. */
const answers = new Map<string, Promise<unknown>>();

function ask<Data>(operation: Operation, key: string): Promise<Data> {
  if (!operation.query.includes("$asOf")) return request(operation);
  const answer = answers.get(key) ?? request(operation);
  answers.delete(key);
  answers.set(key, answer);
  answer.catch(() => answers.delete(key));
  if (answers.size > KEPT_ANSWERS) answers.delete([...answers.keys()][0]);
  return answer as Promise<Data>;
}

/** Never gives an earlier operation's data, which would then stand under the wrong heading. */
export function useAnswer<Data>(operation: Operation): Answer<Data> {
  const key = JSON.stringify(operation);
  const [settled, settle] = useState<{ key: string; data?: Data; error?: string }>();
  useEffect(() => {
    let wanted = true;
    ask<Data>(operation, key).then(
      (data) => wanted && settle({ key, data }),
      (error) => wanted && settle({ key, error: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [key]);
  return settled?.key === key ? { operation, data: settled.data, error: settled.error } : { operation };
}

/** A variable may also be text from the address, which the server refuses if it is no value of the variable's type. */
type Typed<Variables> = { [Name in keyof Variables]: Variables[Name] | AddressText };

/** Fills in `$asOf` and `$assumptions` from the address, where the query has them. */
export function useQuery<Data>(query: string, variables?: object): Answer<Data>;
export function useQuery<Data, Variables>(
  request: TypedRequest<Data, Variables>,
  variables?: NoInfer<Typed<Variables>>,
): Answer<Data>;
export function useQuery<Data>(request: string | object, variables: object = {}): Answer<Data> {
  const query = typeof request === "string" ? request : requestText(request);
  const { revision } = useStore();
  const assumptions = assumptionsOf(useAddress());
  return useAnswer({
    query,
    variables: {
      ...variables,
      ...(query.includes("$assumptions") && { assumptions }),
      ...(query.includes("$asOf") && { asOf: revision }),
    },
  });
}
