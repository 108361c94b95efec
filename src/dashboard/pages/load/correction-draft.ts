// Between a reading and the texts of the form that corrects it.
import type { SchemaType } from "../../../requests/graphql.js";
import type { Standard } from "../../client/fragments.js";
import { spans } from "../../format.js";
import { inApiUnit, readNumber, readOrThrow } from "../../state/typed-number.js";

/** Below the lowest, the number is surely a fraction that was typed for a percentage. */
const RATES = { scale: "Percent", lowest: 0.002, highest: 0.15 } as const;

const percent = (rate: number | null) => (rate === null ? "" : String(Number((rate * 100).toPrecision(12))));

export function toDraft({ mortalityTable, rate, secondRate, rateForm, issueYears, payout, predetermined }: Standard) {
  return {
    mortalityTable: mortalityTable ?? "",
    rate: percent(rate),
    secondRate: percent(secondRate),
    rateForm: rateForm ?? "RANGE",
    issueYears: spans(issueYears),
    payout: payout ?? ("" as const),
    benefits: predetermined ? "fixed" : "variable",
  };
}

export type Draft = ReturnType<typeof toDraft>;

export const readPercent = (text: string) => readNumber(text, RATES);

const readRate = (text: string) => (text.trim() ? inApiUnit(readOrThrow(readPercent(text)), RATES) : null);

function readYears(text: string, statementYear: number): number[] {
  return text.split(/[,;]/).flatMap((part) => {
    if (!part.trim()) return [];
    const match = /^\s*(\d{4})(?:\s*[-–]\s*(\d{4}))?\s*$/.exec(part);
    const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
    if (!(first <= last)) throw new Error(`“${part.trim()}” is not a year or a range of years. Write 1995-2001, 2004.`);
    if (last > statementYear) throw new Error(`${last} cannot be an issue year in the statement of ${statementYear}.`);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

/**
 * As the API's `Correction`, with only the parts that differ from the draft at the start. The others go on being
 * read from the text, so that `2018+` still grows with each statement.
 */
export function toCorrection(draft: Draft, start: Draft, statementYear: number): SchemaType<"Correction"> {
  const changed = (...keys: (keyof Draft)[]) => keys.some((key) => draft[key].trim() !== start[key]);
  return {
    ...(changed("mortalityTable") && { mortalityTable: draft.mortalityTable.trim() || null }),
    ...(changed("rate", "secondRate", "rateForm") && readRates(draft)),
    ...(changed("issueYears") && { issueYears: readYears(draft.issueYears, statementYear) }),
    ...(changed("payout") && { payout: draft.payout || null }),
    ...(changed("benefits") && { predetermined: draft.benefits === "fixed" }),
  };
}

/** They go together, since a corrected rate replaces a range or a step. */
function readRates(draft: Draft) {
  const secondRate = readRate(draft.secondRate);
  return { rate: readRate(draft.rate), secondRate, rateForm: secondRate === null ? null : draft.rateForm };
}

/** What a line with fixed benefits still needs to be valued, such as "a rate"; empty if nothing. */
export function missingFrom({ mortalityTable, rate, benefits }: Draft): string {
  if (benefits !== "fixed") return "";
  return [!mortalityTable.trim() && "a mortality table", !rate.trim() && "a rate"].filter(Boolean).join(" and ");
}
