import { count } from "../math/format.js";
import { moneyInWords } from "../requests/exposure-words.js";
import type { NoteExposure, NoteResult } from "../requests/rate-note.js";

export const USUAL_SHIFT = 0.01;

type Valued = "surplus" | "netAssets" | "classes" | "scenarios" | "withdrawals" | "curve";

/** An exposure that could be computed. */
export type Exposure = NoteExposure & { readonly [Field in Valued]: NonNullable<NoteExposure[Field]> };
export type Scenario = Exposure["scenarios"][number];
export type Member = NoteResult["portfolio"]["members"][number];

const isValued = (exposure?: NoteExposure): exposure is Exposure => exposure?.unavailable === null;

const NO_RESERVES =
  "Neither the Analysis of Increase in Reserves nor Exhibit 5 is loaded. Load the whole annual statement.";

const WHERE_PRODUCT_LINES_ARE = "A statement prints them in its Analysis of Increase in Reserves.";

/** The answer to a note's request, as both of its formats read it. */
export class Note {
  readonly year: number;
  readonly simulated: boolean;
  /** There with or without a result, wherever reserves are filed. */
  readonly attempt?: NoteExposure;
  readonly exposure?: Exposure;
  /** Those that the figures are of, the largest first. */
  readonly members: readonly Member[];
  readonly leftOut: readonly { readonly member: Member; readonly reason: string }[];
  readonly currency: string;

  constructor(readonly result: NoteResult) {
    const { members, exposures } = result.portfolio;
    this.year = result.year;
    this.simulated = result.store.simulated;
    this.attempt = exposures.at(0);
    this.exposure = isValued(this.attempt) ? this.attempt : undefined;
    const counted = members.filter(({ id }) => this.exposure?.insurerIds.includes(id) ?? true);
    const size = ({ id }: Member) => this.figure(id, "assetsBook") ?? 0;
    this.members = counted.sort((a, b) => size(b) - size(a));
    const reasons = new Map(
      this.attempt?.excluded.map(({ insurerId, unavailable }) => [insurerId, unavailable.message]),
    );
    this.leftOut = members
      .filter((member) => !counted.includes(member))
      .map((member) => ({ member, reason: reasons.get(member.id) ?? `It has no statement for ${this.year} here.` }));
    this.currency = this.members[0].currency;
  }

  get title(): string {
    const [{ name }, ...others] = this.members;
    const { group } = this.result.choice;
    if (group) return `Group ${group}`.replace(/^Group (?=.*\bgroup\b)/i, "");
    return others.length === 0 ? name : `${name} and ${count(others.length, "other insurer")}`;
  }

  /** What a sentence calls it. */
  get subject(): string {
    if (this.result.choice.group) return "the group";
    return this.members.length === 1 ? "the insurer" : "the combined book";
  }

  get whyNoExposure(): string {
    const why = this.attempt?.unavailable?.message ?? NO_RESERVES;
    return why.includes("product lines") ? `${why} ${WHERE_PRODUCT_LINES_ARE}` : why;
  }

  figure(insurerId: string, metric: string, year = this.year): number | null {
    const found = this.result.figures.find(
      (row) => row.insurerId === insurerId && row.metric === metric && row.year === year,
    );
    return found?.value ?? null;
  }

  /** Says so where another method's figure is not of as many insurers as the answer is. */
  overInsurers(insurerCount: number): string | false {
    return (
      insurerCount !== this.members.length && `It is of ${count(insurerCount, "insurer")}, not ${this.members.length}.`
    );
  }

  money(amount: number): string {
    return moneyInWords(amount, this.currency);
  }
}

export function scenarioAt({ scenarios }: Exposure, shift: number): Scenario {
  const scenario = scenarios.find((each) => each.shift === shift);
  if (!scenario) throw new Error(`A note does not ask for a shift of ${shift}.`);
  return scenario;
}

/** Of a rise and a fall by the usual shift, the one that costs more. */
export function adverseScenario(exposure: Exposure): Scenario {
  const [up, down] = [USUAL_SHIFT, -USUAL_SHIFT].map((shift) => scenarioAt(exposure, shift));
  return down.change < up.change ? down : up;
}
