import { isDeepStrictEqual } from "node:util";
import { DEFAULTS } from "../../methods/surrender-simulation/defaults.js";
import type { SurrenderParameters } from "../../methods/surrender-simulation/parameters.js";
import { noEffect } from "../estimates/unused-settings.js";
import { DEFAULT_SEED, type Plan } from "./plan.js";

type Name = keyof SurrenderParameters;

/** Warns of each parameter, other than a default, that another setting leaves with nothing to act on. */
export function unusedParameters({ given, scenario: { parameters, seed, path } }: Plan): string[] {
  const { allocation, surrenderModel, guaranteeStep, salesDecline, declineYears } = parameters;
  const notDrawn = path && "the given path takes the place of random ones";
  const stocks = notDrawn || (allocation.stocks === 0 && "the allocation holds no stocks");
  const realEstate = notDrawn || (allocation.realEstate === 0 && "the allocation holds no real estate");
  const government = allocation.government === 0 && "the allocation holds no government bonds";
  const reasons: Partial<Record<Name, string | false | null>> = {
    paths: notDrawn,
    tailShare: notDrawn,
    correlation: notDrawn,
    stockDrift: stocks,
    stockVol: stocks,
    realEstateDrift: realEstate,
    realEstateVol: realEstate,
    payoutShare: allocation.stocks + allocation.realEstate === 0 && "the allocation holds only bonds",
    governmentDurationScale: government,
    termPremium: government,
    mvaSpread: surrenderModel !== "MVA" && "only the surrender model MVA adjusts payouts",
    guaranteeShare: guaranteeStep === 0 && "guaranteeStep is 0",
    salesDecline: declineYears === 0 && "declineYears is 0",
    declineYears: salesDecline === 0 && "salesDecline is 0",
  };
  const chosen = (Object.keys(given) as Name[]).filter((name) => !isDeepStrictEqual(given[name], DEFAULTS[name]));
  return noEffect({
    seed: seed !== DEFAULT_SEED && notDrawn,
    ...Object.fromEntries(chosen.map((name) => [name, reasons[name]])),
  });
}
