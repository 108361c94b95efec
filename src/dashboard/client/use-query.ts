import { useEffect, useState } from "preact/hooks";
import { requestText, type TypedRequest } from "../../requests/graphql.js";
import { useAddress } from "../state/address.js";
import { assumptionsIn } from "../state/assumptions.js";
import { useStore } from "../state/store.js";
import { pageMessage, reworded } from "./messages.js";
import {
  execute,
  errorMessage,
  firstUnreadable,
  type Operation,
  Refused,
  retries,
  retry,
  type VariablesGiven,
} from "./request.js";

/** Still loading while it has neither data nor an error. */
export interface Answer<Data> {
  readonly operation: Operation;
  readonly data?: Data;
  readonly error?: string;
  /** Given where the request failed, and may not fail again. */
  readonly retry?: () => void;
  /** Nothing was asked, because a field cannot be read. `error` has the advice. */
  readonly held?: boolean;
}

const KEPT_ANSWERS = 100;

/** An answer about a stated revision never changes, so it is shared between charts and kept for the way back. */
const answers = new Map<string, Promise<unknown>>();

export const forgetAnswers = () => answers.clear();

function ask<Data>(operation: Operation, key: string): Promise<Data> {
  if (!operation.query.includes("$asOf")) return execute(operation);
  const answer = answers.get(key) ?? execute(operation);
  answers.delete(key);
  answers.set(key, answer);
  answer.catch(() => answers.delete(key));
  if (answers.size > KEPT_ANSWERS) answers.delete([...answers.keys()][0]);
  return answer as Promise<Data>;
}

/** Never gives an earlier operation's data, which would then stand under the wrong heading. */
function useAnswer<Data>(operation: Operation): Answer<Data> {
  const key = JSON.stringify(operation);
  const [settled, settle] = useState<{ key: string; attempt: number; outcome: Omit<Answer<Data>, "operation"> }>();
  const attempt = retries.use();
  const unreadable = firstUnreadable(operation.variables);
  const current = settled?.key === key && (!settled.outcome.retry || settled.attempt === attempt);
  useEffect(() => {
    if (current || unreadable) return;
    let wanted = true;
    ask<Data>(operation, key)
      .then(
        (data) => ({ data: reworded(data) as Data }),
        (error) => ({ error: pageMessage(errorMessage(error)), retry: error instanceof Refused ? undefined : retry }),
      )
      .then((outcome) => wanted && settle({ key, attempt, outcome }));
    return () => void (wanted = false);
  }, [key, attempt]);
  if (unreadable) return { operation, error: unreadable.advice, held: true };
  return current ? { operation, ...settled.outcome } : { operation };
}

/** Fills in `$asOf` and `$assumptions` from the address, where the query has them and they are not given. */
export function useQuery<Data, Variables>(
  document: TypedRequest<Data, Variables>,
  variables?: VariablesGiven<Variables>,
): Answer<Data> {
  const query = requestText(document);
  const { revision } = useStore();
  const assumptions = assumptionsIn(useAddress());
  return useAnswer({
    query,
    variables: {
      ...(query.includes("$assumptions") && { assumptions }),
      ...(query.includes("$asOf") && { asOf: revision }),
      ...variables,
    },
  });
}
