// What the study regresses decay on.

const FIRST_STUDY_YEAR = 2001;

export function decadesIntoStudy(year: number): number {
  return (year - FIRST_STUDY_YEAR) / 10;
}

/** Null where either year has no rate. */
export function rateChange(rates: ReadonlyMap<number, number>, from: number, to: number): number | null {
  const [before, after] = [rates.get(from), rates.get(to)];
  return before === undefined || after === undefined ? null : after - before;
}
