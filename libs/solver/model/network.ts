import {
  dayNumber,
  horizonSteps,
  MINUTES_PER_DAY,
  operatingDays,
  STEP_MINUTES,
  type Problem,
  type SlotRequest,
} from "#libs/domain/index.ts";
import type { Tie } from "./types.ts";

/** A problem's requests and links in steps and positions. */
export interface Network {
  readonly problem: Problem;
  readonly horizon: number;
  /** For each request, its days counted from the start of the period. */
  readonly days: readonly (readonly number[])[];
  readonly ties: readonly Tie[];
  /** The arrival ends of flights, which pay for a changed duration and not for their own shift. */
  readonly flightEnds: ReadonlySet<number>;
}

export function stepOf(request: SlotRequest): number {
  return Math.floor(request.timeMinutes / STEP_MINUTES);
}

function daysOfEach({ requests, firstDate }: Problem): number[][] {
  const byPattern = new Map<string, number[]>();
  return requests.map((request) => {
    const pattern = [request.firstDate, request.lastDate, request.days, request.everyWeeks].join();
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
  const ties = problem.links.map(({ fromId, toId, dayOffset, minMinutes, maxMinutes = Infinity }): Tie => {
    const [from, to] = [positions.get(fromId), positions.get(toId)];
    if (from === undefined || to === undefined) {
      throw new Error(`The link from "${fromId}" to "${toId}" names a request that does not exist.`);
    }
    const requestedMinutes = requests[to].timeMinutes + dayOffset * MINUTES_PER_DAY - requests[from].timeMinutes;
    const least = Math.max(-2 * horizon, Math.ceil((minMinutes - requestedMinutes) / STEP_MINUTES));
    const most = Math.min(2 * horizon, Math.floor((maxMinutes - requestedMinutes) / STEP_MINUTES));
    if (requests[from].kind !== "departure") return { from, to, least, most, stepCost: 0 };
    flightEnds.add(to);
    const arrivalDays = new Set(days[to]);
    const sharedDays = days[from].filter((day) => arrivalDays.has(day + dayOffset));
    return { from, to, least, most, stepCost: durationCost * sharedDays.length };
  });
  return { problem, horizon, days, ties, flightEnds };
}
