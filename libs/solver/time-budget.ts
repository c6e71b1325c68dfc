import { setImmediate } from "node:timers/promises";
import type { Progress, SolveOptions } from "./types.ts";

const REPORT_EVERY_SECONDS = 0.2;
const YIELD_EVERY_SECONDS = 0.05;
/** How long an allocation may still be improved after a request to stop, and at least after the time limit. */
const STOP_GRACE_SECONDS = 5;
const LIMIT_GRACE_SECONDS = 0.4;
const LIMIT_GRACE_SHARE = 0.04;
/** A gap this small is the rounding of sums. */
const NO_GAP = 1e-9;

export function gapOf(objective: number, lowerBound: number): number {
  const gap = objective > lowerBound ? 1 - lowerBound / objective : 0;
  return gap > NO_GAP ? gap : 0;
}

type Caller = Pick<SolveOptions, "onProgress" | "shouldStop" | "timeLimitSeconds">;

/** The clock of one solve, which also serves the caller's `shouldStop` and `onProgress`. */
export class Clock {
  /** Whether some search ran out of its time with the gap still open. */
  hasCutSearchShort = false;
  private stoppedAt = Infinity;
  private readonly startMs = performance.now();
  private reportedAt = -Infinity;
  private yieldedAt = 0;
  private latest: Omit<Progress, "seconds"> = { phase: "preparing", objective: null, lowerBound: 0, gap: null };

  constructor(private readonly caller: Caller) {}

  get seconds(): number {
    return (performance.now() - this.startMs) / 1000;
  }

  get isStopped(): boolean {
    return this.stoppedAt < Infinity;
  }

  /** Later than a budget's `isExpired`: for the work that turns what a search has into its best allocation. */
  readonly isPastGrace = (): boolean => {
    this.poll();
    const limit = this.caller.timeLimitSeconds ?? Infinity;
    const end = limit + Math.max(LIMIT_GRACE_SECONDS, LIMIT_GRACE_SHARE * limit);
    return this.seconds >= Math.min(end, this.stoppedAt + STOP_GRACE_SECONDS);
  };

  poll(): void {
    if (this.seconds - this.reportedAt >= REPORT_EVERY_SECONDS) this.report();
    if (!this.isStopped && this.caller.shouldStop?.()) this.stoppedAt = this.seconds;
  }

  /** Lets signals and messages in, since a request to stop may arrive as one. */
  async yieldToEventLoop(): Promise<void> {
    if (this.seconds - this.yieldedAt < YIELD_EVERY_SECONDS) return;
    await setImmediate();
    this.yieldedAt = this.seconds;
  }

  update(phase: string, objective: number | null, lowerBound: number): void {
    const isMilestone = phase === "done" || (this.latest.objective === null && objective !== null);
    this.latest = { phase, objective, lowerBound, gap: objective === null ? null : gapOf(objective, lowerBound) };
    if (isMilestone) this.report();
  }

  report(): void {
    this.reportedAt = this.seconds;
    this.caller.onProgress?.({ ...this.latest, seconds: this.reportedAt });
  }
}

/** A search's share of the clock: it says when to stop, and takes the search's progress. */
export class TimeBudget {
  /** A search that is only an early stage shows `stageName`, and not its figures, which are not the whole model's. */
  constructor(
    readonly clock: Clock,
    private readonly deadlineSeconds: number,
    private readonly stageName?: string,
    private readonly isReported = true,
  ) {}

  /** Infinity without a time limit. */
  get secondsLeft(): number {
    return Math.max(0, this.deadlineSeconds - this.clock.seconds);
  }

  /** Cheap enough to call every millisecond. Once true it stays true. */
  readonly isExpired = (): boolean => {
    this.clock.poll();
    return this.clock.isStopped || this.secondsLeft === 0;
  };

  /** For a part of the work, which gets a share of the time that is left. */
  slice(share: number, stageName = this.stageName): TimeBudget {
    return new TimeBudget(this.clock, this.clock.seconds + share * this.secondsLeft, stageName, this.isReported);
  }

  /** For a side search, whose figures are not the best so far. */
  unreported(): TimeBudget {
    return new TimeBudget(this.clock, this.deadlineSeconds, this.stageName, false);
  }

  update(phase: string, objective: number, lowerBound: number): void {
    if (!this.isReported) return;
    if (this.stageName) this.clock.update(this.stageName, null, 0);
    else this.clock.update(phase, objective < Infinity ? objective : null, Math.min(objective, lowerBound));
  }
}
