import { type InputIssue, refuseIssues } from "#libs/coordination/platform/index.ts";
import type { AllocationRules, Period } from "#libs/db/index.ts";
import {
  DEFAULT_GAP,
  DEFAULT_WEIGHTS,
  INPUT_LIMITS,
  MINUTES_PER_DAY,
  type PriorityOrder,
  type Rules,
  type SlotRequest,
} from "#libs/domain/index.ts";
import type { RunSettings } from "./job.ts";

const MAX_PRICE = 1_000_000;
const MAX_TIME_LIMIT_SECONDS = 86_400;

export interface RunOptions {
  readonly rejectionCost?: number | null;
  readonly durationCost?: number | null;
  readonly gap?: number | null;
  readonly timeLimitSeconds?: number | null;
  readonly seed?: number | null;
  readonly baseVersionId?: string | null;
  readonly moveCost?: number | null;
  readonly rules?: AllocationRules | null;
  readonly maxGroundTimeGrowthMinutes?: number | null;
  readonly priorityOrder?: PriorityOrder | null;
  readonly maxShiftMinutes?: number | null;
  readonly fairnessFactor?: number | null;
}

const RANGES = [
  ["rejectionCost", "The rejection cost", 0, MAX_PRICE],
  ["durationCost", "The duration cost", 0, MAX_PRICE],
  ["moveCost", "The cost of a move", 0, MAX_PRICE],
  ["gap", "The gap", 0, 1],
  ["timeLimitSeconds", "The time limit in seconds", 0, MAX_TIME_LIMIT_SECONDS],
  ["maxShiftMinutes", "The cap on shifts in minutes", 0, MINUTES_PER_DAY],
  ["maxGroundTimeGrowthMinutes", "The growth of ground time in minutes", 0, MINUTES_PER_DAY],
  // Shares of both kinds add up to 1, so no allocation that moves anything meets a factor below it.
  ["fairnessFactor", "The fairness factor", 1, MAX_PRICE],
] as const;

function outOfRange(field: string, name: string, least: number, most: number, value?: number | null): InputIssue[] {
  if (value == null || (value >= least && value <= most)) return [];
  return [{ field, message: `${name} must be from ${least} to ${most.toLocaleString("en")}, not ${value}.` }];
}

function checkTaus(tau: number | readonly number[]): InputIssue[] {
  if (typeof tau === "number") return outOfRange("tau", "Tau", 0, MAX_PRICE, tau);
  if (tau.length === 0 || tau.length > INPUT_LIMITS.sweepPoints) {
    return [{ field: "taus", message: `A sweep takes 1 to ${INPUT_LIMITS.sweepPoints} values of tau.` }];
  }
  return tau.flatMap((value, index) => outOfRange(`taus.${index}`, "Tau", 0, MAX_PRICE, value));
}

/** A confirmed class counts whether or not a solve names an order. */
function defaultOrder(requests: readonly SlotRequest[]): PriorityOrder | undefined {
  return requests.some(({ priorityClass = "other" }) => priorityClass !== "other") ? "changes_first" : undefined;
}

/** A solve's one tau or a sweep's several, with the options and their defaults. Refuses every bad value at once. */
export function readOptions(
  period: Period,
  requests: readonly SlotRequest[],
  tau: number | readonly number[],
  options: RunOptions,
): { settings: RunSettings; rules: Rules } {
  refuseIssues([
    ...checkTaus(tau),
    ...RANGES.flatMap(([key, name, least, most]) => outOfRange(`options.${key}`, name, least, most, options[key])),
  ]);
  const maxGroundTimeGrowthMinutes = options.maxGroundTimeGrowthMinutes ?? period.maxGroundTimeGrowthMinutes;
  return {
    settings: {
      taus: [...new Set([tau].flat())].sort((a, b) => a - b),
      rejectionCost: options.rejectionCost ?? DEFAULT_WEIGHTS.rejectionCost,
      durationCost: options.durationCost ?? DEFAULT_WEIGHTS.durationCost,
      gap: options.gap ?? DEFAULT_GAP,
      timeLimitSeconds: options.timeLimitSeconds ?? undefined,
      seed: options.seed ?? 1,
    },
    rules: {
      guidelines: (options.rules ?? period.rules) === "guidelines" ? { maxGroundTimeGrowthMinutes } : undefined,
      priorityOrder: options.priorityOrder ?? defaultOrder(requests),
      maxShiftMinutes: options.maxShiftMinutes ?? undefined,
      fairnessFactor: options.fairnessFactor ?? undefined,
    },
  };
}
