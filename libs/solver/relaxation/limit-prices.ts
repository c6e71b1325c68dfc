import { STEP_MINUTES, STEPS_PER_DAY } from "#libs/domain/index.ts";
import { slopesAt, steepestSlope } from "../model/conflicts.ts";
import type { Model } from "../model/types.ts";
import type { LimitPrice } from "../types.ts";
import type { Multipliers } from "./multipliers.ts";

const MAX_LISTED = 500;

/** The part of each runway window's multiplier that its declared limit causes: what the scenarios' conflicts do not explain. */
export function limitPrices(model: Model, tau: number, multipliers: Multipliers): LimitPrice[] {
  const { windows, families } = model;
  const slopes = slopesAt(model, tau, multipliers.scenarios);
  const found: LimitPrice[] = [];
  for (const { runway, lengthSteps, windowAt } of families) {
    if (!runway) continue;
    const savings = new Float64Array(STEPS_PER_DAY);
    windowAt.forEach((window, start) => {
      if (window < 0 || windows.startStep[window] !== start) return;
      savings[start % STEPS_PER_DAY] += Math.max(0, multipliers.windows[window] - steepestSlope(model, slopes, window));
    });
    savings.forEach((exact, step) => {
      const [windowMinutes, startMinutes] = [lengthSteps * STEP_MINUTES, step * STEP_MINUTES];
      const saving = Math.round(exact * 100) / 100;
      if (saving > 0) found.push({ ...runway, windowMinutes, startMinutes, saving });
    });
  }
  return found.sort((a, b) => b.saving - a.saving).slice(0, MAX_LISTED);
}
