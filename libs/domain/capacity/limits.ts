import type { Link, SlotRequest } from "../schedule/request.ts";
import { operatingDays } from "../season/series.ts";
import { dayNumber, STEP_MINUTES, STEPS_PER_DAY } from "../season/time.ts";
import type { Declaration, Measure } from "./declaration.ts";
import { unitsOf } from "./measure.ts";
import { quotasOf, type Quota } from "./quotas.ts";
import { standFamilies, standSpan, staysOf, type StandFamily } from "./stands.ts";
import { measuredFamilies, type MeasuredFamily } from "./windows.ts";

/** Every limit of a declaration, advisory ones included. */
export interface Limits {
  /** Runway and terminal flow. A window holds the operations from its start up to, but not at, its end. */
  readonly windows: readonly MeasuredFamily[];
  readonly stands: readonly StandFamily[];
  readonly quotas: readonly Quota[];
}

type Schedule = Declaration & { readonly requests: readonly SlotRequest[]; readonly links: readonly Link[] };

const isHistoric = ({ priorityClass }: SlotRequest): boolean => priorityClass === "historic";
const protectsHistorics = ({ measure }: { measure: Measure }): boolean => measure.enforce === "new_only";

function raise(
  limits: Float32Array | Float64Array,
  count: (add: (first: number, end: number, units: number) => void) => void,
): void {
  const loads = new Float64Array(limits.length);
  count((first, end, units) => {
    for (let at = Math.max(0, first); at < Math.min(end, loads.length); at++) loads[at] += units;
  });
  loads.forEach((load, at) => (limits[at] = Math.max(limits[at], load)));
}

function forEachHistoric(schedule: Schedule, measure: Measure, visit: (step: number, units: number) => void): void {
  for (const request of schedule.requests) {
    const units = isHistoric(request) ? unitsOf(measure, request) : 0;
    if (units === 0) continue;
    for (const day of operatingDays(request, dayNumber(schedule.firstDate))) {
      visit(day * STEPS_PER_DAY + request.timeMinutes / STEP_MINUTES, units);
    }
  }
}

function raiseStands({ requests, links, firstDate }: Schedule, families: readonly StandFamily[]): void {
  if (families.length === 0) return;
  const stays = staysOf(requests, links, dayNumber(firstDate));
  for (const family of families) {
    raise(family.limits, (add) => {
      for (const { arrival, departure, days, dayOffset } of stays) {
        const ends = [arrival, departure].map((end) => (end === undefined ? undefined : requests[end]));
        const present = ends.filter((end) => end !== undefined);
        if (!present.every(isHistoric) || unitsOf(family.measure, present[0]) === 0) continue;
        const [from, to] = ends.map(
          (end, isDeparture) => end && end.timeMinutes / STEP_MINUTES + isDeparture * dayOffset * STEPS_PER_DAY,
        );
        const [first, end] = standSpan(family, from, to);
        for (const day of days) add(day * STEPS_PER_DAY + first, day * STEPS_PER_DAY + end, 1);
      }
    });
  }
}

/** The limits that an allocation is held against: each `new_only` one raised to what the historics use as requested. */
export function limitsOf(schedule: Schedule): Limits {
  const flowRows = schedule.capacities.filter(({ counts }) => counts !== "stands");
  const limits = {
    windows: measuredFamilies(schedule, flowRows),
    stands: standFamilies(schedule),
    quotas: quotasOf(schedule),
  };
  for (const family of limits.windows.filter(protectsHistorics)) {
    const lengthSteps = family.windowMinutes / STEP_MINUTES;
    raise(family.limits, (add) => {
      forEachHistoric(schedule, family.measure, (step, units) => add(step - lengthSteps + 1, step + 1, units));
    });
  }
  raiseStands(schedule, limits.stands.filter(protectsHistorics));
  for (const quota of limits.quotas.filter(({ bands }) => protectsHistorics(bands[0]))) {
    raise(quota.limits, (add) => {
      for (const { measure, sumAt } of quota.bands) {
        forEachHistoric(schedule, measure, (step, units) => add(sumAt[step], sumAt[step] + 1, units));
      }
    });
  }
  return limits;
}
