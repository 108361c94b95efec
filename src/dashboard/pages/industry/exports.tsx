import { hasToken, send } from "../../client/request.js";
import { useAction } from "../../client/use-action.js";
import { save } from "../../download.js";
import { useAddress } from "../../state/address.js";
import { assumptionsIn } from "../../state/assumptions.js";
import { useStore } from "../../state/store.js";
import { Problem } from "../../ui/notices.js";

const FORMATS = [
  ["csv", "CSV"],
  ["xlsx", "Excel"],
  ["parquet", "Parquet"],
];

/** Links to every insurer-year of a metric, under the assumptions on show. */
export function Exports({ metric, currency }: { metric: string; currency: string }) {
  const { error, run } = useAction();
  const given = Object.entries({
    metrics: metric,
    currency,
    asOf: useStore().revision,
    ...assumptionsIn(useAddress()),
  });
  const search = new URLSearchParams(given.flatMap(([key, value]) => (value === undefined ? [] : [[key, `${value}`]])));
  const addressOf = (format: string) => `export/observations.${format}?${search}`;

  /** A plain link cannot carry the token. */
  function download(event: MouseEvent, format: string) {
    if (!hasToken()) return;
    event.preventDefault();
    void run(async () => save(`observations.${format}`, await (await send(addressOf(format))).blob()));
  }

  return (
    <div class="exports">
      Every insurer and year:
      {FORMATS.map(([format, label]) => (
        <a href={addressOf(format)} download onClick={(event) => download(event, format)}>
          {label}
        </a>
      ))}
      <Problem message={error} />
    </div>
  );
}
