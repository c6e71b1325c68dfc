import type { Progress, SolveOptions } from "./types.ts";

const REPORT_EVERY_SECONDS = 0.2;

export function gapOf(objective: number, lowerBound: number): number {
  return objective > lowerBound ? 1 - lowerBound / objective : 0;
}

/** What a search sees of the outside: it is told when to stop, and tells how far it has come. */
export interface Watch {
  /** Cheap enough to call every millisecond. Once true it stays true. */
  isOver(): boolean;
  /** Infinity without a time limit. */
  secondsLeft(): number;
  note(phase: string, objective: number, lowerBound: number): void;
}

/** The clock of one solve, which also serves the caller's `shouldStop` and `onProgress`. */
export class Stopwatch implements Watch {
  /** Why the solve was cut short, if it was. */
  cut: "time_limit" | "stopped" | null = null;
  private readonly startMs = performance.now();
  private limitSeconds: number;
  private reportedAt = -Infinity;
  private latest: Omit<Progress, "seconds"> = { phase: "preparing", objective: null, lowerBound: 0, gap: null };

  constructor(private readonly options: SolveOptions) {
    this.limitSeconds = options.timeLimitSeconds ?? Infinity;
  }

  get seconds(): number {
    return (performance.now() - this.startMs) / 1000;
  }

  /** Keeps time back for the work that follows the search. */
  reserve(seconds: number): void {
    this.limitSeconds -= seconds;
  }

  secondsLeft(): number {
    return this.cut ? 0 : Math.max(0, this.limitSeconds - this.seconds);
  }

  isOver(): boolean {
    const { seconds } = this;
    if (seconds - this.reportedAt >= REPORT_EVERY_SECONDS) this.report();
    if (!this.cut && this.options.shouldStop?.()) this.cut = "stopped";
    if (!this.cut && seconds >= this.limitSeconds) this.cut = "time_limit";
    return this.cut !== null;
  }

  note(phase: string, objective: number, lowerBound: number): void {
    const isFirst = this.latest.objective === null;
    this.latest = { phase, objective, lowerBound, gap: gapOf(objective, lowerBound) };
    if (isFirst) this.report();
  }

  report(): void {
    this.reportedAt = this.seconds;
    this.options.onProgress?.({ ...this.latest, seconds: this.reportedAt });
  }
}
