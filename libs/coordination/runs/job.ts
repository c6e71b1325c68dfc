import type { Solution } from "#libs/coordination/versions/index.ts";
import type { RunKind } from "#libs/db/index.ts";
import type { Problem, Rules } from "#libs/domain/index.ts";
import type { Progress, SweepPoint, WarmStart } from "#libs/solver/index.ts";

/** `Run.settings`. */
export interface RunSettings {
  /** In rising order. A solve has one. */
  readonly taus: readonly number[];
  readonly rejectionCost: number;
  readonly durationCost: number;
  readonly gap: number;
  readonly timeLimitSeconds?: number;
  readonly seed: number;
  /** How many workers a sweep is divided among. Fixed at its first start, so that a repeat gives the same points. */
  readonly workers?: number;
}

/** All that a solver thread needs, as plain data. */
export interface RunJob {
  readonly kind: RunKind;
  readonly problem: Problem;
  readonly settings: RunSettings;
  readonly rules: Rules;
  readonly warmStart?: WarmStart;
  /** A sweep's points that are solved already. */
  readonly solved?: readonly SweepPoint[];
}

/** `Run.progress`. */
export interface RunProgress extends Progress {
  readonly pointsDone?: number;
}

/** A solve's one allocation, or a sweep's for each tau. */
export type RunOutcome = readonly (Solution & { readonly isKnee: boolean })[];

export function settingsOf({ settings }: { readonly settings: unknown }): RunSettings {
  return settings as RunSettings;
}

/** A sweep's first tau alone, and then a stretch of neighbouring ones for each worker. */
export function stretchesOf({ taus: [first, ...rest], workers = 1 }: RunSettings): number[][] {
  const edge = (worker: number): number => Math.ceil((worker * rest.length) / workers);
  const stretches = Array.from({ length: workers }, (_, worker) => rest.slice(edge(worker), edge(worker + 1)));
  return [[first], ...stretches];
}
