import {
  countsToward,
  STEP_MINUTES,
  STEPS_PER_DAY,
  type IsoDate,
  type LimitKind,
  type Problem,
  type Shifts,
} from "#libs/domain/index.ts";
import { sumOf } from "../sum.ts";
import { indexProblem } from "../indexed-problem.ts";
import { unitsByStep } from "../load/count.ts";

/** The allocated movements of one airport and kind at each 5-minute step of the period. */
export function movementCounts(problem: Problem, shifts: Shifts, airport: string, kind: LimitKind): Int32Array {
  return unitsByStep(indexProblem(problem), shifts, airport, (traits) => Number(countsToward(traits.kind, kind)));
}

export function stepsPerBin(binMinutes: number): number {
  const steps = binMinutes / STEP_MINUTES;
  if (Number.isInteger(steps) && steps > 0 && STEPS_PER_DAY % steps === 0) return steps;
  throw new Error(`${binMinutes} minutes is not a multiple of ${STEP_MINUTES} that divides the day.`);
}

export interface DepartureProfile {
  readonly airport: string;
  readonly binMinutes: number;
  /** In each bin of the day, from midnight. */
  readonly departures: readonly number[];
  /** Of those counts: the lower, the more evenly departures are spread. */
  readonly standardDeviation: number;
}

/** One airport's departures over one date, or over the period's mean day, in bins of 15 minutes by default. */
export function departureProfile(
  problem: Problem,
  shifts: Shifts,
  { airport, date, binMinutes = 15 }: { airport: string; date?: IsoDate; binMinutes?: number },
): DepartureProfile {
  const binSteps = stepsPerBin(binMinutes);
  const all = movementCounts(problem, shifts, airport, "departure");
  const first = date === undefined ? 0 : indexProblem(problem).startOf(date, 0);
  const counts = date === undefined ? all : all.subarray(first, first + STEPS_PER_DAY);
  const totals = new Array<number>(STEPS_PER_DAY / binSteps).fill(0);
  counts.forEach((count, step) => (totals[Math.floor((step % STEPS_PER_DAY) / binSteps)] += count));
  const departures = totals.map((total) => total / (counts.length / STEPS_PER_DAY));
  const mean = sumOf(departures, (count) => count) / departures.length;
  const variance = sumOf(departures, (count) => (count - mean) ** 2) / departures.length;
  return { airport, binMinutes, departures, standardDeviation: Math.sqrt(variance) };
}
