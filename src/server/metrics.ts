import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Analysis } from "../analysis/analysis.js";
import { threads } from "../runtime/threads.js";

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60];

let processMetrics: Registry | undefined;

/** The process's own figures. Their monitors cannot be stopped, so they start once, when first asked for. */
function ofProcess(): Registry {
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  return processMetrics;
}

/** What `/metrics` reports. No label takes a caller's text, so the series are bounded. */
export class Metrics {
  readonly contentType = Registry.PROMETHEUS_CONTENT_TYPE;
  private readonly registry = new Registry();
  readonly requests = new Histogram({
    name: "lifepanel_http_request_duration_seconds",
    help: "Time to answer a request.",
    labelNames: ["route", "status"],
    buckets: SECONDS,
    registers: [this.registry],
  });
  readonly faults = new Counter({
    name: "lifepanel_faults_total",
    help: "Errors that were not the caller's.",
    registers: [this.registry],
  });

  constructor({ cache, store }: Analysis) {
    const registers = [this.registry];
    new Gauge({
      name: "lifepanel_revision",
      help: "The latest revision; absent while the database is down.",
      labelNames: ["database"],
      registers,
      async collect() {
        const history = await store.revisions().catch(() => undefined);
        this.reset();
        if (history) this.set({ database: store.db.embedded ? "embedded" : "server" }, history.length);
      },
    });
    new Gauge({
      name: "lifepanel_cache_bytes",
      help: "The estimated size of the results held in memory.",
      registers,
      collect() {
        this.set(cache.memoryBytes);
      },
    });
    new Gauge({
      name: "lifepanel_thread_tasks",
      help: "Tasks of estimates that are running in a thread, or waiting for one.",
      labelNames: ["state"],
      registers,
      collect() {
        for (const [state, count] of Object.entries(threads.size)) this.set({ state }, count);
      },
    });
    new Counter({
      name: "lifepanel_results_total",
      help: "Results that were not in memory, by whether they were computed or restored from the database.",
      labelNames: ["method", "source"],
      registers,
      collect() {
        this.reset();
        for (const [source, counts] of Object.entries(cache.counts)) {
          for (const [method, count] of counts) this.inc({ method, source }, count);
        }
      },
    });
  }

  text(): Promise<string> {
    return Registry.merge([this.registry, ofProcess()]).metrics();
  }
}
