import { setTimeout } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { startThread } from "#libs/runtime/index.ts";
import type { Errand } from "./bound-task.ts";
import type { Settled } from "./solve-relaxation.ts";
import type { Outcome, Standing } from "../heuristics/incumbent.ts";

const POLL_MS = 10;

export interface Order {
  readonly errand: Errand;
  readonly best: Outcome;
  readonly secondsLeft: number;
}

export type Report = { readonly best: Outcome } & (
  { readonly kind: "improved" | "ended" } | { readonly kind: "settled"; readonly settled: Settled }
);

/**
 * A second thread that runs errands. The search takes up its findings only at two fixed points of a round, and
 * waits for them there, so the thread's speed changes nothing.
 */
export class Partner {
  private readonly thread: Worker;
  private reports: Partial<Record<Report["kind"], Report>> = {};
  private failure: Error | null = null;

  constructor(private readonly standing: Standing) {
    this.thread = startThread("libs/solver/search/bound-worker.thread.ts", { workerData: standing.goal });
    this.thread.on("message", (report: Report) => (this.reports[report.kind] = report));
    this.thread.on(
      "exit",
      (code) => (this.failure ??= new Error(`The solver's second thread ended with code ${code}.`)),
    );
    this.thread.on("error", (error: Error) => (this.failure = error));
  }

  send(errand: Errand): void {
    const { best, watch } = this.standing;
    this.reports = {};
    this.thread.postMessage({ errand, best, secondsLeft: watch.secondsLeft * 0.95 } satisfies Order);
  }

  async awaitSettled(): Promise<Settled | null> {
    const report = await this.takeUp("settled");
    return report?.kind === "settled" ? report.settled : null;
  }

  async awaitEnd(): Promise<void> {
    await this.takeUp("ended");
  }

  async dismiss(): Promise<void> {
    await this.thread.terminate();
  }

  /** A search that is cut short takes whatever the thread has found so far. */
  private async takeUp(kind: Report["kind"]): Promise<Report | undefined> {
    while (!this.reports[kind] && !this.failure && !this.standing.watch.isOver()) await setTimeout(POLL_MS);
    if (this.failure) throw this.failure;
    const report = this.reports[kind] ?? this.reports.improved;
    if (report) this.standing.merge(report.best);
    return report;
  }
}
