import { yearEnd, type IsoDate } from "../../math/dates.js";
import { grouped } from "../../math/format.js";
import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";
import type { ByClass } from "../../methods/exposure/balance-sheet.js";
import type { Move } from "../../methods/exposure/curve-move.js";
import type { Revaluation } from "../../methods/exposure/revalue.js";
import type { ViewChanges } from "../../methods/exposure/scenarios.js";
import { pacedMap } from "../../runtime/pace.js";
import { Refusal } from "../../runtime/refusal.js";
import type { Task } from "../../runtime/task.js";
import { threads } from "../../runtime/threads.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import { namedCurves } from "../curves/named-curves.js";
import { cached, type Snapshot } from "../snapshot.js";
import type { ValuedBook } from "./estimate.js";
import { classesTask, netAssetsTask, viewsTask } from "./tasks.js";

// Each function here answers many requests at once, so that a page of insurers goes to a thread in one piece.

export interface MovedBook {
  readonly book: ValuedBook;
  readonly moves: readonly Move[];
}

/** One revaluation is one insurer's balance sheet after one move. A range takes the time of about six. */
export const MOST_REVALUATIONS = 2_000_000;
const REVALUATIONS_IN_A_RANGE = 6;

/** So few take less time than a thread's round trip. */
const FEW_REVALUATIONS = 100;

function requireFewEnough(revaluations: number): void {
  if (revaluations <= MOST_REVALUATIONS) return;
  throw new Refusal(
    `This would revalue balance sheets ${grouped(revaluations)} times, past the limit of ${grouped(MOST_REVALUATIONS)}. ` +
      "Ask for fewer insurers, years, shifts or dates.",
  );
}

interface Job<Change> {
  readonly task: Task<Revaluation, Change[][]>;
  /** The revaluations that each move takes. */
  readonly weight: number;
}

/** Books of one year and one set of settings, after the same moves. @param movesKey Stands for those moves. */
function revalueAlike<Change>(
  snapshot: Snapshot,
  { task, weight }: Job<Change>,
  books: readonly ValuedBook[],
  moves: readonly Move[],
  movesKey: unknown,
): Promise<Change[][]> {
  const [{ basis, year, curve }] = books;
  const revalue = cached({ method: `exposure-${task.name}`, reads: FACT_KINDS }, async (_snapshot, _key: unknown) => {
    const input = { curve, moves, books: books.map(({ sheets }) => sheets) };
    const revaluations = weight * moves.length * sumBy(books, ({ sheets }) => sheets.length);
    return revaluations <= FEW_REVALUATIONS ? task.run(input, () => undefined) : threads.run(task, input);
  });
  return revalue(snapshot, [basis.settings, year, movesKey, books.map(({ insurerIds }) => insurerIds)]);
}

/** Answers each set of like requests with one call, and gives the answers back in the requests' order. */
async function inSets<Request extends { readonly book: ValuedBook }, Answer>(
  requests: readonly Request[],
  likeness: (request: Request) => string,
  answer: (first: Request, books: ValuedBook[]) => Promise<Answer[]>,
): Promise<Answer[]> {
  const keys = await pacedMap(requests, (request) => `${request.book.year} ${likeness(request)}`);
  const byBasis = groupBy(requests.keys(), (i) => requests[i].book.basis);
  const sets = [...byBasis.values()].flatMap((places) => [...groupBy(places, (i) => keys[i]).values()]);
  const answers = new Array<Answer>(requests.length);
  const answering = sets.map(async (places) => {
    const books = places.map((i) => requests[i].book);
    (await answer(requests[places[0]], books)).forEach((each, i) => (answers[places[i]] = each));
  });
  await Promise.all(answering);
  return answers;
}

function revalueAll<Change>(snapshot: Snapshot, job: Job<Change>, requests: readonly MovedBook[]): Promise<Change[][]> {
  requireFewEnough(job.weight * sumBy(requests, ({ book, moves }) => book.sheets.length * moves.length));
  // A page of insurers asks for one list of moves many times.
  const keys = new Map(
    Array.from(new Set(requests.map(({ moves }) => moves)), (moves) => [moves, JSON.stringify(moves)]),
  );
  return inSets(
    requests,
    ({ moves }) => keys.get(moves) ?? "",
    ({ moves }, books) => revalueAlike(snapshot, job, books, moves, moves),
  );
}

/** For each request and each of its moves, the change in the value of each class. */
export async function changesByClass(snapshot: Snapshot, requests: readonly MovedBook[]): Promise<ByClass[][]> {
  return revalueAll(snapshot, { task: classesTask, weight: 1 }, requests);
}

/** The same, with the change in net assets under each other view. */
export async function changesByView(snapshot: Snapshot, requests: readonly MovedBook[]): Promise<ViewChanges[][]> {
  return revalueAll(snapshot, { task: viewsTask, weight: REVALUATIONS_IN_A_RANGE }, requests);
}

export interface SinceRequest {
  readonly book: ValuedBook;
  readonly from?: IsoDate | null;
  readonly to?: IsoDate | null;
}

export interface DatedChange {
  readonly date: IsoDate;
  readonly change: number;
}

/** The change in net assets on each later curve of the same name, the book held as filed. */
export async function changesSince(snapshot: Snapshot, requests: readonly SinceRequest[]): Promise<DatedChange[][]> {
  let revaluations = 0;
  return inSets(
    requests,
    ({ from, to }) => `${from} ${to}`,
    async ({ book: { basis, curve, year }, from, to }, books) => {
      const history = await namedCurves(snapshot, basis.settings.assumptions.curve);
      const start = curve.date ?? basis.settings.assumptions.curveDate ?? yearEnd(year);
      const dates = history.dates.filter((date) => date > start && date >= (from ?? date) && date <= (to ?? date));
      requireFewEnough((revaluations += dates.length * sumBy(books, ({ sheets }) => sheets.length)));
      const later = await history.load(dates);
      const moves = later.map(({ tenors, zeroRates }) => ({ to: { tenors, zeroRates } }));
      const changes = await revalueAlike(snapshot, { task: netAssetsTask, weight: 1 }, books, moves, [from, to]);
      return pacedMap(changes, (byDate) => byDate.map((change, i) => ({ date: later[i].date, change })));
    },
  );
}
