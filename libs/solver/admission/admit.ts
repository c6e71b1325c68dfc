import { STEPS_PER_DAY, type Shifts } from "#libs/domain/index.ts";
import { solveStage, type Stage } from "../search/stage.ts";
import type { TimeBudget } from "../time-budget.ts";
import { saveShifts } from "../warm-start.ts";
import { rejectedChains, type Admission, type PartialAllocation } from "./admission.ts";
import { placeWhereRoom, withoutRoom } from "./greedy-placement.ts";
import { atCostOf, lastResortCost, partialStage } from "./partial-stage.ts";

/** Times are improved later, so only a proof of optimality needs this stage to be closer. */
const ADMISSION_GAP = 0.02;
const MAX_GREEDY_ATTEMPTS = 5;
/** Another order seldom finds room for more chains than this, and would take the time of the solve that does. */
const MAX_CHAINS_RETRIED = 10;

/** Solves for who of these requests gets a slot. Weather and warm starts have no say in that. */
export async function solveAdmission(
  admission: Admission,
  start: PartialAllocation,
  requests: readonly number[],
  budget: TimeBudget,
  isSufficient?: Stage["isSufficient"],
): Promise<Shifts> {
  const { settings, whole } = admission;
  const candidates = new Set(rejectedChains(admission, start.shifts, requests).flat());
  const stage = atCostOf(partialStage(admission, start, candidates), requests);
  const wished = start.shifts.map((shift, request) => shift ?? (candidates.has(request) ? 0 : null));
  const warmStart = saveShifts(whole.network.problem, wished);
  const gap = settings.gap && Math.max(settings.gap, ADMISSION_GAP);
  const limits = { lastIteration: gap === 0 ? Infinity : 1, isSufficient };
  return (await solveStage({ ...stage, tau: 0, warmStart, ...limits }, { ...settings, gap }, budget)).shifts;
}

/** Gives slots to as many of these requests as it can. None that is left has a timing with room. */
export async function admit(
  admission: Admission,
  start: PartialAllocation,
  requests: readonly number[],
  budget: TimeBudget,
): Promise<PartialAllocation> {
  const { domains } = admission.whole;
  const widthOf = (request: number): number =>
    Math.min(STEPS_PER_DAY / 4, domains[request].latest - domains[request].earliest);
  const hardestFirst = requests.toSorted(
    (a, b) => widthOf(a) - widthOf(b) || domains[b].dayCount - domains[a].dayCount,
  );
  let best = placeWhereRoom(admission, start, hardestFirst);
  const leftIn = (shifts: Shifts, among = requests): number[] => among.filter((request) => shifts[request] === null);
  if (budget.isExpired()) return { ...start, shifts: best };
  const hopeless = new Set(withoutRoom(admission, start, leftIn(best)));
  const hopeful = hardestFirst.filter((request) => !hopeless.has(request));
  const isDone = (): boolean => leftIn(best, hopeful).length === 0 || budget.isExpired();
  const costOf = (shifts: Shifts): number =>
    leftIn(shifts).reduce((sum, request) => sum + lastResortCost(domains[request]), 0);

  // Chains that found no room go first in the next attempt, and the others stay where they were if they can.
  for (let attempt = 1, order = hopeful, last = best; attempt < MAX_GREEDY_ATTEMPTS && !isDone(); attempt++) {
    if (rejectedChains(admission, last, hopeful).length > MAX_CHAINS_RETRIED) break;
    order = [...new Set([...leftIn(last, hopeful), ...order])];
    last = placeWhereRoom(admission, start, order, last);
    if (costOf(last) < costOf(best)) best = last;
  }
  if (isDone()) return { ...start, shifts: best };
  const servesAll = (shifts: Shifts): boolean => leftIn(shifts, hopeful).length === 0;
  const solved = await solveAdmission(admission, start, hopeful, budget, servesAll);
  const filled = placeWhereRoom(admission, { ...start, shifts: solved }, hardestFirst);
  return { ...start, shifts: costOf(filled) <= costOf(best) ? filled : best };
}
