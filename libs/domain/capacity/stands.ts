// A stand limit counts the aircraft on the ground at each step.
import type { Link, SlotRequest } from "../schedule/request.ts";
import { operatingDays } from "../season/series.ts";
import { STEP_MINUTES } from "../season/time.ts";
import type { Declaration } from "./declaration.ts";
import { binds, weighsMore, type CapacityKind } from "./kind.ts";
import { DEFAULT_UNLINKED_MINUTES, measuredFamilies, type MeasuredFamily } from "./windows.ts";

export interface StandFamily extends MeasuredFamily {
  readonly bufferSteps: number;
  readonly unlinkedSteps: number;
}

/** One aircraft's time on the ground, on many days: a turnaround, or a movement on the days when it has none. */
export interface Stay {
  /** Positions among the requests. Filters test the arrival, where there is one. */
  readonly arrival?: number;
  readonly departure?: number;
  readonly link?: Link;
  /** Those of the arrival, where there is one. */
  readonly days: readonly number[];
  /** The departure operates this many days after each of them. */
  readonly dayOffset: number;
}

export function standFamilies(declaration: Declaration): StandFamily[] {
  const rows = declaration.capacities.filter(({ counts }) => counts === "stands");
  return measuredFamilies(declaration, rows).map((family) => ({
    ...family,
    bufferSteps: (family.measure.bufferMinutes ?? 0) / STEP_MINUTES,
    unlinkedSteps: (family.measure.unlinkedMinutes ?? DEFAULT_UNLINKED_MINUTES) / STEP_MINUTES,
  }));
}

/** Every stay of these requests, with days counted from the day number `originDay`. */
export function staysOf(requests: readonly SlotRequest[], links: readonly Link[], originDay: number): Stay[] {
  const positions = new Map(requests.map(({ id }, position) => [id, position]));
  const days = requests.map((request) => operatingDays(request, originDay));
  const linkedDays = requests.map(() => new Set<number>());
  const stays: Stay[] = [];
  for (const link of links) {
    const { fromId, toId, dayOffset } = link;
    const [arrival, departure] = [positions.get(fromId), positions.get(toId)];
    if (arrival === undefined || departure === undefined) continue;
    if (requests[arrival].kind !== "arrival" || requests[departure].kind !== "departure") continue;
    const departureDays = new Set(days[departure]);
    const shared = days[arrival].filter((day) => departureDays.has(day + dayOffset));
    for (const day of shared) {
      linkedDays[arrival].add(day);
      linkedDays[departure].add(day + dayOffset);
    }
    stays.push({ arrival, departure, link, days: shared, dayOffset });
  }
  requests.forEach(({ kind }, position) => {
    stays.push({
      [kind]: position,
      days: days[position].filter((day) => !linkedDays[position].has(day)),
      dayOffset: 0,
    });
  });
  return stays.filter((stay) => stay.days.length > 0);
}

/** The first step at which a stay takes a stand, and the first at which it no longer does. It has one end, or both. */
export function standSpan(
  { bufferSteps, unlinkedSteps }: Pick<StandFamily, "bufferSteps" | "unlinkedSteps">,
  arrivalStep: number | undefined,
  departureStep: number | undefined,
): [first: number, end: number] {
  const first = arrivalStep ?? (departureStep ?? 0) - unlinkedSteps;
  return [first, (departureStep ?? first + unlinkedSteps) + bufferSteps];
}

/** An aircraft may be on the ground at any hour, so neither test looks at times. */
export const standKind: CapacityKind = {
  addsMore: ({ capacities }, held, { request }) =>
    capacities.some((row) => row.counts === "stands" && weighsMore(row, held, request)),

  canShareLimit({ capacities }, changed) {
    const airports = new Set(changed.map(({ request }) => request.airport));
    const rows = capacities.filter((row) => row.counts === "stands" && binds(row) && airports.has(row.airport));
    const withStands = new Set(rows.map(({ airport }) => airport));
    return ({ request }) => withStands.has(request.airport);
  },
};
