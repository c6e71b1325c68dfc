import { STEP_MINUTES, type Shifts } from "#libs/domain/index.ts";
import { fixing, requestsOfClass, type Admission, type PartialAllocation } from "../admission/admission.ts";
import { admit, solveAdmission } from "../admission/admit.ts";
import { placeAt } from "../admission/greedy-placement.ts";
import { admitHeld } from "../admission/held.ts";
import { atCostOf, partialStage } from "../admission/partial-stage.ts";
import { withHalfOfPool } from "../priorities/new-entrants.ts";
import { solveStage, type StageResult } from "../search/stage.ts";
import type { TimeBudget } from "../time-budget.ts";
import { favouring, fittingHistorics, historicShifts, placeFitting } from "./historics.ts";

const LEAST_TIME_SHARE = 0.2;
/** A class that may not be rejected seldom comes nearer to its bound than this, and longer searches then gain little. */
const SUFFICIENT_CLASS_GAP = 0.05;
const LAST_CLASS_ITERATION = 2;

/** What a class's times cost in its own stage, and the least that they could. */
export type ClassProof = Pick<StageResult, "objective" | "lowerBound">;

/** The best times for one class, with the lower ones making way. */
async function retime(
  admission: Admission,
  start: PartialAllocation,
  members: readonly number[],
  budget: TimeBudget,
  pricesMoves: boolean,
): Promise<ClassProof & { shifts: Shifts }> {
  const { whole, settings } = admission;
  const hasCost = (request: number): boolean => {
    const [shift, { moveCost, publishedShift }] = [start.shifts[request], whole.domains[request]];
    if (shift === null || start.fixed.has(request)) return false;
    return shift !== 0 || (moveCost > 0 && shift !== publishedShift * STEP_MINUTES);
  };
  if (!members.some(hasCost)) return { shifts: start.shifts, objective: 0, lowerBound: 0 };
  const stage = atCostOf(partialStage(admission, start), members, { pricesMoves });
  const isSufficient = (_: Shifts, gap: number): boolean => gap <= SUFFICIENT_CLASS_GAP;
  const limits = settings.gap > 0 && { lastIteration: LAST_CLASS_ITERATION, isSufficient };
  return solveStage({ ...stage, tau: 0, warmStart: undefined, ...limits }, settings, budget);
}

/** The allocation without the chains that it added to `start` at another time than their flight already has. */
function keepingOneTime({ chainOf, sameTimeAs }: Admission, start: Shifts, added: Shifts): Shifts {
  const shifts = [...added];
  const isKept = start.map((shift) => shift !== null);
  for (const chain of new Set(chainOf.filter((_, request) => !isKept[request] && added[request] !== null))) {
    for (const request of chain) isKept[request] = true;
    const differs = chain.some((request) =>
      sameTimeAs.get(request)?.some((other) => isKept[other] && added[other] !== added[request]),
    );
    if (differs) for (const request of chain) [shifts[request], isKept[request]] = [null, false];
  }
  return shifts;
}

/** Serves new entrants within half of the room that `start` leaves in each window. */
async function admitToHalfOfPool(
  admission: Admission,
  start: PartialAllocation,
  entrants: readonly number[],
  budget: TimeBudget,
): Promise<PartialAllocation> {
  if (entrants.length === 0) return start;
  const { limits } = withHalfOfPool({ ...admission.whole, fallback: start.shifts });
  const halved = { ...admission, whole: { ...admission.whole, limits } };
  const shifts = await solveAdmission(halved, start, entrants, budget.slice(0.7));
  const left = entrants.filter((request) => shifts[request] === null);
  if (!left.some((request) => admission.chainOf[request].some((member) => admission.sameTimeAs.has(member))))
    return { ...start, shifts };
  // The series of a flight were rejected together, though some of its dates may have room.
  const unserved = (group: readonly number[]): boolean => group.every((request) => shifts[request] === null);
  const apart = { ...halved, sameTimeAs: new Map([...admission.sameTimeAs].filter(([, group]) => !unserved(group))) };
  const added = await solveAdmission(apart, fixing({ ...start, shifts }, [...shifts.keys()]), left, budget);
  return { ...start, shifts: keepingOneTime(admission, shifts, added) };
}

/**
 * Decides who gets a slot, class by class and with no regard to weather. The pins and the historics come out fixed.
 * `proofs` are those of the stages that gave historics and their changes their times.
 */
export async function admitByClass(
  admission: Admission,
  budget: TimeBudget,
): Promise<{ allocation: PartialAllocation; proofs: ClassProof[] }> {
  const { whole, settings } = admission;
  const timeFor = (name: string, members: readonly number[], mostShare = 0.4): TimeBudget =>
    budget.slice(LEAST_TIME_SHARE + ((mostShare - LEAST_TIME_SHARE) * members.length) / whole.domains.length, name);
  let allocation = await admitHeld(admission, budget);
  const proofs: ClassProof[] = [];
  const allocateClass = async (
    own: Admission,
    name: string,
    members: number[],
    pricesMoves: boolean,
  ): Promise<void> => {
    const admitted = await admit(own, allocation, members, timeFor(name, members));
    // These times are final, so the larger the class, the less is left for the later stages to do.
    const time = timeFor(name, members, 0.85);
    const { shifts, objective, lowerBound } = await retime(own, admitted, members, time, pricesMoves);
    allocation = fixing({ ...admitted, shifts }, members);
    proofs.push({ objective, lowerBound });
  };

  const fitting = fittingHistorics(admission);
  allocation = placeFitting(admission, allocation, fitting);
  await allocateClass(
    favouring(admission, fitting),
    "allocating historics",
    requestsOfClass(admission, "historic"),
    false,
  );
  const { fixed } = allocation;

  // A changed historic takes its historic time first, so that it is never left with less.
  const changes = requestsOfClass(admission, "changed_historic");
  const changesGoFirst = settings.rules.priorityOrder === "changes_first";
  allocation = { ...allocation, shifts: placeAt(admission, allocation, historicShifts(admission)) };
  if (changesGoFirst) await allocateClass(admission, "allocating changes", changes, true);
  else allocation = fixing(allocation, changes);
  const fixedBeforePool = changesGoFirst ? allocation.fixed : fixed;

  const entrants = requestsOfClass(admission, "new_entrant");
  allocation = await admitToHalfOfPool(admission, allocation, entrants, timeFor("allocating new entrants", entrants));
  allocation = fixing({ ...allocation, fixed: fixedBeforePool }, entrants);

  // The other half is the others', and only what they leave goes to more new entrants.
  const others = [...(changesGoFirst ? [] : changes), ...requestsOfClass(admission, "other")];
  allocation = await admit(admission, allocation, others, timeFor("finding room for all", others));
  allocation = await admit(admission, allocation, entrants, timeFor("finding room for all", entrants));
  return { allocation: { ...allocation, fixed }, proofs };
}
