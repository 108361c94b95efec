// Between a reading and the texts of the form that corrects it.
import type { Standard } from "../../client/types.js";
import { spans } from "../../format.js";

/** Below the lowest, the number is surely a fraction that was typed for a percentage. */
const RATES = { lowest: 0.002, highest: 0.15 };

const percent = (rate: number | null) => (rate === null ? "" : String(Number((rate * 100).toPrecision(12))));

export function draftOf({ mortalityTable, rate, secondRate, rateForm, issueYears, payout, predetermined }: Standard) {
  return {
    mortalityTable: mortalityTable ?? "",
    rate: percent(rate),
    secondRate: percent(secondRate),
    rateForm: rateForm ?? "RANGE",
    issueYears: spans(issueYears),
    payout: payout ?? "",
    benefits: predetermined ? "fixed" : "variable",
  };
}

function readRate(text: string): number | null {
  if (!text.trim()) return null;
  const digits = /^\s*(\d*[.,]?\d+)\s*%?\s*$/.exec(text)?.[1];
  const rate = Number(`${digits?.replace(",", ".")}e-2`);
  if (rate >= RATES.lowest && rate <= RATES.highest) return rate;
  throw new Error(`“${text}” is no valuation rate. Write it in percent, from 0.2 to 15: 4.5 for 4.5%.`);
}

function readYears(text: string): number[] {
  return text.split(/[,;]/).flatMap((part) => {
    if (!part.trim()) return [];
    const match = /^\s*(\d{4})(?:\s*[-–]\s*(\d{4}))?\s*$/.exec(part);
    const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
    if (!(first <= last)) throw new Error(`“${part.trim()}” is no year or range of years. Write 1995-2001, 2004.`);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

/** As the API's `Correction`. Every part is given, since it replaces any earlier correction. */
export function correctionOf(draft: ReturnType<typeof draftOf>) {
  const secondRate = readRate(draft.secondRate);
  return {
    mortalityTable: draft.mortalityTable.trim() || null,
    rate: readRate(draft.rate),
    secondRate,
    rateForm: secondRate === null ? null : draft.rateForm,
    issueYears: readYears(draft.issueYears),
    payout: draft.payout || null,
    predetermined: draft.benefits === "fixed",
  };
}
