import type { Issuer, SurrenderParameters } from "./parameters.js";

type IssuerRow = [name: string, share: number, duration: number, mean: number, speed: number, vol: number];

const GOVERNMENTS: IssuerRow[] = [
  ["DE", 0.904, 10.45, 0, 0, 0],
  ["FR", 0.024, 10.12, 0.003593, 0.3574, 0.00265],
  ["NL", 0.024, 10.45, 0.002172, 0.5086, 0.001716],
  ["IT", 0.024, 8.03, 0.01375, 0.2018, 0.007465],
  ["ES", 0.024, 10.45, 0.01493, 0.1497, 0.007071],
];

const CORPORATES: IssuerRow[] = [
  ["AAA", 0.236, 7.36, 0.003081, 1.09, 0.009236],
  ["AA", 0.1685, 8.08, 0.003427, 0.5738, 0.008593],
  ["A", 0.3371, 7.65, 0.00832, 0.4922, 0.009814],
  ["BBB", 0.2584, 7.22, 0.0174, 0.5289, 0.01164],
];

function issuers(rows: IssuerRow[], bondClass: Issuer["class"], maturity: number): Issuer[] {
  return rows.map(([name, share, duration, spreadMean, spreadSpeed, spreadVol]) => {
    return { name, class: bondClass, share, duration, maturity, spreadMean, spreadSpeed, spreadVol };
  });
}

/** The German life insurance market at the end of 2015. The history before year 0 is a rough one of our own. */
export const DEFAULTS: SurrenderParameters = {
  years: 10,
  paths: 80_000,
  tailShare: 0.05,

  r0: -0.002,
  kappa: 0.0813,
  theta: 0.018,
  sigma: 0.0052,
  stockDrift: 0.01604,
  stockVol: 0.169,
  realEstateDrift: 0.0759,
  realEstateVol: 0.2436,
  issuers: [...issuers(GOVERNMENTS, "government", 20), ...issuers(CORPORATES, "corporate", 10)],
  correlation: [
    [-0.114],
    [-0.133, 0.535],
    [-0.103, 0.67, 0.489],
    [-0.072, 0.629, 0.518, 0.81],
    [-0.073, 0.136, 0.278, 0.142, 0.154],
    [0.052, 0.267, 0.311, 0.277, 0.242, 0.81],
    [0.039, 0.284, 0.33, 0.296, 0.252, 0.773, 0.965],
    [-0.112, 0.253, 0.368, 0.293, 0.231, 0.637, 0.819, 0.884],
    [0.135, -0.174, -0.243, -0.21, -0.147, -0.095, -0.216, -0.303, -0.438],
    [0.274, -0.203, -0.27, -0.196, -0.141, -0.032, -0.08, -0.179, -0.342, 0.663],
  ],

  term: 40,
  participation: 0.9,
  penalty: 0.025,
  beta: [0.4933, 1.1129, 0.239],
  surrenderModel: "DYNAMIC",
  mvaSpread: 0.015,
  guaranteeShare: 0.6,
  guaranteeStep: 0.005,
  newBusiness: 1,
  marketSize: 4190.4,

  pastYield: [
    0.005, 0.012, 0.016, 0.015, 0.026, 0.027, 0.032, 0.04, 0.042, 0.038, 0.034, 0.04, 0.041, 0.048, 0.048, 0.053, 0.045,
    0.046, 0.056, 0.062,
  ],
  // prettier-ignore
  pastCrediting: [[0, 0.0316], [5, 0.042], [11, 0.044], [14, 0.07]],
  // prettier-ignore
  pastGuarantee: [[0, 0.0125], [1, 0.0175], [4, 0.0225], [9, 0.0275], [12, 0.0325], [16, 0.04], [21, 0.035], [29, 0.03]],
  pastSurrender: 0.045,
  salesDecline: 0.115,
  declineYears: 20,
  youthTilt: 10,

  capitalRatio: 0.09,
  allocation: { government: 0.553, corporate: 0.341, stocks: 0.067, realEstate: 0.039 },
  governmentDurationScale: 1,
  termPremium: 0.005,
  payoutShare: 0.5,
  strategy: "CONSTANT_WEIGHTS",
  shortMaturity: 10,
  priceImpact: 0.0001,

  targetGuarantee: null,
  targetSurrenderRate: null,
  targetBondDuration: null,
};
