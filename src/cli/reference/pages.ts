import { commandsPage } from "./commands-page.js";
import { metricsPage } from "./metrics-page.js";

/** The pages of the manual that come from the code. */
export const REFERENCE_PAGES = {
  "docs/reference/commands.md": commandsPage,
  "docs/reference/metrics.md": metricsPage,
};
