// A runway limit counts each operation once, by its airport, its kind and its instant.
import type { ShiftedRequest } from "../schedule/request.ts";
import { operatingDays, type DateRange, type SeriesDates } from "../season/series.ts";
import { MINUTES_PER_DAY, modulo, STEP_MINUTES, STEPS_PER_DAY } from "../season/time.ts";
import type { Declaration, LimitKind, Scenario } from "./declaration.ts";
import type { CapacityKind, CountingRule, WindowFamily } from "./kind.ts";
import { countsToward, isRunway } from "./measure.ts";
import { forEachStart, measuredFamilies } from "./windows.ts";

const AMOUNTS: Record<LimitKind, CountingRule["amountOf"]> = {
  arrival: ({ kind }) => Number(countsToward(kind, "arrival")),
  departure: ({ kind }) => Number(countsToward(kind, "departure")),
  total: () => 1,
};

/** A window holds the operations from its start up to, but not at, its end. */
export class RunwayRule implements CountingRule {
  readonly amountOf: CountingRule["amountOf"];
  readonly #lengthSteps: number;

  constructor({ kind, windowMinutes }: Pick<WindowFamily, "kind" | "windowMinutes">) {
    this.amountOf = AMOUNTS[kind];
    this.#lengthSteps = windowMinutes / STEP_MINUTES;
  }

  firstStart(step: number): number {
    return step - this.#lengthSteps + 1;
  }

  lastStart(step: number): number {
    return step;
  }

  endOf(start: number): number {
    return start + this.#lengthSteps;
  }
}

/** The declared runway windows. */
export function windowFamilies(declaration: Declaration): WindowFamily[] {
  return measuredFamilies(declaration, declaration.capacities.filter(isRunway));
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

function sameDates(a: SeriesDates, b: SeriesDates): boolean {
  return a.firstDate === b.firstDate && a.lastDate === b.lastDate && a.days === b.days && a.everyWeeks === b.everyWeeks;
}

/** Counted from the midnight of each operating date, so it may lie on another day. */
function minuteOf({ request, shiftMinutes }: ShiftedRequest): number {
  return request.timeMinutes + shiftMinutes;
}

export const runway: CapacityKind = {
  families: (declaration) =>
    windowFamilies(declaration).map((family) => ({
      ...family,
      rule: new RunwayRule(family),
      reducedBy: (scenario) => reducedLimits(declaration, family, scenario),
    })),

  needsNewRoom(held, wanted) {
    if (held.request.airport !== wanted.request.airport || held.request.kind !== wanted.request.kind) return true;
    const daysLater = (minuteOf(wanted) - minuteOf(held)) / MINUTES_PER_DAY;
    if (!Number.isInteger(daysLater)) return true;
    if (daysLater === 0 && sameDates(held.request, wanted.request)) return false;
    const heldDays = new Set(operatingDays(held.request, daysLater));
    return operatingDays(wanted.request).some((day) => !heldDays.has(day));
  },

  /** By time of day alone: within the longest window of a change, at its airport. */
  canShareLimit({ capacities }, changed) {
    const reach = capacities.reduce((most, row) => Math.max(most, row.windowMinutes / STEP_MINUTES), 0);
    const stepOfDay = (shifted: ShiftedRequest, offset = 0): number =>
      modulo(Math.floor(minuteOf(shifted) / STEP_MINUTES) + offset, STEPS_PER_DAY);
    const nearSteps = new Map<string, Uint8Array>();
    for (const change of changed) {
      const isNear = nearSteps.get(change.request.airport) ?? new Uint8Array(STEPS_PER_DAY);
      nearSteps.set(change.request.airport, isNear);
      for (let offset = 1 - reach; offset < reach; offset++) isNear[stepOfDay(change, offset)] = 1;
    }
    return (other) => nearSteps.get(other.request.airport)?.[stepOfDay(other)] === 1;
  },
};
