import { setTimeout } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { startThread } from "#libs/runtime/index.ts";
import type { Mixture } from "../market/mixture.ts";
import type { Prices } from "../market/prices.ts";
import type { Errand } from "./errand.ts";
import type { Outcome, Standing } from "./standing.ts";

const POLL_MS = 10;

export interface Order {
  readonly errand: Errand;
  readonly best: Outcome;
  readonly secondsLeft: number;
}

export interface Settled {
  readonly mixture: Mixture;
  readonly prices: Prices;
}

/** Sent at each improvement, and with `settled` at the errand's end. */
export interface Report {
  readonly best: Outcome;
  readonly settled?: Settled;
}

/** A second thread that runs errands. What it finds is used only at the end of a round, so its speed changes nothing. */
export class Partner {
  private readonly thread: Worker;
  private latest: Report | null = null;
  private failure: Error | null = null;

  constructor(private readonly standing: Standing) {
    this.thread = startThread("libs/solver/search/partner.thread.ts", { workerData: standing.goal });
    this.thread.on("message", (report: Report) => (this.latest = report));
    this.thread.on("error", (error: Error) => (this.failure = error));
  }

  send(errand: Errand): void {
    const { best, watch } = this.standing;
    this.latest = null;
    this.thread.postMessage({ errand, best, secondsLeft: watch.secondsLeft * 0.95 } satisfies Order);
  }

  /** Waits for the errand and merges what it found. Null if the search was cut short first. */
  async collect(): Promise<Settled | null> {
    while (!this.latest?.settled && !this.failure && !this.standing.watch.isOver()) await setTimeout(POLL_MS);
    if (this.failure) throw this.failure;
    if (this.latest) this.standing.merge(this.latest.best);
    return this.latest?.settled ?? null;
  }

  async dismiss(): Promise<void> {
    await this.thread.terminate();
  }
}
