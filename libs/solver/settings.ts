import { DEFAULT_GAP, DEFAULT_WEIGHTS, type Rules, type Weights } from "#libs/domain/index.ts";
import type { SolveOptions, WarmStart } from "./types.ts";

export interface Settings {
  readonly weights: Weights;
  readonly rules: Rules;
  readonly gap: number;
  readonly seed: number;
  readonly warmStart: WarmStart | undefined;
}

function requireAmount(name: string, value: number | undefined): void {
  if (value === undefined || (Number.isFinite(value) && value >= 0)) return;
  throw new RangeError(`${name} must be a number that is 0 or more, not ${value}.`);
}

/** The options with their defaults. Throws a RangeError for a value that no solve can use. */
export function readSettings(options: SolveOptions): Settings {
  const { gap = DEFAULT_GAP, seed = 1, rules = {}, timeLimitSeconds } = options;
  const weights = {
    tau: options.tau ?? DEFAULT_WEIGHTS.tau,
    rejectionCost: options.rejectionCost ?? DEFAULT_WEIGHTS.rejectionCost,
    durationCost: options.durationCost ?? DEFAULT_WEIGHTS.durationCost,
  };
  requireAmount("Tau", weights.tau);
  requireAmount("The rejection cost", weights.rejectionCost);
  requireAmount("The duration cost", weights.durationCost);
  requireAmount("The gap", gap);
  requireAmount("The time limit", timeLimitSeconds === Infinity ? undefined : timeLimitSeconds);
  requireAmount("The cost of a move", rules.replan?.moveCost);
  requireAmount("The cap on shifts", rules.maxShiftMinutes);
  requireAmount("The fairness factor", rules.fairnessFactor);
  if (rules.guidelines)
    requireAmount("maxGroundTimeGrowthMinutes", Number(rules.guidelines.maxGroundTimeGrowthMinutes));
  return { weights, rules, gap, seed, warmStart: options.warmStart };
}
