import type { UnreadText } from "../../methods/liabilities/coverage.js";
import { threads } from "../../runtime/threads.js";
import { filersOf } from "../facts/filings.js";
import { cached } from "../snapshot.js";
import { FROM_BOOKS } from "../liabilities/decay.js";
import { inBatches, inYears } from "../liabilities/read-filers.js";
import { unreadTask } from "../liabilities/tasks.js";

/** The texts that keep a reserve from being valued, largest first; of one insurer and one year where they are given. */
export const unreadTextsOf = cached(
  { method: "unread-texts", reads: FROM_BOOKS.reads },
  async (snapshot, insurerId: string | null, year: number | null): Promise<UnreadText[]> => {
    const filers = [...(await filersOf(snapshot)).values()].filter(
      (filer) => filer.insurerId === (insurerId ?? filer.insurerId),
    );
    const wanted = year === null ? filers : filers.map((filer) => inYears(filer, [year]));
    const texts = await inBatches(snapshot, wanted, (input) => threads.run(unreadTask, input));
    return texts.sort((a, b) => Math.abs(b.reserve) - Math.abs(a.reserve));
  },
);
