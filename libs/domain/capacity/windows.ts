// Runway and terminal flow: a window holds the operations from its start up to, but not at, its end.
import type { ShiftedRequest } from "../schedule/request.ts";
import { horizonSteps, operatingDays, type DateRange } from "../season/series.ts";
import { dayNumber, modulo, STEP_MINUTES, STEPS_PER_DAY } from "../season/time.ts";
import type { CapacityRow, LimitKind, Measure, ScenarioRow } from "./declaration.ts";
import { minuteOf, operatesDuring, weighsMore, type CapacityKind } from "./kind.ts";
import { limitInUnits, measureKey } from "./measure.ts";

/** The windows of one airport, kind and length. */
export interface WindowFamily {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  /** By the step at which the window starts, counted from the period's first midnight; Infinity where none does. */
  readonly limits: Float32Array;
}

/** The windows of one length that count the same thing. Its limits are in the units of `unitsOf`. */
export interface MeasuredFamily extends WindowFamily {
  readonly measure: Measure;
}

export function forEachStart(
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

export const DEFAULT_UNLINKED_MINUTES = 60;

export function familyKey(
  row: Measure & Pick<CapacityRow, "windowMinutes" | "bufferMinutes" | "unlinkedMinutes">,
): string {
  const { windowMinutes, bufferMinutes = 0, unlinkedMinutes = DEFAULT_UNLINKED_MINUTES } = row;
  return `${measureKey(row)}|${windowMinutes}|${bufferMinutes}|${unlinkedMinutes}`;
}

/** Where rows name the same window, the lowest limit holds. A family's measure is its first row that has a name, if any has. */
export function measuredFamilies(
  period: DateRange,
  rows: readonly CapacityRow[],
): (MeasuredFamily & { readonly measure: CapacityRow })[] {
  const families = new Map<string, MeasuredFamily & { measure: CapacityRow }>();
  for (const row of rows) {
    const { airport, kind, windowMinutes } = row;
    const key = familyKey(row);
    const known = families.get(key);
    const limits = known?.limits ?? new Float32Array(horizonSteps(period)).fill(Infinity);
    families.set(key, { airport, kind, windowMinutes, limits, measure: known?.measure.name ? known.measure : row });
    const limit = limitInUnits(row);
    forEachStart(period, row, row.stepMinutes, (start) => {
      limits[start] = Math.min(limits[start], limit);
    });
  }
  return [...families.values()];
}

function untilMinutes({ fromMinutes, toMinutes, stepMinutes, windowMinutes }: CapacityRow): number {
  return toMinutes - ((toMinutes - fromMinutes) % stepMinutes) + windowMinutes;
}

export const windowKind: CapacityKind = {
  addsMore: ({ capacities }, held, wanted) =>
    capacities.some(
      (row) =>
        row.counts !== "stands" &&
        weighsMore(row, held, wanted.request) &&
        operatesDuring(wanted, row, row.fromMinutes, untilMinutes(row)),
    ),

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
