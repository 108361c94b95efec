/**
 * The worked example of Biagini, Huber, Jaspersen and Mazzon (2020): a German term policy, in euros. Its charges differ
 * from ours by up to 0.5%: it rounds each change to whole euros, and its policy counts use mortality a year younger.
 */
export const EXAMPLE = {
  sumInsured: 150_000,
  age: 40,
  // The paper's text says 0.9%, but its figures follow from 1.25%.
  pricingRate: 0.0125,
  lapseRates: [
    0.058, 0.0693, 0.0567, 0.0478, 0.0435, 0.0419, 0.0373, 0.0328, 0.0296, 0.0269, 0.0243, 0.0208, 0.0257, 0.0234,
    0.0233, 0.0231, 0.0227, 0.0223, 0.0218, 0.0308,
  ],
  pricingTables: ["DAV2008T-1-M", "DAV2008T-1-F"],
  bestEstimateTables: ["DAV2008T-2-M", "DAV2008T-2-F"],
  curve: "EIOPA-EUR",
  newPolicies: 6500,
};
