import {
  dayNumber,
  horizonSteps,
  MINUTES_PER_DAY,
  operatingDays,
  STEP_MINUTES,
  STEPS_PER_DAY,
  type Problem,
  type SlotRequest,
} from "#libs/domain/index.ts";
import type { DifferenceConstraint } from "./types.ts";

/** A problem's requests and links in steps and positions. */
export interface Network {
  readonly problem: Problem;
  readonly horizon: number;
  /** For each request, its days counted from the start of the period. */
  readonly days: readonly (readonly number[])[];
  readonly constraints: readonly DifferenceConstraint[];
  /** The arrival ends of flights, which pay for a changed duration and not for their own shift. */
  readonly flightEnds: ReadonlySet<number>;
}

export function stepOf(request: SlotRequest): number {
  return Math.floor(request.timeMinutes / STEP_MINUTES);
}

/** Where a request can be: from `earliestStep` to `latestStep` after the midnight of each of its days. */
export interface TimeRange {
  readonly days: readonly number[];
  readonly earliestStep: number;
  readonly latestStep: number;
  /** What it adds to a window that holds it. */
  readonly units: number;
}

export function timeRange({ problem, days }: Network, request: number, earliest: number, latest: number): TimeRange {
  const step = stepOf(problem.requests[request]);
  return { days: days[request], earliestStep: step + earliest, latestStep: step + latest, units: 1 };
}

/** By start step, the most that a window can hold. Where each range is one step, that is its load. */
export function maxLoads(ranges: readonly TimeRange[], lengthSteps: number, horizon: number): Float64Array {
  const load = new Float64Array(horizon + 1);
  for (const { days, earliestStep, latestStep, units } of ranges) {
    for (let date = 0; date < days.length; date++) {
      const midnight = days[date] * STEPS_PER_DAY;
      load[Math.max(0, Math.min(horizon, midnight + earliestStep - lengthSteps + 1))] += units;
      load[Math.max(0, Math.min(horizon, midnight + latestStep + 1))] -= units;
    }
  }
  for (let step = 1; step < horizon; step++) load[step] += load[step - 1];
  return load;
}

function daysOfEach({ requests, firstDate }: Problem): number[][] {
  const byPattern = new Map<string, number[]>();
  return requests.map((request) => {
    const pattern = `${request.firstDate}${request.lastDate}${request.days} ${request.everyWeeks}`;
    if (!byPattern.has(pattern)) byPattern.set(pattern, operatingDays(request, dayNumber(firstDate)));
    return byPattern.get(pattern)!;
  });
}

export function readNetwork(problem: Problem, durationCost: number): Network {
  const { requests } = problem;
  const horizon = horizonSteps(problem);
  const days = daysOfEach(problem);
  const positions = new Map(requests.map(({ id }, position) => [id, position]));
  const flightEnds = new Set<number>();
  const constraints = problem.links.map((link): DifferenceConstraint => {
    const { fromId, toId, dayOffset, minMinutes, maxMinutes = Infinity } = link;
    const [from, to] = [positions.get(fromId), positions.get(toId)];
    if (from === undefined || to === undefined) {
      throw new Error(`The link from "${fromId}" to "${toId}" names a request that does not exist.`);
    }
    const requestedMinutes = requests[to].timeMinutes + dayOffset * MINUTES_PER_DAY - requests[from].timeMinutes;
    const lower = Math.max(-2 * horizon, Math.ceil((minMinutes - requestedMinutes) / STEP_MINUTES));
    const upper = Math.min(2 * horizon, Math.floor((maxMinutes - requestedMinutes) / STEP_MINUTES));
    if (requests[from].kind !== "departure") return { from, to, lower, upper, stepCost: 0 };
    flightEnds.add(to);
    const arrivalDays = new Set(days[to]);
    const sharedDays = days[from].filter((day) => arrivalDays.has(day + dayOffset));
    return { from, to, lower, upper, stepCost: durationCost * sharedDays.length };
  });
  return { problem, horizon, days, constraints, flightEnds };
}
