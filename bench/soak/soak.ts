import { setMaxListeners } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { packageFile } from "../../src/runtime/package-files.js";
import { connect, type StoreLocation } from "../../src/store/connect.js";
import { serveCli } from "../../test/support/cli.js";
import { residentMegabytes, spooledMegabytes, storedEstimateMegabytes } from "./gauges.js";
import { type Abandoned, abandonQuery, abandonUpload, HEAVY_FIGURES } from "./hang-ups.js";
import { fileFor, INSURERS } from "./panel.js";
import { ask, flawIn, PATIENCE_MS, type Question } from "./question.js";
import { below } from "./random.js";

export interface Plan {
  readonly seconds: number;
  readonly clients: number;
  readonly pauseMs: number;
  readonly importEverySeconds: number;
  readonly killEverySeconds: number;
  readonly hangUps: number;
  readonly cacheMegabytes: number;
}

/** In megabytes. */
export interface Sample {
  /** Resident in each server; none for one that is down. */
  readonly steady?: number;
  readonly killed?: number;
  readonly spooled?: number;
  readonly stored: number;
}

export interface Tally {
  latencies: number[];
  /** Latencies of small estimates that no cache can have. */
  estimates: { idle: number[]; loaded: number[] };
  hungUp: { queries: number; uploads: number };
  wrong: string[];
  /** Requests to a server that was killed under them. */
  cutOff: number;
  acknowledged: number;
  /** Imports cut off by a kill, by what sending them again showed. */
  interrupted: { stored: number; notStored: number };
  kills: number;
  samples: Sample[];
  leftSpooled?: number;
}

type Server = Awaited<ReturnType<typeof serveCli>>;

const RATES = [0.02, 0.03, 0.04, 0.05];
const SAMPLES = 120;
const WARM_UP_ESTIMATES = 30;
const IDLE_ESTIMATES = 200;
const ESTIMATE_PAUSE_MS = 200;

const newEstimate = (): Question => ({ insurers: [below(INSURERS)], rate: 0.02 + 0.03 * Math.random() });

export class Soak {
  private readonly tally: Tally = {
    latencies: [],
    estimates: { idle: [], loaded: [] },
    hungUp: { queries: 0, uploads: 0 },
    wrong: [],
    cutOff: 0,
    acknowledged: 0,
    interrupted: { stored: 0, notStored: 0 },
    kills: 0,
    samples: [],
  };
  private readonly over = new AbortController();
  private steady!: Server;
  /** Missing while it starts again. */
  private victim?: Server;
  private restarted: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly location: StoreLocation,
    private readonly plan: Plan,
  ) {
    setMaxListeners(0, this.over.signal);
  }

  async run(): Promise<Tally> {
    try {
      await Promise.all([this.startVictim(), this.serve().then((server) => (this.steady = server))]);
      await this.importNext(this.steady);
      await this.estimateWhileIdle();
      const leavers = Array.from({ length: this.plan.hangUps }, () => [
        this.keepHangingUp("queries", abandonQuery),
        this.keepHangingUp("uploads", (url) => abandonUpload(url, fileFor(this.tally.acknowledged + 1))),
      ]).flat();
      const clients = Array.from({ length: this.plan.clients }, () => this.keepAsking());
      const timer = this.pause(1000 * this.plan.seconds).then(() => this.stop());
      await Promise.all([
        timer,
        this.keepImporting(),
        this.keepMeasuring(),
        this.keepEstimating(),
        ...clients,
        ...leavers,
      ]);
      await this.restarted;
      await this.checkHistory();
      await sleep(1000);
      this.tally.leftSpooled = await spooledMegabytes(this.steady.child.pid);
      return this.tally;
    } finally {
      this.stop();
      await this.restarted;
      await Promise.all([this.steady?.stop(), this.victim?.stop()]);
    }
  }

  stop(): void {
    this.over.abort();
  }

  /** False once the run is over. */
  private pause(ms: number): Promise<boolean> {
    return sleep(ms, true, { signal: this.over.signal }).catch(() => false);
  }

  private serve(): Promise<Server> {
    const cache = String(this.plan.cacheMegabytes);
    // Trusting the proxy's header lets those who hang up count as another caller.
    return serveCli(this.location, ["serve", "--host", "127.0.0.1", "--trust-proxy", "--response-cache", cache], {
      LIFEPANEL_LOG_LEVEL: "warn",
      PROGRAM: fileURLToPath(new URL("small-server.js", import.meta.url)),
      SOAK_CACHE_MB: cache,
    });
  }

  private async startVictim(): Promise<void> {
    this.victim = await this.serve();
  }

  private anyServer(): Server {
    return (below(2) === 0 && this.victim) || this.steady;
  }

  private async keepAsking(): Promise<void> {
    while (await this.pause(below(2 * this.plan.pauseMs))) {
      const insurers = [...new Set(Array.from({ length: 1 + below(3) }, () => below(INSURERS)))];
      const asOf = below(5) === 0 ? 1 + below(this.tally.acknowledged) : undefined;
      await this.check(this.anyServer(), { insurers, rate: RATES[below(RATES.length)], asOf });
    }
  }

  private async estimateWhileIdle(): Promise<void> {
    for (let done = -WARM_UP_ESTIMATES; done < IDLE_ESTIMATES; done++) {
      await this.check(this.steady, newEstimate(), done < 0 ? [] : this.tally.estimates.idle);
      // Time for the server to store the result.
      await sleep(20);
    }
  }

  private async keepEstimating(): Promise<void> {
    while (await this.pause(ESTIMATE_PAUSE_MS))
      await this.check(this.steady, newEstimate(), this.tally.estimates.loaded);
  }

  private async keepHangingUp(
    kind: "queries" | "uploads",
    abandon: (url: string) => Promise<Abandoned>,
  ): Promise<void> {
    while (await this.pause(below(4000))) {
      const status = await abandon(this.anyServer().url);
      if (status === undefined) this.tally.hungUp[kind]++;
      else if (![200, 429, 503].includes(status)) this.tally.wrong.push(`One of the abandoned ${kind} got ${status}.`);
    }
  }

  private async check(server: Server, question: Question, latencies = this.tally.latencies): Promise<void> {
    const { tally } = this;
    const [acknowledged, started] = [tally.acknowledged, performance.now()];
    try {
      const answer = await ask(server.url, question);
      latencies.push(performance.now() - started);
      const flaw = flawIn(answer, question, acknowledged);
      if (flaw) tally.wrong.push(`${JSON.stringify(question)} got ${flaw}`);
    } catch (error) {
      if (server.child.killed) tally.cutOff++;
      else tally.wrong.push(`${JSON.stringify(question)} got no answer: ${String(error)}`);
    }
  }

  private async keepImporting(): Promise<void> {
    let killedAt = Date.now();
    let usualMs = 0;
    while (await this.pause(1000 * this.plan.importEverySeconds)) {
      const { victim } = this;
      const started = Date.now();
      if (victim && started - killedAt >= 1000 * this.plan.killEverySeconds) {
        killedAt = started;
        const importing = this.importNext(victim);
        // At some moment of the import, or else right after its acknowledgement.
        await Promise.race([importing, sleep(below(1.5 * usualMs))]);
        this.victim = undefined;
        this.tally.kills++;
        this.restarted = victim.stop("SIGKILL").then(() => this.startVictim());
        await importing;
      } else {
        await this.importNext(this.anyServer());
        usualMs = Date.now() - started;
      }
    }
  }

  /** One importer, so that the nth file is revision n: a lost import would shift every later number. */
  private async importNext(server: Server): Promise<void> {
    const { tally } = this;
    const next = tally.acknowledged + 1;
    let stored = await upload(server, next).catch((error: unknown) => {
      if (!server.child.killed) throw error;
    });
    if (stored === undefined) {
      stored = await upload(this.steady, next);
      tally.interrupted[stored === null ? "stored" : "notStored"]++;
      stored ??= next;
    }
    if (stored !== next) throw new Error(`Import ${next} became revision ${stored}.`);
    tally.acknowledged = next;
  }

  private async keepMeasuring(): Promise<void> {
    const { db, close } = await connect(this.location);
    try {
      while (await this.pause((1000 * this.plan.seconds) / SAMPLES)) {
        const [steady, killed, spooled, stored] = await Promise.all([
          residentMegabytes(this.steady.child.pid),
          residentMegabytes(this.victim?.child.pid),
          spooledMegabytes(this.steady.child.pid),
          storedEstimateMegabytes(db),
        ]);
        this.tally.samples.push({ steady, killed, spooled, stored });
      }
    } finally {
      await close();
    }
  }

  /** Each acknowledged import is read back from its revision. */
  private async checkHistory(): Promise<void> {
    for (let asOf = 1; asOf <= this.tally.acknowledged; asOf++) {
      await this.check(this.anyServer(), { insurers: [asOf % INSURERS], rate: RATES[0], asOf });
    }
  }
}

/** The revision's number, or null if the file was stored already. */
async function upload({ url }: Server, revision: number): Promise<number | null> {
  const body = new FormData();
  body.set("simulated", "true");
  body.set("file", new Blob([fileFor(revision)]), `simulated-${revision}.csv`);
  if (revision === 1)
    body.append("file", new Blob([readFileSync(packageFile(HEAVY_FIGURES))]), "simulated-figures.csv");
  const response = await fetch(`${url}/import`, { method: "POST", body, signal: AbortSignal.timeout(PATIENCE_MS) });
  const report = (await response.json()) as { revision: { number: number } | null };
  if (!response.ok) throw new Error(`Import ${revision} failed: ${JSON.stringify(report)}`);
  return report.revision?.number ?? null;
}
