import { KNOWN_METRICS, METRICS_BY_TOPIC } from "../../analysis/metrics/known-metrics.js";
import type { Metric } from "../../analysis/metrics/metric.js";
import { bullets, code, page, paragraph } from "./markdown.js";

const INTRODUCTION =
  "You can rank, chart, export or regress these metrics, and any figure that you import. A metric is money in the " +
  "insurer's currency unless another unit is shown. An imported figure replaces a computed one of the same name.";

const LATEST = new Map(KNOWN_METRICS.map((metric) => [metric.name, metric]));

/** A closing sentence that most of the descriptions share, which the page then says once. */
function sharedEnding(metrics: readonly Metric[]): string {
  const endings = metrics.map(({ description }) =>
    description
      .split(/(?<=\.) /)
      .slice(1)
      .at(-1),
  );
  return endings.find((one) => one && endings.filter((other) => other === one).length > metrics.length / 2) ?? "";
}

/** Such as "(Assets, line 26)" or "(Note 32)". */
const PLACE = / \(([^,()]+(?:, Part 1A)?)(?:, ([^()]+))?\)\.$/;

function line({ name, unit }: Metric, text: string): string {
  return `${unit === "money" ? code(name) : `${code(name)} (${unit ?? "number"})`}: ${text}`;
}

/** A statement's figures are listed by the part that they come from, which then need not be repeated. */
function byPart(metrics: readonly Metric[]): string[] {
  const partOf = ({ description }: Metric) => PLACE.exec(description)?.[1] ?? "";
  const parts = [...new Set(metrics.map(partOf))];
  return parts.flatMap((part) => {
    const own = metrics.filter((metric) => partOf(metric) === part);
    const lines = own.map((metric) => line(metric, metric.description.replace(PLACE, " ($2).").replace(" ()", "")));
    return [`### ${part[0].toUpperCase()}${part.slice(1)}`, bullets(lines)];
  });
}

function topicSection(topic: string, all: readonly Metric[]): string[] {
  const metrics = all.filter((metric) => LATEST.get(metric.name) === metric);
  if (metrics.every(({ description }) => PLACE.test(description))) return [`## ${topic}`, ...byPart(metrics)];
  const ending = sharedEnding(metrics);
  const lines = metrics.map((metric) => line(metric, metric.description.replace(ending, "").trim()));
  return [`## ${topic}`, ending && paragraph(`These are ${ending[0].toLowerCase()}${ending.slice(1)}`), bullets(lines)];
}

export function metricsPage(): string {
  const sections = Object.entries(METRICS_BY_TOPIC).flatMap(([topic, metrics]) => topicSection(topic, metrics));
  return page("Metrics", [paragraph(INTRODUCTION), ...sections]);
}
