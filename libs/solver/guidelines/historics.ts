import { STEPS_PER_DAY } from "#libs/domain/index.ts";
import { historicShiftMinutes, Occupancy } from "#libs/evaluation/index.ts";
import { fixing, requestsOfClass, type Admission, type PartialAllocation } from "../admission/admission.ts";
import { placeAt } from "../admission/greedy-placement.ts";
import { findComponents } from "../model/chains.ts";

/** The unchanged historics that fit declared capacity with all of those at their own times. */
export function fittingHistorics(admission: Admission): Set<number> {
  const { problem } = admission.whole.network;
  const shifts = problem.requests.map(({ priorityClass }) => (priorityClass === "historic" ? 0 : null));
  const occupancy = new Occupancy(problem, shifts);
  const fits = (request: number): boolean =>
    occupancy.fullWindows({ requests: [problem.requests[request]] })[0].length === 0;
  return new Set(requestsOfClass(admission, "historic").filter(fits));
}

/** Each changed historic's way back to its historic time. */
export function historicShifts(admission: Admission): Map<number, number> {
  const { requests } = admission.whole.network.problem;
  return new Map(
    requestsOfClass(admission, "changed_historic").flatMap((request) => {
      const shift = historicShiftMinutes(requests[request], admission.settings.rules);
      return shift === null ? [] : [[request, shift] as const];
    }),
  );
}

/**
 * Places the fitting historics at their own times. They are fixed there, unless a historic that stands or keeps one time
 * with them has yet to find room.
 */
export function placeFitting(
  admission: Admission,
  start: PartialAllocation,
  fitting: ReadonlySet<number>,
): PartialAllocation {
  const { whole, sameTimeAs } = admission;
  const historics = new Set(requestsOfClass(admission, "historic"));
  // The changes' historic times are kept from the requests linked to historics, where no historic may need them.
  const reserved = fitting.size === historics.size ? historicShifts(admission) : [];
  const shifts = placeAt(
    admission,
    start,
    new Map([...[...fitting].map((request) => [request, 0] as const), ...reserved]),
  );
  const sameTime = [...sameTimeAs].map(([to, [from]]) => ({ from, to, lower: 0, upper: 0, stepCost: 0 }));
  const settled = findComponents(shifts.length, [
    ...whole.network.constraints,
    ...sameTime.filter(({ from, to }) => from !== to),
  ])
    .map(({ members }) => members.filter((request) => historics.has(request)))
    .filter((members) => members.every((request) => fitting.has(request) && shifts[request] === 0));
  return fixing({ ...start, shifts }, settled.flat());
}

/** The admission in which moving a fitting historic costs as much as a day's shift, so that others move instead. */
export function favouring(admission: Admission, fitting: ReadonlySet<number>): Admission {
  const domains = admission.whole.domains.map((own, request) =>
    fitting.has(request) ? { ...own, publishedShift: 0, moveCost: STEPS_PER_DAY * own.dayCount } : own,
  );
  return { ...admission, whole: { ...admission.whole, domains } };
}
