import { largestFirst, type TextsToCheck } from "../../methods/liabilities/coverage.js";
import { threads } from "../../runtime/threads.js";
import { loadFilers } from "../facts/filings.js";
import { cached } from "../snapshot.js";
import { FROM_LEDGERS } from "../liabilities/decay.js";
import { inBatches, inYears } from "../liabilities/read-filers.js";
import { unreadTask } from "../liabilities/tasks.js";

/** The unread and the doubtful texts; of one insurer and one year where they are given. */
export const textsToCheckOf = cached(
  { method: "texts-to-check", reads: FROM_LEDGERS.reads },
  async (snapshot, insurerId: string | null, year: number | null): Promise<TextsToCheck> => {
    const filers = [...(await loadFilers(snapshot)).values()].filter(
      (filer) => filer.insurerId === (insurerId ?? filer.insurerId),
    );
    const wanted = year === null ? filers : filers.map((filer) => inYears(filer, [year]));
    const batches = await inBatches(snapshot, wanted, async (input) => [await threads.run(unreadTask, input)]);
    return {
      unread: largestFirst(batches.flatMap(({ unread }) => unread)),
      doubtful: largestFirst(batches.flatMap(({ doubtful }) => doubtful)),
    };
  },
);
