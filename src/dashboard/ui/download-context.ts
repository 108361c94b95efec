// What a download says of itself, so that it can be understood away from its page.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Assumption } from "../../methods/assumption.js";
import { EXPOSURE_MODEL } from "../../methods/exposure/assumption-table.js";
import { ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";
import { capitalised, label } from "../../requests/plain-words.js";
import type { Operation } from "../client/request.js";
import { type Cell, saveCsv } from "../download.js";
import { useStore } from "../state/store.js";
import { SCALES } from "../state/typed-number.js";
import { metricNamed } from "./metrics.js";

/** Whose figures a page shows. */
export const Subject = createContext<string | null>(null);

const DECLARED: Readonly<Record<string, Assumption | undefined>> = { ...ASSUMPTIONS, ...EXPOSURE_MODEL };

function describeSetting(name: string, value: unknown): string {
  const control = DECLARED[name]?.control;
  const scale = control?.scale && SCALES[control.scale];
  const text =
    scale && typeof value === "number"
      ? `${Number((value * scale.per).toPrecision(12))} ${scale.symbol}`
      : (control?.labels?.[`${value}`] ?? (typeof value === "object" ? JSON.stringify(value) : `${value}`));
  return `${control?.label ?? capitalised(label(name))}: ${text}`;
}

const describeSettings = (settings: object) =>
  Object.entries(settings)
    .filter(([, value]) => value !== undefined && value !== null && value !== "")
    .map(([name, value]) => describeSetting(name, value))
    .join("; ");

/** Variables that only shape a query, or that the rows, the title or the subject already give. */
const UNSAID = new Set([
  "asOf",
  "isGroup",
  "withPeers",
  "withAmounts",
  "amount",
  "lowestFirst",
  "metrics",
  "shifts",
  "opposite",
  "until",
]);
const OF_SUBJECT = new Set(["id", "group", "insurers", "currency"]);

/** Saves rows with further columns for whose they are, of what, under which settings and from which revision. */
export function useCsvDownload(title: string, { variables = {} }: Operation) {
  const store = useStore();
  const subject = useContext(Subject);
  const { assumptions, model, metric, ...others } = variables as {
    assumptions?: object;
    model?: object;
    metric?: string;
  };
  const metricTitle = metric ? metricNamed(store, metric).title : "";
  const figure = title.includes(metricTitle) ? title : `${title}: ${metricTitle}`;
  const choices = Object.entries(others).filter(([name]) => !UNSAID.has(name) && !(subject && OF_SUBJECT.has(name)));
  return ([header, ...rows]: readonly (readonly Cell[])[], view: object = {}) => {
    const context = {
      Subject: subject,
      Content: figure,
      Selection: describeSettings({ ...Object.fromEntries(choices), ...view }),
      Assumptions: describeSettings({ ...assumptions, ...model }) || "Defaults",
      Revision: store.revision,
      Simulated: store.simulated ? "yes" : "no",
    };
    const name = [
      store.simulated && "simulated",
      subject?.slice(0, 70),
      figure.slice(0, 90),
      `revision ${store.revision}`,
    ];
    saveCsv(name.filter(Boolean).join(" "), [
      [...header, ...Object.keys(context)],
      ...rows.map((row) => [...row, ...Object.values(context)]),
    ]);
  };
}
