import { STEPS_PER_DAY, type IsoDate, type Problem, type Shifts } from "#libs/domain/index.ts";
import { sumOf } from "./evaluate.ts";
import { movementCounts, stepsPerBin } from "./loads.ts";
import { networkOf } from "./network.ts";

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
  const network = networkOf(problem);
  const binSteps = stepsPerBin(binMinutes);
  const all = movementCounts(network, shifts, airport, "departure");
  const first = date === undefined ? 0 : network.dayOf(date) * STEPS_PER_DAY;
  const counts = date === undefined ? all : all.subarray(first, first + STEPS_PER_DAY);
  const totals = new Array<number>(STEPS_PER_DAY / binSteps).fill(0);
  counts.forEach((count, step) => (totals[Math.floor((step % STEPS_PER_DAY) / binSteps)] += count));
  const departures = totals.map((total) => total / (counts.length / STEPS_PER_DAY));
  const mean = sumOf(departures, (count) => count) / departures.length;
  const variance = sumOf(departures, (count) => (count - mean) ** 2) / departures.length;
  return { airport, binMinutes, departures, standardDeviation: Math.sqrt(variance) };
}
