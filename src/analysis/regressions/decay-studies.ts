import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import type { Table } from "../../methods/regressions/index.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { threads } from "../../runtime/threads.js";
import { loadFilers } from "../facts/filings.js";
import { allLedgers } from "../liabilities/ledgers.js";
import { loadTenYearRates } from "../liabilities/ten-year-rates.js";
import type { Snapshot } from "../snapshot.js";
import { decayRowsTask } from "./decay-rows.js";
import { defineStudy, type Published, type Study } from "./study.js";
import { YEARS_CURVE } from "../estimates/unused-settings.js";

const NO_SAMPLE = unavailable(
  "MISSING_INPUT",
  "No position enters the decay sample. Import an insurer's Exhibit 5 for consecutive years.",
);

async function positions(snapshot: Snapshot, assumptions: Assumptions): Promise<Table | Unavailable> {
  const [filers, ledgers] = await Promise.all([loadFilers(snapshot), allLedgers(snapshot)]);
  if (ledgers.every(({ sample }) => sample.length === 0)) return NO_SAMPLE;
  const { rates, whyNone } = await loadTenYearRates(snapshot, assumptions);
  if (whyNone) return unavailable("MISSING_INPUT", whyNone.message);
  return threads.run(decayRowsTask, { ledgers, insurerIds: [...filers.keys()], rates });
}

const CHANGES = {
  rateSinceIssue: "the change in the 10-year zero rate since the year of issue",
  rateSinceLastYear: "the change in the 10-year zero rate since last year",
};

const SAMPLE = "US life insurers' filings for 2001 to 2020.";

function decayStudy(name: string, change: keyof typeof CHANGES, cells: string, published?: Published): Study {
  return defineStudy({
    name,
    title: `Reserve decay on ${CHANGES[change]}, within cells of ${cells.replaceAll("^", ", ")}`,
    source: "M. Huber (2022), Regulation-Induced Interest Rate Risk Exposure",
    needs: {
      decay: "Exhibit 5 of the same insurers for consecutive years.",
      [change]: `Year-end yield curves that reach back far enough to give ${CHANGES[change]}.`,
    },
    parameters: { controls: { default: "decades", description: "Further terms; `decades` is time since 2001." } },
    plan: ({ controls }) => ({
      specification: {
        formula: `decay ~ ${change} + ${controls} | ${cells}`,
        weights: "openingReserve",
        cluster: ["insurer"],
      },
      rows: positions,
      rowsUse: YEARS_CURVE,
      published: published ?? { coefficients: [], note: "No published figure is on record for this variant." },
    }),
  });
}

function sinceIssue(estimate: number, r2: number): Published {
  return { coefficients: [{ term: "rateSinceIssue", estimate }], r2, note: SAMPLE };
}

export const DECAY_STUDIES: readonly Study[] = [
  decayStudy("decay-since-issue", "rateSinceIssue", "type^age", sinceIssue(0.171, 0.29)),
  decayStudy("decay-since-issue-by-table", "rateSinceIssue", "type^age^mortalityTable", sinceIssue(0.227, 0.35)),
  decayStudy("decay-since-last-year", "rateSinceLastYear", "type^age"),
  decayStudy("decay-since-last-year-by-table", "rateSinceLastYear", "type^age^mortalityTable"),
];
