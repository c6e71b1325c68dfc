// The API counts load only against published limits, and a draft is drawn while it is typed.
import { STEP_MINUTES, STEPS_PER_DAY } from "#libs/domain/index.ts";
import type { WindowFamily } from "../window-family.ts";
import type { Points } from "./curves.ts";

/** Movements in the window that starts at each step of a day, from counts per step that run on past its midnight. */
export function rollingLoad(
  demand: { arrivals: readonly number[]; departures: readonly number[] },
  { kind, windowMinutes }: WindowFamily,
): Points {
  const at = (step: number): number =>
    (kind === "DEPARTURE" ? 0 : (demand.arrivals[step] ?? 0)) +
    (kind === "ARRIVAL" ? 0 : (demand.departures[step] ?? 0));
  return Array.from({ length: STEPS_PER_DAY }, (_, start) => {
    let load = 0;
    for (let step = start; step < start + windowMinutes / STEP_MINUTES; step++) load += at(step);
    return [start * STEP_MINUTES, load];
  });
}

/** Movements over the limit, summed over windows. */
export function conflictsOf(load: Points, limits: Points): number {
  return limits.reduce(
    (sum, [, limit], step) => sum + (limit === null ? 0 : Math.max(0, (load[step][1] ?? 0) - limit)),
    0,
  );
}
