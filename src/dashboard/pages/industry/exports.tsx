import { useAddress } from "../../state/address.js";
import { assumptionsIn } from "../../state/assumptions.js";
import { useStore } from "../../state/store.js";
import { DownloadLinks } from "../../ui/download-link.js";

const FORMATS = [
  ["csv", "CSV"],
  ["xlsx", "Excel"],
  ["parquet", "Parquet"],
] as const;

/** Links to every insurer-year of a metric, under the assumptions on show. */
export function Exports({ metric, currency }: { metric: string; currency: string }) {
  const parameters = { metrics: metric, currency, asOf: useStore().revision, ...assumptionsIn(useAddress()) };
  return (
    <DownloadLinks
      label="Every insurer and year"
      path="export/observations"
      formats={FORMATS}
      parameters={parameters}
    />
  );
}
