// A simulated panel whose every figure follows from the revision's number. The first import loads all insurers, and
// each later one restates all the years of one.
import { flatCurve, isUnavailable, type ReserveBlock, valueReserves } from "../../src/index.js";
import { sumBy } from "../../src/math/sum.js";

export const INSURERS = 20;
export const YEARS = [2020, 2021, 2022, 2023, 2024];
const LINES = 60;

export const idOf = (insurer: number) => `S${insurer}`;

const restatedIn = (revision: number) => revision % INSURERS;

/** The revision whose filings an insurer has in `revision`. */
function versionOf(insurer: number, revision: number): number {
  return Math.max(1, revision - ((revision - insurer + INSURERS) % INSURERS));
}

function blocksOf(insurer: number, year: number, version: number): ReserveBlock[] {
  return Array.from({ length: LINES }, (_, line) => ({
    type: "LIFE",
    age: year - (1990 + (line % 30)),
    rate: line < 30 ? 0.04 : 0.055,
    reserve: 1_000_000 + ((insurer * 7919 + year * 104_729 + (line + 1) * version * 15_485_863) % 900_000),
  }));
}

/** The file whose import makes this revision. */
export function fileFor(revision: number): string {
  const insurers = revision === 1 ? [...Array(INSURERS).keys()] : [restatedIn(revision)];
  const rows = insurers.flatMap((insurer) =>
    YEARS.flatMap((year) =>
      blocksOf(insurer, year, revision).map(({ age, rate, reserve }, line) => {
        const text = `1980 CSO ${(100 * rate).toFixed(2)}% CRVM ${year - age}`;
        return `${idOf(insurer)},Simulated ${insurer},${year},0${100_001 + line},${text},${reserve}`;
      }),
    ),
  );
  return ["insurer_id,insurer_name,year,line,valuation_standard,reserve", ...rows].join("\n");
}

export interface Figures {
  readonly reserve: number;
  readonly value: number;
  readonly duration: number;
}

/** Worked out line by line by the library, with no store, cache or thread. */
export function expected(insurers: readonly number[], year: number, revision: number, rate: number): Figures {
  const blocks = insurers.flatMap((insurer) => blocksOf(insurer, year, versionOf(insurer, revision)));
  const valued = valueReserves(blocks, flatCurve(rate));
  if (isUnavailable(valued)) throw new Error(valued.message);
  return { reserve: sumBy(blocks, ({ reserve }) => reserve), value: valued.value, duration: valued.duration };
}
