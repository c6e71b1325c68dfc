import type { PriorityClass, Rules, Shifts } from "#libs/domain/index.ts";
import { sameTimeGroups } from "#libs/evaluation/index.ts";
import {
  admissionOf,
  CLASSES,
  fixing,
  requestsOfClass,
  type Admission,
  type PartialAllocation,
} from "../admission/admission.ts";
import { placeWhereRoom, withoutRoom } from "../admission/greedy-placement.ts";
import { pinnedIn } from "../admission/held.ts";
import { partialStage } from "../admission/partial-stage.ts";
import { solveFairly, withShifts, type FairResult } from "../fairness.ts";
import { solveStage, type Stage } from "../search/stage.ts";
import type { Settings } from "../settings.ts";
import { gapOf, type TimeBudget } from "../time-budget.ts";
import { saveShifts, saveWarmStart } from "../warm-start.ts";
import { admitByClass, type ClassProof } from "./classes.ts";
import { admittingYearRound, timingYearRound } from "./year-round.ts";

/** The classes between the historics and the rest. */
export function middleClasses({ priorityOrder }: Rules): PriorityClass[] {
  return priorityOrder === "changes_in_pool" ? ["new_entrant"] : ["changed_historic", "new_entrant"];
}

function hasWeather({ tau, network }: Stage): boolean {
  return tau > 0 && network.problem.scenarios.length > 0;
}

function isSame(one: Shifts, other: Shifts): boolean {
  return one.every((shift, request) => shift === other[request]);
}

/** Each class in turn moves for weather or into room that was left, with all else fixed, so that none loses to a lower. */
async function retimeEach(
  admission: Admission,
  start: PartialAllocation,
  classes: readonly number[][],
  budget: TimeBudget,
): Promise<Shifts> {
  let { shifts } = start;
  for (const members of classes) {
    const own = new Set(members);
    const others = [...shifts.keys()].filter((request) => !own.has(request));
    const stage = partialStage(admission, fixing({ ...start, shifts }, others));
    const warmStart = saveShifts(stage.network.problem, shifts);
    ({ shifts } = await solveStage(
      { ...stage, warmStart },
      admission.settings,
      budget.slice(0.25, "improving the classes' times"),
    ));
  }
  return shifts;
}

/**
 * The best times for the requests that have a slot. A rejected chain for which that makes room is placed too. The bound
 * is for the allocations that serve the same requests, and give the classes above the rest the same times.
 */
async function settle(admission: Admission, start: PartialAllocation, budget: TimeBudget): Promise<FairResult> {
  const { whole, settings } = admission;
  const middle = middleClasses(settings.rules).map((name) => requestsOfClass(admission, name));
  const everyone = CLASSES.flatMap((name) => requestsOfClass(admission, name));
  const secured = (shifts: Shifts): PartialAllocation =>
    fixing({ ...start, shifts }, [...requestsOfClass(admission, "historic"), ...middle.flat()]);
  let toRetime = middle.filter((members) =>
    members.some((request) => (hasWeather(whole) ? start.shifts[request] !== null : start.shifts[request])),
  );
  for (let { shifts } = start, { warmStart } = whole; ;) {
    const stage = { ...partialStage(admission, secured(shifts)), warmStart };
    const result = await solveFairly(stage, settings, toRetime.length > 0 ? budget.slice(0.7) : budget);
    shifts = budget.isExpired()
      ? result.shifts
      : await retimeEach(admission, { ...start, shifts: result.shifts }, toRetime, budget);
    toRetime = [];
    if (isSame(shifts, result.shifts)) {
      shifts = placeWhereRoom(admission, secured(shifts), everyone);
      if (isSame(shifts, result.shifts)) return result;
      if (budget.isExpired()) {
        // Rejecting the added chains again turns any allocation of the new model into one of the old.
        const added = whole.domains.filter((_, request) => result.shifts[request] === null && shifts[request] !== null);
        const lowerBound = result.fairness
          ? 0
          : added.reduce((bound, own) => bound - own.rejectionCost, result.lowerBound);
        return { ...withShifts(result, stage, shifts, settings), lowerBound: Math.max(0, lowerBound) };
      }
    }
    warmStart = saveWarmStart(whole.network.problem, shifts, result.model, result.multipliers);
  }
}

/** Better times may make room for more. Whoever is served at a tau of 0 must be served at every other. */
async function settleServingMost(
  admission: Admission,
  allocation: PartialAllocation,
  budget: TimeBudget,
): Promise<FairResult> {
  const { whole } = admission;
  const rejected = [...allocation.shifts.keys()].filter((request) => allocation.shifts[request] === null);
  if (!hasWeather(whole) || withoutRoom(admission, allocation, rejected).length === rejected.length) {
    return settle(admission, allocation, budget);
  }
  const calm = { ...admission, whole: { ...whole, tau: 0 } };
  const { shifts, model, multipliers } = await settle(calm, allocation, budget.slice(0.35, "finding room for all"));
  const warmStart = whole.warmStart ?? saveWarmStart(whole.network.problem, shifts, model, multipliers);
  return settle({ ...admission, whole: { ...whole, warmStart } }, { ...allocation, shifts }, budget);
}

/** The most that a class's times could still save, as a share of the whole allocation's objective. */
function shareOpen({ objective, lowerBound }: ClassProof, wholeObjective: number): number {
  const whole = Math.max(objective, wholeObjective);
  return gapOf(whole, whole - (objective - lowerBound));
}

/**
 * Allocates by the guidelines' rules, which `whole` already has in its links. Who gets a slot is decided first and without
 * weather, or is taken from `admitted`, the allocation of the same problem at another tau.
 */
export async function solveByGuidelines(
  whole: Stage,
  settings: Settings,
  budget: TimeBudget,
  admitted?: Shifts,
): Promise<FairResult & { classGap: number }> {
  const admission = admissionOf(whole, settings, sameTimeGroups(whole.network.problem, settings.rules));
  const { allocation, proofs } = admitted
    ? { allocation: pinnedIn(admission, admitted), proofs: [] }
    : await admitByClass(admission, budget);
  const result = await (admitted
    ? settle(admission, allocation, budget)
    : settleServingMost(admission, admittingYearRound(admission, allocation), budget));
  const classGap = Math.max(0, ...proofs.map((proof) => shareOpen(proof, result.objective)));
  return { ...result, shifts: timingYearRound(admission, result.shifts), classGap };
}
