import { grouped } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { summarise, type Summary } from "../../math/summary.js";
import { joinFlows } from "../assets/discounted-flows.js";
import { combineAll, isAvailable } from "../balance-sheet/combine.js";
import { type GroupMember, subsidiariesCountedTwice } from "../balance-sheet/subsidiaries.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import type { BufferSheet } from "./balance-sheet.js";
import { criticalShock, type CriticalShock, type ShockAssumptions } from "./critical-shock.js";

export interface ShockedSheet {
  readonly sheet: BufferSheet;
  readonly result: CriticalShock;
  /** A parent's assets hold its subsidiaries as stock. */
  readonly ownership?: GroupMember;
}

export interface ShareBelow {
  readonly shock: number;
  readonly shareOfInsurers: number;
  readonly shareOfAssets: number;
}

export interface CriticalRateGroup<Member> extends ShockedSheet {
  readonly members: readonly Member[];
  readonly excluded: number;
  /** The members' surplus that other members carry as stock. It is left out of the assets and the own funds. */
  readonly subsidiaries: number;
  readonly criticalShocks: Summary;
  /** Null where no member has a reference yield. */
  readonly criticalRates: Summary | null;
  readonly bufferShares: Summary;
}

/** Amounts add up; duration, convexity and yield are weighted by assets. What one member lacks, the sum lacks. */
function addBalanceSheets(sheets: readonly BufferSheet[], subsidiaries: number): BufferSheet {
  const allAssets = sumBy(sheets, (sheet) => sheet.assets);
  // Stock has no duration, so without it the same loss falls on fewer assets.
  const assets = allAssets - subsidiaries;
  const byAssets = (name: "duration" | "convexity" | "referenceYield", total = assets) =>
    combineAll(
      sheets.map((sheet) => sheet[name]),
      (values) => sumBy(values.keys(), (i) => values[i] * (sheets[i].assets / total)),
    );
  return {
    assets,
    surrenderValue: sumBy(sheets, (sheet) => sheet.surrenderValue),
    otherLiabilities: sumBy(sheets, (sheet) => sheet.otherLiabilities),
    reserve: sumBy(sheets, (sheet) => sheet.reserve),
    parts: combineAll(
      sheets.map((sheet) => sheet.parts),
      (parts) => ({
        hiddenReserves: sumBy(parts, (part) => part.hiddenReserves),
        ownFunds: sumBy(parts, (part) => part.ownFunds) - subsidiaries,
        additionalInterestProvision: sumBy(parts, (part) => part.additionalInterestProvision),
      }),
    ),
    duration: byAssets("duration"),
    convexity: byAssets("convexity"),
    referenceYield: byAssets("referenceYield", allAssets),
    flows: combineAll(
      sheets.map((sheet) => sheet.flows),
      joinFlows,
    ),
    hedgeDv01: sumBy(sheets, (sheet) => sheet.hedgeDv01 ?? 0),
  };
}

/** The insurers that have a shock, and a reserve above any `minReserve`: as one insurer, and as a distribution. */
export function criticalRateGroup<Member extends ShockedSheet>(
  insurers: readonly (Member | Unavailable)[],
  assumptions: ShockAssumptions,
  minReserve: number | null,
): CriticalRateGroup<Member> | Unavailable {
  const members = insurers
    .filter(isAvailable)
    .filter(({ sheet, result }) => !isUnavailable(result.criticalShock) && sheet.reserve > (minReserve ?? -Infinity));
  if (members.length === 0) {
    const size = minReserve === null ? "" : ` and a reserve above ${grouped(minReserve)}`;
    return unavailable("EMPTY_SAMPLE", `No insurer has a critical shock${size}. Each insurer's own result says why.`);
  }
  const subsidiaries = subsidiariesCountedTwice(members.flatMap(({ ownership }) => ownership ?? []));
  const sheet = addBalanceSheets(
    members.map((member) => member.sheet),
    subsidiaries,
  );
  const rates = members.map(({ result }) => result.criticalRate).filter(isAvailable);
  return {
    sheet,
    result: criticalShock(sheet, assumptions),
    members,
    subsidiaries,
    excluded: insurers.length - members.length,
    criticalShocks: summarise(members.map(({ result }) => result.criticalShock).filter(isAvailable)),
    criticalRates: rates.length > 0 ? summarise(rates) : null,
    bufferShares: summarise(members.map(({ result }) => result.bufferShare)),
  };
}

/** Those whose critical shock is strictly below `shock`, and who would so face a run. */
export function shareBelow(members: readonly ShockedSheet[], shock: number): ShareBelow {
  const below = members.filter(({ result }) => !isUnavailable(result.criticalShock) && result.criticalShock < shock);
  const assets = (some: readonly ShockedSheet[]) => sumBy(some, ({ sheet }) => sheet.assets);
  return { shock, shareOfInsurers: below.length / members.length, shareOfAssets: assets(below) / assets(members) };
}
