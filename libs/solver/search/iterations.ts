import type { Random } from "#libs/domain/index.ts";
import { dive } from "../heuristics/dive.ts";
import type { Incumbent, SearchResult } from "../heuristics/incumbent.ts";
import { canSearchParts, freeNodeCount, leansOnParts } from "../model/traits.ts";
import { PartSearch, type PartTask } from "../parts/part-search.ts";
import type { RelaxedSolution } from "../relaxation/relaxation.ts";
import { closeGap, continueRelaxation, type BoundTask } from "./bound-task.ts";
import { BoundWorker } from "./bound-worker.ts";

export const ITERATION_GROWTH = 3;
/** A model that leans on parts, and whose first iteration ends further than this from the gap gets one far longer dive. */
const FAR_FROM_GAP = 0.01;
const LONG_DIVE_GROWTH = 7;
const MAX_DIVE_PASSES = 20_000;
/** The second thread's dive as a share of the first's. It is longer in the first iteration, which has no MIPs. */
const SECOND_DIVE_SHARE = 1 / 3;
const FIRST_SECOND_DIVE_SHARE = 0.7;
/** Operations after presolve, from which a thread is worth its start: in the first iteration, and in later ones. */
const EARLY_WORKER_OPERATIONS = 8000;
const WORKER_OPERATIONS = 600;
/** It is also worth it in a first dive of this many passes over one operation. */
const EARLY_WORKER_WORK = 1_000_000;
/** Without a time limit, a search ends once an iteration closes less than this share of the way left to the gap. */
const MIN_PROGRESS = 0.15;
const MIN_ITERATIONS = 2;
/** With fewer nodes, a part would be most of the model. */
const MIN_PART_SEARCH_NODES = 200;
/** Where the search of parts takes this share off the gap that a dive left, no longer dive is likely to catch up. */
const MIN_LEAD = 0.05;
/** Each thread's search of parts in an iteration, as a share of its dive's passes: with that lead, and without. */
const LEADING_WORK = 1;
const TRIAL_WORK = 0.3;
/** Each thread's work between two merges, in passes over one node: about a second's. */
const ROUND_WORK = 800_000;
/** Once the parts lead, the relaxation's passes in an iteration grow only by this many. */
const LEADING_RELAXATION_PASSES = 200;

export interface IterationLimits {
  /** Counted from 0; Infinity for as many as it takes. */
  readonly lastIteration: number;
  /** Whether a result spares a large model the next iteration, though the gap is open. */
  readonly isSufficient?: (best: SearchResult) => boolean;
}

/** Whether the gap has narrowed enough, since it was `gapBefore`, for more work to pay. */
export function isProgress({ gap, instance }: Incumbent, gapBefore: number): boolean {
  return gapBefore - gap >= MIN_PROGRESS * (gap - instance.gap);
}

/** A search that has a last iteration is one stage among others, and leaves them the time that it cannot use well. */
function shouldContinue(incumbent: Incumbent, iteration: number, lastIteration: number, gapBefore: number): boolean {
  const { instance, best, budget } = incumbent;
  if (iteration > 0 && lastIteration < Infinity) return isProgress(incumbent, gapBefore);
  if (iteration < MIN_ITERATIONS) return true;
  if (best.objective === Infinity) return false;
  if (instance.gap === 0 || budget.secondsLeft < Infinity) return true;
  return isProgress(incumbent, gapBefore);
}

/** Each iteration is a longer dive beside a task that works on the bound, and then a search of parts on both threads. */
export class Iterations {
  private worker: BoundWorker | undefined;
  private parts: PartSearch | undefined;
  private partsLead = false;
  /** Never for a proof, which needs the core problem more than long dives. */
  private readonly leansOnParts: boolean;
  private readonly freeNodes: number;

  constructor(
    private readonly incumbent: Incumbent,
    private relaxed: RelaxedSolution,
    private readonly random: Random,
  ) {
    this.leansOnParts = incumbent.instance.gap > 0 && leansOnParts(incumbent.instance.model);
    this.freeNodes = freeNodeCount(incumbent.instance.model);
  }

  async run(firstPasses: number, { lastIteration, isSufficient }: IterationLimits): Promise<void> {
    const { incumbent } = this;
    const { model } = incumbent.instance;
    const hasParts = canSearchParts(model) && this.freeNodes >= MIN_PART_SEARCH_NODES;
    let passes = firstPasses;
    try {
      for (let iteration = 0; iteration <= lastIteration && !incumbent.isDone(); iteration++) {
        const gapBefore = incumbent.gap;
        const isFar = iteration === 1 && this.leansOnParts && gapBefore > incumbent.instance.gap + FAR_FROM_GAP;
        if (iteration > 0) passes = Math.min(MAX_DIVE_PASSES, passes * (isFar ? LONG_DIVE_GROWTH : ITERATION_GROWTH));
        const operations = model.grid.operationStep.length;
        const isLong =
          iteration > 0 || operations >= EARLY_WORKER_OPERATIONS || operations * passes >= EARLY_WORKER_WORK;
        if (isLong && operations >= WORKER_OPERATIONS) this.worker ??= new BoundWorker(incumbent);
        await (this.partsLead
          ? this.searchPartsBesideBound(iteration)
          : this.diveBesideBound(iteration, passes, isFar));
        const wantsParts = hasParts && (iteration > 0 || this.leansOnParts || operations >= EARLY_WORKER_OPERATIONS);
        if (wantsParts && incumbent.best.objective < Infinity)
          await this.searchParts(iteration, passes * this.freeNodes);
        if (hasParts && isSufficient?.(incumbent.best)) return;
        if (!shouldContinue(incumbent, iteration, lastIteration, gapBefore)) return;
      }
    } finally {
      await this.worker?.thread.terminate();
    }
  }

  private async diveBesideBound(iteration: number, passes: number, isFar: boolean): Promise<void> {
    const { incumbent, worker, random } = this;
    // Such a model's multipliers take longer, and its dive is far from the bound whatever they prove.
    const isSlow = isFar || (this.leansOnParts && iteration === 0);
    const relaxationPasses = Math.ceil(passes / (isSlow ? 2 : 4));
    const share = iteration === 0 ? FIRST_SECOND_DIVE_SHARE : SECOND_DIVE_SHARE;
    const divePasses = isSlow || (iteration === 0 && !worker) ? 0 : Math.ceil(passes * share);
    const task: BoundTask = { iteration, divePasses, relaxationPasses, seed: random() * 2 ** 32 };
    if (!worker) {
      await this.runBoundTask(task);
      return dive(incumbent, this.relaxed, passes, random);
    }
    worker.send({ task, relaxed: this.relaxed });
    await dive(incumbent, this.relaxed, passes, random, isSlow ? undefined : () => this.receiveRelaxed(worker));
    if (!incumbent.isGapReached) await this.receiveBoundTask(worker);
  }

  private async searchPartsBesideBound(iteration: number): Promise<void> {
    const { incumbent, worker, random } = this;
    const relaxationPasses = LEADING_RELAXATION_PASSES * (iteration - 1);
    const task: BoundTask = { iteration, divePasses: 0, relaxationPasses, seed: random() * 2 ** 32 };
    worker?.send({ task, relaxed: this.relaxed });
    const work = relaxationPasses * this.freeNodes;
    await this.parts?.run(incumbent, this.partTask(work, 0, 1));
    if (incumbent.isGapReached) return;
    await (worker ? this.receiveBoundTask(worker) : this.runBoundTask(task));
  }

  private async runBoundTask(task: BoundTask): Promise<void> {
    if (task.iteration > 0) this.relaxed = await continueRelaxation(this.incumbent, task, this.relaxed);
    await closeGap(this.incumbent, task, this.relaxed);
  }

  private async receiveBoundTask(worker: BoundWorker): Promise<void> {
    await this.receiveRelaxed(worker);
    if (!this.incumbent.isGapReached) await worker.receive("ended");
  }

  private async receiveRelaxed(worker: BoundWorker): Promise<void> {
    this.relaxed = (await worker.receive("relaxed"))?.relaxed ?? this.relaxed;
  }

  private partTask(work: number, from: number, to: number): PartTask {
    return { relaxed: this.relaxed.fractional, work, from, to, seed: this.random() * 2 ** 32 };
  }

  /** In each round the threads take one half of the airports' days each, so that few of their moves clash. */
  private async searchParts(iteration: number, diveWork: number): Promise<void> {
    const { incumbent, worker } = this;
    const gapBefore = incumbent.gap;
    const work = Math.min(ROUND_WORK, (TRIAL_WORK * diveWork) / 2);
    for (let done = 0; done < (this.partsLead ? LEADING_WORK : TRIAL_WORK) * diveWork; done += work) {
      if (incumbent.isDone()) return;
      incumbent.reportPhase("polishing");
      const from = this.random();
      worker?.send({ parts: this.partTask(work, from + 0.5, from + 1) });
      const parts = (this.parts ??= new PartSearch(incumbent));
      await parts.run(incumbent, this.partTask(work, from, from + (worker ? 0.5 : 1)));
      if (incumbent.isGapReached) return;
      for (const move of (await worker?.receiveMoves()) ?? []) parts.tryMove(incumbent, move);
      this.partsLead ||= this.leansOnParts && iteration > 0 && incumbent.gap <= (1 - MIN_LEAD) * gapBefore;
    }
  }
}
