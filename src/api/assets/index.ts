import { AccountingResolver } from "../accounting/accounting.resolver.js";
import { GapResolver } from "../gaps/gap.resolver.js";
import { RunResolver } from "../runs/run.resolver.js";
import { SensitivityResolver } from "../share-prices/sensitivity.resolver.js";
import { AssetResolver, HoldingResolver } from "./asset.resolver.js";

export const ASSET_RESOLVERS = [
  AssetResolver,
  HoldingResolver,
  GapResolver,
  SensitivityResolver,
  AccountingResolver,
  RunResolver,
];
