import { STEPS_PER_DAY, type Problem, type Shifts } from "#libs/domain/index.ts";
import { displacementMinutes } from "./costs.ts";
import { sumOf } from "./evaluate.ts";
import { allLoads, asRequested } from "./loads.ts";
import { append, networkOf, type Network } from "./network.ts";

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

const peaks = new WeakMap<Network, readonly number[]>();

/** For each request, its dates at peak time: in a declared window that the requested schedule fills or overfills. */
function peakOperations(problem: Problem): readonly number[] {
  const network = networkOf(problem);
  const counts = peaks.get(network) ?? countPeakOperations(network);
  peaks.set(network, counts);
  return counts;
}

function countPeakOperations(network: Network): number[] {
  const loads = allLoads(network, asRequested(network.problem));
  const isPeak = network.families.map(({ index, limits, lengthSteps }) => {
    const steps = new Uint8Array(network.horizon);
    for (let start = 0; start < steps.length; start++) {
      if (loads[index][start] >= limits[start]) steps.fill(1, start, start + lengthSteps);
    }
    return steps;
  });
  return network.problem.requests.map((request, index) => {
    const families = network.familiesOver(request);
    const step = network.stepOf(index, 0);
    const atPeak = (day: number): boolean =>
      families.some((family) => isPeak[family.index][day * STEPS_PER_DAY + step]);
    return network.days[index].filter(atPeak).length;
  });
}

function figuresBy(problem: Problem, shifts: Shifts, field: "airline" | "airport"): [string, GroupFigures][] {
  const network = networkOf(problem);
  const peak = peakOperations(problem);
  const groups = new Map<string, number[]>();
  problem.requests.forEach((request, index) => append(groups, request[field], index));
  const allOperations = sumOf(network.days, (days) => days.length);
  const allPeak = sumOf(peak, (count) => count);
  const allDisplacement = sumOf(shifts, (shift, index) => displacementMinutes(network, index, shift));

  const figuresOf = (members: number[]): GroupFigures => {
    const operations = sumOf(members, (index) => network.days[index].length);
    const atPeak = sumOf(members, (index) => peak[index]);
    const minutes = sumOf(members, (index) => displacementMinutes(network, index, shifts[index]));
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
