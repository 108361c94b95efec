import { plainWords } from "../../requests/plain-words.js";
import type { Metric, Store } from "../state/store.js";
import { useStore } from "../state/store.js";
import { type Option, Select } from "./controls.js";

export const metricDescription = ({ description }: Metric) => plainWords(description);

/** An unknown name still goes to the server, whose refusal suggests the nearest. */
export function metricNamed({ metrics }: Store, name: string): Metric {
  const unknown = { unit: null, description: "", computed: false, stored: false, weightedBy: null };
  return metrics.find((metric) => metric.name === name) ?? { ...unknown, name, title: name, aggregation: "NONE" };
}

/** A metric's name, with those of the ends of its range where it has one. */
export function withRange({ metrics }: Store, name: string): string[] {
  const ends = metrics.filter((end) => end.computed && [`${name}Low`, `${name}High`].includes(end.name));
  return [name, ...ends.map((end) => end.name)];
}

export const chartable = ({ metrics }: Store) =>
  metrics.filter(({ unit, stored, computed }) => unit !== "text" && (stored || computed));

export function MetricSelect({ metric, onChange }: { metric: Metric; onChange: (name: string) => void }) {
  const metrics = chartable(useStore());
  const options = (stored: boolean) =>
    metrics
      .filter((each) => each.stored === stored)
      .map((each): Option => [each.name, each.title])
      .sort((a, b) => a[1].localeCompare(b[1]));
  const groups = [
    ["Estimated", options(false)],
    ["Reported", options(true)],
  ] as const;
  return <Select label="Metric" value={metric.name} options={[]} groups={groups} onChange={onChange} />;
}
