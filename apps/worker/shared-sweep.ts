// A sweep over several workers. The one that has the run solves the first tau, which all stretches start from, and offers
// the stretches to idle workers. It solves any that nobody else finishes, so the help may fail at any moment.
import { setTimeout as sleep } from "node:timers/promises";
import {
  loadRunningJob,
  recordProgress,
  type RunJob,
  type RunOutcome,
  type RunProgress,
  stretchesOf,
} from "#libs/coordination/runs/index.ts";
import { SweepStretches, withConnection } from "#libs/db/index.ts";
import type { SweepPoint } from "#libs/solver/index.ts";
import { type SolverResult, startSolverThread } from "./solver.ts";
import { askedOf, type Claim, type Interruption, POLL_MS, supervise, throughOutages } from "./supervise.ts";
import type { WorkerContext } from "./supervise.ts";

type Solved = SolverResult<readonly SweepPoint[]> | Interruption;

class SharedSweep {
  readonly stretches: SweepStretches<SweepPoint>;
  private readonly startMs = performance.now();
  private progress?: RunProgress;

  constructor(
    private readonly context: WorkerContext,
    private readonly claim: Claim,
    private readonly job: RunJob,
  ) {
    this.stretches = new SweepStretches(context.db.pool, claim.runId);
  }

  /** Its points, solved here unless they are already. `busy` while another worker has it. */
  take(stretch: number, first: readonly SweepPoint[]): Promise<Solved | "busy"> {
    const { context, claim, stretches } = this;
    return withConnection(context.databaseUrl, async (session) => {
      if (!(await stretches.tryLock(session, stretch))) return "busy";
      const outcome = await stretches.read(stretch);
      if (outcome) return { outcome };
      const asked = await askedOf(context, claim);
      if (asked === "ended") return asked;
      return asked === "keep_best" && stretch > 0 ? { outcome: [] } : this.solve(stretch, first);
    });
  }

  async lead(): Promise<SolverResult<RunOutcome> | Interruption> {
    const { context, claim, job, stretches } = this;
    const waiting = [...stretchesOf(job.settings).keys()];
    const solved: SweepPoint[] = [];
    await throughOutages(context, () => stretches.clear());
    while (waiting.length > 0) {
      const stretch = waiting.shift()!;
      const result = await throughOutages(context, () => this.take(stretch, solved.slice(0, 1)));
      if (result === "busy") {
        // The first tau comes before all others.
        waiting.splice(stretch === 0 ? 0 : waiting.length, 0, stretch);
        await sleep(POLL_MS);
        if (context.drainEnded.aborted) return "released";
        await throughOutages(context, () => this.report());
      } else if (typeof result === "string" || "failure" in result) return result;
      else {
        solved.push(...result.outcome);
        if (stretch === 0)
          for (const other of waiting.slice(1)) await throughOutages(context, () => stretches.offer(other));
      }
    }
    const whole = { ...job, settings: { ...job.settings, taus: solved.map(({ tau }) => tau) }, solved };
    await throughOutages(context, () => this.report());
    return supervise(context, claim, startSolverThread("run", whole, context.solverMemoryMb), async () => {});
  }

  private async solve(stretch: number, first: readonly SweepPoint[]): Promise<Solved> {
    const { context, claim, job, stretches } = this;
    context.log.info({ runId: claim.runId, stretch }, "stretch started");
    const part = { ...job, settings: { ...job.settings, taus: stretchesOf(job.settings)[stretch] }, solved: first };
    const thread = startSolverThread("stretch", part, context.solverMemoryMb);
    const result = await supervise(context, claim, thread, async (progress) => {
      await stretches.save(stretch, (progress.pointsDone ?? 0) - first.length);
      if (claim.attempt !== undefined) await this.report(progress);
    });
    if (typeof result !== "string" && "outcome" in result)
      await throughOutages(context, () => stretches.save(stretch, result.outcome.length, result.outcome));
    return result;
  }

  /** This worker's latest figures, with the points that all have solved. */
  private async report(latest?: RunProgress): Promise<void> {
    const [shown, pointsDone] = [latest ?? this.progress, await this.stretches.pointsDone()];
    if (!shown || (!latest && shown.pointsDone === pointsDone)) return;
    this.progress = { ...shown, pointsDone, seconds: (performance.now() - this.startMs) / 1000 };
    await recordProgress(this.context, this.claim.runId, this.progress);
  }
}

export function leadSweep(context: WorkerContext, claim: Claim, job: RunJob): ReturnType<SharedSweep["lead"]> {
  return new SharedSweep(context, claim, job).lead();
}

/** A fault is only logged: the worker that has the run will meet it too, and fail the run. */
export async function helpWithSweep(context: WorkerContext, runId: string, stretch: number): Promise<void> {
  try {
    const job = await loadRunningJob(context, runId);
    if (!job) return;
    const sweep = new SharedSweep(context, { runId }, job);
    const first = await sweep.stretches.read(0);
    if (first) await sweep.take(stretch, first);
  } catch (err) {
    context.log.warn({ runId, stretch, err }, "stretch given up");
  }
}
