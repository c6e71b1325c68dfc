import { STEP_MINUTES, STEPS_PER_DAY } from "#libs/domain/index.ts";

/** For each step of the day, how many more movements fit; null where no limit applies. */
export type FreeCapacity = readonly (number | null)[];

export type Level = "unlimited" | "free" | "tight" | "full";

const TIGHT_MOVEMENTS = 2;

export function levelOf(free: number | null): Level {
  if (free === null) return "unlimited";
  return free <= 0 ? "full" : free <= TIGHT_MOVEMENTS ? "tight" : "free";
}

export function stepAt(minutes: number): number {
  return Math.min(STEPS_PER_DAY - 1, Math.max(0, Math.round(minutes / STEP_MINUTES)));
}

/** The nearest steps with room before and after `step`. They stay within the day, since another day has other dates. */
export function nearestFreeSteps(freeByStep: FreeCapacity, step: number): number[] {
  const earlier = freeByStep.findLastIndex((free, index) => index < step && levelOf(free) !== "full");
  const later = freeByStep.findIndex((free, index) => index > step && levelOf(free) !== "full");
  return [earlier, later].filter((index) => index >= 0);
}

/** `count` steps in a row with `step` in their middle, or as near to it as the day's ends allow. */
export function stepsAround(step: number, count: number): number[] {
  const first = Math.min(STEPS_PER_DAY - count, Math.max(0, step - Math.floor(count / 2)));
  return Array.from({ length: count }, (_, index) => first + index);
}
