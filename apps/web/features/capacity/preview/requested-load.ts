// The API counts load only against published limits, and a draft is drawn while it is typed.
import { type LimitKind, RunwayRule, STEP_MINUTES, STEPS_PER_DAY } from "#libs/domain/index.ts";
import type { DayView, Points } from "./curves.ts";

/** Movements in the window that starts at each step of a day, from counts per step that run on past its midnight. */
export function rollingLoad(
  demand: { arrivals: readonly number[]; departures: readonly number[] },
  { airport, family }: DayView,
): Points {
  const rule = new RunwayRule({ ...family, kind: family.kind.toLowerCase() as LimitKind });
  const perArrival = rule.amountOf({ airport, kind: "arrival" });
  const perDeparture = rule.amountOf({ airport, kind: "departure" });
  const loads = new Array<number>(STEPS_PER_DAY).fill(0);
  demand.arrivals.forEach((arrivals, step) => {
    const amount = arrivals * perArrival + demand.departures[step] * perDeparture;
    const last = Math.min(STEPS_PER_DAY - 1, rule.lastStart(step));
    for (let start = Math.max(0, rule.firstStart(step)); start <= last; start++) loads[start] += amount;
  });
  return loads.map((load, start) => [start * STEP_MINUTES, load]);
}

/** Movements over the limit, summed over windows. */
export function conflictsOf(load: Points, limits: Points): number {
  return limits.reduce(
    (sum, [, limit], step) => sum + (limit === null ? 0 : Math.max(0, (load[step][1] ?? 0) - limit)),
    0,
  );
}
