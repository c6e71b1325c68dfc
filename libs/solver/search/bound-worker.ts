import { setTimeout } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { startThread } from "#libs/runtime/index.ts";
import type { Incumbent, SearchResult } from "../heuristics/incumbent.ts";
import type { PackingStart } from "../packing/packing.ts";
import type { Move, PartTask } from "../parts/part-search.ts";
import type { RelaxedSolution } from "../relaxation/relaxation.ts";
import type { BoundTask } from "./bound-task.ts";

const POLL_MS = 2;

/** The thread's half of an iteration, or of a round. */
type Work =
  | { readonly task: BoundTask; readonly relaxed: RelaxedSolution }
  | { readonly parts: PartTask }
  | { readonly round: number; readonly start: PackingStart };

export interface TaskMessage {
  readonly work: Work;
  readonly best: SearchResult;
  readonly secondsLeft: number;
}

export interface ResultMessage {
  readonly kind: "improved" | "relaxed" | "ended";
  readonly best: SearchResult;
  readonly relaxed?: RelaxedSolution;
  readonly moves?: readonly Move[];
}

/**
 * A second thread that runs bound tasks. The search merges its results only at two fixed points of an iteration, and
 * waits for them there, so the thread's speed changes nothing.
 */
export class BoundWorker {
  readonly thread: Worker;
  private messages: Partial<Record<ResultMessage["kind"], ResultMessage>> = {};
  private failure: Error | null = null;

  constructor(private readonly incumbent: Incumbent) {
    this.thread = startThread("libs/solver/search/bound-worker.thread.ts", { workerData: incumbent.instance });
    this.thread.on("message", (message: ResultMessage) => (this.messages[message.kind] = message));
    this.thread.on("exit", (code) => {
      this.failure ??= new Error(`The solver's second thread ended with code ${code}.`);
    });
    this.thread.on("error", (error: Error) => (this.failure = error));
  }

  send(work: Work): void {
    const { best, budget } = this.incumbent;
    this.messages = {};
    this.thread.postMessage({ work, best, secondsLeft: budget.secondsLeft * 0.95 } satisfies TaskMessage);
  }

  /** Waits for a result, and merges it. A search that is cut short takes whatever the thread has found so far. */
  async receive(kind: ResultMessage["kind"]): Promise<ResultMessage | undefined> {
    await this.waitFor(kind);
    const message = this.messages[kind] ?? this.messages.improved;
    if (message) this.incumbent.merge(message.best);
    return message;
  }

  /** Waits for the end of a search of parts. Its allocation is not merged, as its moves are to be made again. */
  async receiveMoves(): Promise<readonly Move[]> {
    await this.waitFor("ended");
    return this.messages.ended?.moves ?? [];
  }

  private async waitFor(kind: ResultMessage["kind"]): Promise<void> {
    while (!this.messages[kind] && !this.failure && !this.incumbent.budget.isExpired()) await setTimeout(POLL_MS);
    if (this.failure) throw this.failure;
  }
}
