import { type Assumptions, resolveAssumptions } from "../../methods/liabilities/assumptions.js";
import { OLDEST_AGE } from "../../methods/liabilities/decay-sample.js";
import type { Table } from "../../methods/regressions/index.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { zeroRate } from "../../methods/curves/zero-curve.js";
import { threads } from "../../runtime/threads.js";
import { valuationCurves } from "../curves/valuation-curves.js";
import { loadFilers } from "../facts/filings.js";
import { allLedgers } from "../liabilities/ledgers.js";
import type { Snapshot } from "../snapshot.js";
import { decayRowsTask } from "./decay-rows.js";
import { defineStudy, type Published, type Study } from "./study.js";
import { DISCOUNTING } from "../estimates/unused-settings.js";

const TENOR = 10;

const NO_SAMPLE = unavailable(
  "MISSING_INPUT",
  "No position enters the decay sample. Import an insurer's Exhibit 5 for consecutive years.",
);

async function positions(snapshot: Snapshot, assumptions: Assumptions): Promise<Table | Unavailable> {
  const [filers, ledgers] = await Promise.all([loadFilers(snapshot), allLedgers(snapshot)]);
  if (ledgers.every(({ sample }) => sample.length === 0)) return NO_SAMPLE;
  const filed = [...new Set([...filers.values()].flatMap(({ years }) => years))];
  const [first, last] = [Math.min(...filed) - OLDEST_AGE, Math.max(...filed)];
  const years = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const curves = await valuationCurves(snapshot, resolveAssumptions(assumptions), years);
  const rates = new Map<number, number>();
  for (const [year, curve] of curves) if (!isUnavailable(curve)) rates.set(year, zeroRate(curve, TENOR));
  const latest = curves.get(last);
  if (rates.size === 0 && isUnavailable(latest)) return unavailable("MISSING_INPUT", latest.message);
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
      rowsUse: DISCOUNTING,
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
