import type { Layout } from "../layout.js";
import { holdingsLayout } from "./holdings.js";

export const HOLDING_LAYOUTS: readonly Layout[] = [holdingsLayout];
