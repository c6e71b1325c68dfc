import { groupBy, type Problem, type Shifts, STEPS_PER_DAY } from "#libs/domain/index.ts";
import { sumOf } from "../sum.ts";
import { asRequested, indexProblem, type IndexedProblem } from "../indexed-problem.ts";
import { countWindows } from "../load/count.ts";
import { limitsFor } from "../load/limits.ts";
import type { FamilyLoad } from "../load/window-load.ts";
import { displacementMinutes } from "../rules/costs.ts";

/** How one airline or airport fared. An operation is a request on one date; shares run from 0 to 1. */
export interface GroupFigures {
  readonly requests: number;
  readonly operations: number;
  readonly peakOperations: number;
  readonly moved: number;
  readonly rejected: number;
  /** The model's displacement term, in minutes: over all dates, and without the arrival ends of flights. */
  readonly displacementMinutes: number;
  readonly largestShiftMinutes: number;
  readonly displacementShare: number;
  /** Of all operations. */
  readonly requestShare: number;
  /** Of all peak-time operations, or of all operations where there is no peak. */
  readonly peakRequestShare: number;
}

export type AirlineFigures = GroupFigures & { readonly airline: string };
export type AirportFigures = GroupFigures & { readonly airport: string };

const peaks = new WeakMap<IndexedProblem, readonly number[]>();

/** 1 at each step inside a window that is full or overfull. */
function peakSteps({ family, loads, limits }: FamilyLoad): Uint8Array {
  const isPeak = new Uint8Array(loads.length);
  for (let start = 0; start < loads.length; start++) {
    if (loads[start] >= limits[start]) isPeak.fill(1, start, start + family.lengthSteps);
  }
  return isPeak;
}

/** For each request, its dates at peak time: in a declared window that the requested schedule fills or overfills. */
function countPeakOperations(indexed: IndexedProblem): number[] {
  const families = countWindows(indexed, asRequested(indexed.problem), limitsFor(indexed.problem).windows).map(
    (load) => ({
      ...load.family.declared,
      unitsOf: load.family.unitsOf,
      isPeak: peakSteps(load),
    }),
  );
  const byAirport = groupBy(families, ({ airport }) => airport);
  return indexed.problem.requests.map((request, index) => {
    const over = byAirport.get(request.airport)?.filter(({ unitsOf }) => unitsOf(request) > 0) ?? [];
    const step = indexed.stepOf(index, 0);
    return indexed.days[index].filter((day) => over.some(({ isPeak }) => isPeak[day * STEPS_PER_DAY + step])).length;
  });
}

function figuresBy(problem: Problem, shifts: Shifts, field: "airline" | "airport"): [string, GroupFigures][] {
  const indexed = indexProblem(problem);
  const peak = peaks.get(indexed) ?? countPeakOperations(indexed);
  peaks.set(indexed, peak);
  const groups = groupBy(problem.requests.keys(), (index) => problem.requests[index][field]);
  const allOperations = sumOf(indexed.days, (days) => days.length);
  const allPeak = sumOf(peak, (count) => count);
  const allDisplacement = sumOf(shifts, (shift, index) => displacementMinutes(indexed, index, shift));

  const figuresOf = (members: number[]): GroupFigures => {
    const operations = sumOf(members, (index) => indexed.days[index].length);
    const atPeak = sumOf(members, (index) => peak[index]);
    const minutes = sumOf(members, (index) => displacementMinutes(indexed, index, shifts[index]));
    const requestShare = operations / (allOperations || 1);
    return {
      requests: members.length,
      operations,
      peakOperations: atPeak,
      moved: members.filter((index) => shifts[index]).length,
      rejected: members.filter((index) => shifts[index] === null).length,
      displacementMinutes: minutes,
      largestShiftMinutes: members.reduce((most, index) => Math.max(most, Math.abs(shifts[index] ?? 0)), 0),
      displacementShare: minutes / (allDisplacement || 1),
      requestShare,
      peakRequestShare: allPeak > 0 ? atPeak / allPeak : requestShare,
    };
  };
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, members]) => [name, figuresOf(members)]);
}

/** In order of designator. */
export function airlineFigures(problem: Problem, shifts: Shifts): AirlineFigures[] {
  return figuresBy(problem, shifts, "airline").map(([airline, figures]) => ({ airline, ...figures }));
}

/** In order of airport code. */
export function airportFigures(problem: Problem, shifts: Shifts): AirportFigures[] {
  return figuresBy(problem, shifts, "airport").map(([airport, figures]) => ({ airport, ...figures }));
}

/** The airlines whose share of displacement is over `factor` times their share of peak-time requests. */
export function unfairlyTreated(problem: Problem, shifts: Shifts, factor: number): AirlineFigures[] {
  const roundingError = 1e-9;
  return airlineFigures(problem, shifts).filter(
    ({ displacementShare, peakRequestShare }) => displacementShare > factor * peakRequestShare + roundingError,
  );
}
