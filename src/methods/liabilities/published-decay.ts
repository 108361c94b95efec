// From M. Huber, "Regulation-Induced Interest Rate Risk Exposure" (2022), estimated on US filings for 2001–2020.
// Ages 1 to 40 are read off his chart, to about ±0.002. The last value holds from age 41 on: his pooled mean for life,
// and the mean of ages 31 to 40 for annuities.

// prettier-ignore
const LIFE = [
  -0.104, -0.276, -0.170, -0.145, -0.076, -0.062, -0.021, 0.011, 0.010, 0.003,
  0.043, 0.017, 0.043, 0.055, 0.075, 0.080, 0.047, 0.036, 0.030, 0.035,
  0.048, 0.049, 0.047, 0.070, 0.053, 0.056, 0.059, 0.050, 0.050, 0.051,
  0.054, 0.061, 0.052, 0.059, 0.086, 0.061, 0.046, 0.048, 0.054, 0.050,
  0.082,
];

// prettier-ignore
const IMMEDIATE_ANNUITY = [
  0.086, 0.074, 0.087, 0.085, 0.092, 0.099, 0.109, 0.107, 0.109, 0.107,
  0.114, 0.111, 0.110, 0.108, 0.112, 0.108, 0.105, 0.107, 0.102, 0.117,
  0.110, 0.109, 0.108, 0.116, 0.109, 0.109, 0.100, 0.101, 0.107, 0.129,
  0.120, 0.123, 0.114, 0.121, 0.135, 0.119, 0.103, 0.093, 0.089, 0.090,
  0.111,
];

// prettier-ignore
const DEFERRED_ANNUITY = [
  0.039, 0.069, 0.102, 0.084, 0.140, 0.143, 0.167, 0.174, 0.141, 0.181,
  0.136, 0.117, 0.119, 0.121, 0.103, 0.104, 0.093, 0.103, 0.097, 0.094,
  0.097, 0.092, 0.096, 0.096, 0.103, 0.097, 0.109, 0.109, 0.113, 0.107,
  0.106, 0.159, 0.109, 0.125, 0.113, 0.114, 0.110, 0.102, 0.110, 0.104,
  0.115,
];

const OTHER_ANNUITY = IMMEDIATE_ANNUITY.map((decay, i) => (decay + DEFERRED_ANNUITY[i]) / 2);

const BY_TYPE = [LIFE, IMMEDIATE_ANNUITY, DEFERRED_ANNUITY, OTHER_ANNUITY];

/** @param type An index into `RESERVE_TYPES`. */
export function publishedDecay(type: number, age: number): number {
  return BY_TYPE[type][Math.min(age, LIFE.length) - 1];
}
