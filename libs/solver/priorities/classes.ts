import { STEP_MINUTES, STEPS_PER_DAY, type PriorityClass, type Shifts } from "#libs/domain/index.ts";
import { heldSlotOf, historicShiftMinutes } from "#libs/evaluation/index.ts";
import { LOWER_CLASS_WEIGHT } from "../admission/partial-stage.ts";
import { findComponents } from "../model/chains.ts";
import { within } from "../model/shift-domains.ts";
import type { ShiftDomain } from "../model/types.ts";
import { solveStage, type Stage } from "../search/stage.ts";
import type { Settings } from "../settings.ts";
import { gapOf, type TimeBudget } from "../time-budget.ts";
import { withHalfOfPool } from "./new-entrants.ts";

const { abs, max, min } = Math;
/** Per date, the cost of not holding a historic time: more than any linked request pays to follow it there. */
const RESERVATION_COST = 2 * STEPS_PER_DAY;

/** The part of an allocation that earlier stages have decided. */
interface Guarantees {
  readonly shifts: Shifts;
  /** Requests whose own stage is over. */
  readonly decided: ReadonlySet<number>;
  /** Changed historics that are held at their historic time until their stage. */
  readonly reserved: ReadonlySet<number>;
}

function noWorseThan(domain: ShiftDomain, shift: number): ShiftDomain {
  const isPublished = domain.moveCost > 0 && shift === domain.publishedShift;
  return isPublished ? within(domain, shift, shift) : within(domain, -abs(shift), abs(shift));
}

/** The whole stage, in which no request that has a slot loses it, and none that was decided is worse off. */
function withGuarantees(stage: Stage, { shifts, decided, reserved }: Guarantees): Stage {
  const steps = shifts.map((minutes) => (minutes === null ? null : minutes / STEP_MINUTES));
  const domains = stage.domains.map((own, request) => {
    const shift = steps[request];
    if (shift === null) return own;
    const kept = { ...own, rejectionCost: Infinity };
    return reserved.has(request) ? within(kept, shift, shift) : decided.has(request) ? noWorseThan(kept, shift) : kept;
  });
  const constraints = stage.network.constraints.map((edge) => {
    const [from, to] = [steps[edge.from], steps[edge.to]];
    const isDecidedFlight = edge.stepCost > 0 && decided.has(edge.from) && decided.has(edge.to);
    if (from === null || to === null || !isDecidedFlight) return edge;
    return { ...edge, lower: max(edge.lower, -abs(to - from)), upper: min(edge.upper, abs(to - from)) };
  });
  return { ...stage, network: { ...stage.network, constraints }, domains, fallback: shifts };
}

/** The stage with only the chains that have a slot or one of `members`. */
function restrictedTo(
  stage: Stage,
  members: ReadonlySet<number>,
  decided: ReadonlySet<number>,
  paysForMove: (request: number) => boolean,
): Stage {
  const domains = [...stage.domains];
  const counts = (request: number): boolean => members.has(request) || decided.has(request);
  for (const chain of findComponents(domains.length, stage.network.constraints)) {
    const takesPart = chain.members.some((request) => members.has(request) || stage.fallback[request] !== null);
    for (const request of chain.members) {
      const { stepCost, moveCost, rejectionCost } = domains[request];
      const weight = counts(request) ? 1 : LOWER_CLASS_WEIGHT;
      const costs = {
        stepCost: stepCost * weight,
        moveCost: paysForMove(request) ? moveCost : moveCost * weight,
        rejectionCost: rejectionCost * weight,
      };
      domains[request] = takesPart
        ? { ...domains[request], ...costs }
        : { ...within(domains[request], 1, 0), rejectionCost: 0 };
    }
  }
  return { ...stage, domains };
}

/**
 * Lexicographic optimisation: a stage for each class above the pool, without the classes below it. Returns the last
 * stage, in which all compete for what is left, and the widest gap of the earlier ones.
 */
export async function solveClasses(
  whole: Stage,
  settings: Settings,
  budget: TimeBudget,
): Promise<{ stage: Stage; gap: number }> {
  const { requests } = whole.network.problem;
  const inClass = (name: PriorityClass): number[] =>
    [...requests.keys()].filter((index) => requests[index].priorityClass === name);
  const historicShift = (request: number): number | null => historicShiftMinutes(requests[request], settings.rules);
  let guarantees: Guarantees = { shifts: whole.fallback, decided: new Set(), reserved: new Set() };
  let gap = 0;

  const stageFor = (members: Iterable<number>): Stage => {
    // Only a historic moves a held slot without paying the replan's price.
    const isHistorics = [...members].every((request) => requests[request].priorityClass === "historic");
    const paysForMove = (request: number): boolean =>
      !isHistorics && heldSlotOf(requests[request], settings.rules) !== undefined;
    return restrictedTo(withGuarantees(whole, guarantees), new Set(members), guarantees.decided, paysForMove);
  };
  const budgetFor = (name: string, count: number): TimeBudget =>
    budget.slice(0.15 + (0.45 * count) / requests.length, name);
  const allocateClass = async (name: string, members: number[], adapt = (stage: Stage) => stage): Promise<void> => {
    if (members.length === 0) return;
    const result = await solveStage(adapt(stageFor(members)), settings, budgetFor(name, members.length));
    gap = max(gap, gapOf(result.objective, result.lowerBound));
    guarantees = { ...guarantees, shifts: result.shifts, decided: new Set([...guarantees.decided, ...members]) };
  };

  await allocateClass("allocating historics", inClass("historic"));

  // A changed historic takes its historic time first, so that nothing else can be given that room.
  const changed = inClass("changed_historic");
  const reserved = new Set(changed.filter((request) => historicShift(request) !== null));
  if (reserved.size > 0) {
    const stage = stageFor(reserved);
    const domains = stage.domains.map((own, request) => {
      if (!reserved.has(request) || stage.fallback[request] !== null) return own;
      const shift = historicShift(request)! / STEP_MINUTES;
      return { ...within(own, shift, shift), stepCost: 0, moveCost: 0, rejectionCost: RESERVATION_COST * own.dayCount };
    });
    const time = budgetFor("holding historic times", reserved.size);
    guarantees = { ...guarantees, shifts: (await solveStage({ ...stage, domains, tau: 0 }, settings, time)).shifts };
  }
  if (settings.rules.priorityOrder === "changes_first") await allocateClass("allocating changes", changed);
  else guarantees = { ...guarantees, reserved };

  await allocateClass("allocating new entrants", inClass("new_entrant"), withHalfOfPool);
  return { stage: withGuarantees(whole, { ...guarantees, reserved: new Set() }), gap };
}
