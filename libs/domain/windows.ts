import type { CapacityRow, LimitKind, MovementKind, Problem, Scenario, ScenarioRow } from "./problem.ts";
import { operatingDays, type DateRange } from "./series.ts";
import { dayNumber, STEP_MINUTES, STEPS_PER_DAY } from "./time.ts";

/** The windows of one airport, kind and length. */
export interface WindowFamily {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  /** By the step at which the window starts, counted from the period's first midnight; Infinity where none does. */
  readonly limits: Float32Array;
}

export function horizonSteps(period: DateRange): number {
  return (dayNumber(period.lastDate) - dayNumber(period.firstDate) + 1) * STEPS_PER_DAY;
}

export function countsToward(movement: MovementKind, limit: LimitKind): boolean {
  return limit === "total" || limit === movement;
}

function forEachStart(
  period: DateRange,
  row: CapacityRow | ScenarioRow,
  stepMinutes: number,
  visit: (startStep: number) => void,
): void {
  const dayCount = horizonSteps(period) / STEPS_PER_DAY;
  for (const day of operatingDays(row, dayNumber(period.firstDate))) {
    if (day < 0 || day >= dayCount) continue;
    for (let minute = row.fromMinutes; minute <= row.toMinutes; minute += stepMinutes) {
      visit(day * STEPS_PER_DAY + minute / STEP_MINUTES);
    }
  }
}

/** Declared capacity as windows. Where rows name the same window, the lowest limit holds. */
export function windowFamilies(problem: Pick<Problem, "firstDate" | "lastDate" | "capacities">): WindowFamily[] {
  const families = new Map<string, WindowFamily>();
  for (const row of problem.capacities) {
    const { airport, kind, windowMinutes } = row;
    const key = `${airport} ${kind} ${windowMinutes}`;
    const limits = families.get(key)?.limits ?? new Float32Array(horizonSteps(problem)).fill(Infinity);
    families.set(key, { airport, kind, windowMinutes, limits });
    forEachStart(problem, row, row.stepMinutes, (start) => {
      limits[start] = Math.min(limits[start], row.limit);
    });
  }
  return [...families.values()];
}

/** The windows of a family that a scenario lowers, as start step to limit. Sparse, since weather is brief. */
export function reducedLimits(period: DateRange, family: WindowFamily, scenario: Scenario): Map<number, number> {
  const reduced = new Map<number, number>();
  for (const row of scenario.rows) {
    if (row.airport !== family.airport) continue;
    if ((row.kind ?? family.kind) !== family.kind) continue;
    if ((row.windowMinutes ?? family.windowMinutes) !== family.windowMinutes) continue;
    forEachStart(period, row, STEP_MINUTES, (start) => {
      const declared = family.limits[start];
      if (declared === Infinity) return;
      const limit = row.limitUnit === "percent" ? Math.floor((declared * row.limit) / 100) : row.limit;
      if (limit < (reduced.get(start) ?? declared)) reduced.set(start, limit);
    });
  }
  return reduced;
}
