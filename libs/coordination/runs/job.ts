import type { Solution } from "#libs/coordination/versions/index.ts";
import type { RunKind } from "#libs/db/index.ts";
import type { Problem, Rules } from "#libs/domain/index.ts";
import type { Progress, WarmStart } from "#libs/solver/index.ts";

/** `Run.settings`. */
export interface RunSettings {
  /** In rising order. A solve has one. */
  readonly taus: readonly number[];
  readonly rejectionCost: number;
  readonly durationCost: number;
  readonly gap: number;
  readonly timeLimitSeconds?: number;
  readonly seed: number;
}

/** All that a solver thread needs, as plain data. */
export interface RunJob {
  readonly kind: RunKind;
  readonly problem: Problem;
  readonly settings: RunSettings;
  readonly rules: Rules;
  readonly warmStart?: WarmStart;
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
