import { AnnuityCurveResolver, AnnuityQuoteResolver, InsurerAnnuityResolver } from "./curve.resolver.js";
import { HedgingResolver } from "./hedging.resolver.js";
import { MortalityResolver } from "./mortality.resolver.js";
import { PassThroughResolver } from "./pass-through.resolver.js";
import { AnnuityPricingResolver } from "./pricing.resolver.js";
import { StatutoryRatesResolver } from "./statutory.resolver.js";

export const ANNUITY_RESOLVERS = [
  InsurerAnnuityResolver,
  AnnuityCurveResolver,
  AnnuityQuoteResolver,
  PassThroughResolver,
  AnnuityPricingResolver,
  StatutoryRatesResolver,
  HedgingResolver,
  MortalityResolver,
];
