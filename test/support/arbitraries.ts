import fc from "fast-check";

/** Evenly spread over [min, max]; `fc.double` crowds its draws around zero. */
export const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
