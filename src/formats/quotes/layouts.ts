import type { Layout } from "../layout.js";
import { plainQuotesLayout } from "./plain-quotes.js";
import { shoppersGuideLayout } from "./shoppers-guide.js";

export const QUOTE_LAYOUTS: readonly Layout[] = [plainQuotesLayout, shoppersGuideLayout];
