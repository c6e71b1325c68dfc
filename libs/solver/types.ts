import type { LimitKind, Rules, Shifts, Weights } from "#libs/domain/index.ts";
import type { Evaluation } from "#libs/evaluation/index.ts";

/** `stopped` is the best allocation so far when the caller asked to stop. */
export type SolveStatus = "optimal" | "within_gap" | "time_limit" | "stopped";

export interface Progress {
  readonly phase: string;
  readonly seconds: number;
  /** Null until a feasible allocation exists. */
  readonly objective: number | null;
  readonly lowerBound: number;
  readonly gap: number | null;
}

/** What one more movement in each window of a limit would save, at the solver's prices. */
export interface LimitPrice {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  /** The windows' start, in minutes after midnight. */
  readonly startMinutes: number;
  /** Summed over the period's dates, in units of the objective. */
  readonly saving: number;
}

/** A start for a related solve. It names requests and windows, so it outlives changes to the problem. */
export interface WarmStart {
  readonly shiftMinutesById: Readonly<Record<string, number | null>>;
  /** The solver's own prices, as JSON that only it reads. */
  readonly prices?: unknown;
}

export interface SolveOptions extends Partial<Weights> {
  /** Stop once `1 - lowerBound / objective` is at most this. 0 asks for a proof of optimality. */
  readonly gap?: number;
  readonly timeLimitSeconds?: number;
  readonly seed?: number;
  readonly rules?: Rules;
  readonly warmStart?: WarmStart;
  readonly onProgress?: (progress: Progress) => void;
  /** Polled often. Once it is true, the best allocation so far is returned. */
  readonly shouldStop?: () => boolean;
}

export interface SolveResult {
  readonly status: SolveStatus;
  /** True where the status is `time_limit` although time had not run out: more work had stopped paying. */
  readonly stalled?: boolean;
  readonly shifts: Shifts;
  /** The independent score of `shifts`, which is always feasible. */
  readonly evaluation: Evaluation;
  readonly lowerBound: number;
  readonly gap: number;
  readonly seconds: number;
  /** The largest saving first. */
  readonly limitPrices: readonly LimitPrice[];
  readonly warmStart: WarmStart;
  /** Null without a fairness factor. `cost` is what the limit added to the objective. */
  readonly fairness: { readonly met: boolean; readonly cost: number } | null;
}
