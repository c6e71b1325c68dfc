import { countsToward, STEP_MINUTES, STEPS_PER_DAY, type PriorityClass, type Shifts } from "#libs/domain/index.ts";
import { historicShiftMinutes } from "#libs/evaluation/index.ts";
import { findComponents } from "../model/chains.ts";
import { stepOf, type Network } from "../model/network.ts";
import type { Terms, Tie } from "../model/types.ts";
import type { FamilyLimits } from "../model/windows.ts";
import type { Settings } from "../settings.ts";
import type { Watch } from "../time-budget.ts";
import { solveStage, type Stage, type StageResult } from "../search/stage.ts";
import { within } from "../model/shift-domains.ts";

const { abs, ceil, max, min } = Math;
/** The weight of a lower class's request in a higher one's turn, which it joins only by a link. It breaks ties. */
const COMPANION_WEIGHT = 0.001;
/** Per date, the cost of not holding a historic time: more than any linked request pays to follow it there. */
const HOLDING_COST = 2 * STEPS_PER_DAY;

/** The part of an allocation that earlier turns have secured. */
interface Secured {
  readonly shifts: Shifts;
  /** Requests whose own turn has passed. */
  readonly served: ReadonlySet<number>;
  /** Changed historics that wait at their historic time for their turn. */
  readonly waiting: ReadonlySet<number>;
}

/** The terms of a request that may get no worse than `shift`. */
function noWorseThan(terms: Terms, shift: number): Terms {
  const isPublished = terms.moveCost > 0 && shift === terms.publishedShift;
  return isPublished ? within(terms, shift, shift) : within(terms, -abs(shift), abs(shift));
}

/** The whole stage, in which no request that has a slot loses it, and none that was served is worse off. */
function securing(stage: Stage, { shifts, served, waiting }: Secured): Stage {
  const steps = shifts.map((minutes) => (minutes === null ? null : minutes / STEP_MINUTES));
  const terms = stage.terms.map((own, request) => {
    const shift = steps[request];
    if (shift === null) return own;
    const kept = { ...own, rejectionCost: Infinity };
    return waiting.has(request) ? within(kept, shift, shift) : served.has(request) ? noWorseThan(kept, shift) : kept;
  });
  const ties = stage.network.ties.map((tie): Tie => {
    const [from, to] = [steps[tie.from], steps[tie.to]];
    if (from === null || to === null || tie.stepCost === 0 || !served.has(tie.from) || !served.has(tie.to)) return tie;
    return { ...tie, least: max(tie.least, -abs(to - from)), most: min(tie.most, abs(to - from)) };
  });
  return { ...stage, network: { ...stage.network, ties }, terms, fallback: shifts };
}

/** The stage with only the chains that have a slot or a member in this turn. */
function turnOf(stage: Stage, members: ReadonlySet<number>, served: ReadonlySet<number>): Stage {
  const terms = [...stage.terms];
  const counts = (request: number): boolean => members.has(request) || served.has(request);
  for (const chain of findComponents(terms.length, stage.network.ties)) {
    const takesPart = chain.members.some((request) => members.has(request) || stage.fallback[request] !== null);
    for (const request of chain.members) {
      const { stepCost, moveCost, rejectionCost } = terms[request];
      const weight = counts(request) ? 1 : COMPANION_WEIGHT;
      const costs = { stepCost: stepCost * weight, moveCost: moveCost * weight, rejectionCost: rejectionCost * weight };
      terms[request] = takesPart
        ? { ...terms[request], ...costs }
        : { ...within(terms[request], 1, 0), rejectionCost: 0 };
    }
  }
  return { ...stage, terms };
}

/** Each window's limit, lowered to what it holds plus half of the room that is left, rounded up. */
function halfOfPool(
  { problem, days, horizon }: Network,
  limits: readonly FamilyLimits[],
  held: Shifts,
): FamilyLimits[] {
  return limits.map(({ declared }) => {
    const before = new Int32Array(horizon + 1);
    problem.requests.forEach((request, index) => {
      const minutes = held[index];
      if (minutes === null || request.airport !== declared.airport || !countsToward(request.kind, declared.kind))
        return;
      for (const day of days[index]) before[day * STEPS_PER_DAY + stepOf(request) + minutes / STEP_MINUTES + 1]++;
    });
    for (let step = 1; step <= horizon; step++) before[step] += before[step - 1];
    const halved = declared.limits.map((limit, start) => {
      const load = before[min(horizon, start + declared.windowMinutes / STEP_MINUTES)] - before[start];
      return load + ceil((limit - load) / 2);
    });
    return { declared, limits: halved };
  });
}

/**
 * Gives each class above the pool its turn, without the classes below it. Returns the last stage, in which all
 * compete for what is left, and the widest gap of the turns.
 */
export async function serveClasses(
  whole: Stage,
  settings: Settings,
  watch: Watch,
): Promise<{ stage: Stage; gap: number }> {
  const { requests } = whole.network.problem;
  const inClass = (name: PriorityClass): number[] =>
    [...requests.keys()].filter((index) => requests[index].priorityClass === name);
  const historicShift = (request: number): number | null => historicShiftMinutes(requests[request], settings.rules);
  let secured: Secured = { shifts: whole.fallback, served: new Set(), waiting: new Set() };
  let gap = 0;

  const take = async (
    name: string,
    members: number[],
    adapt = (stage: Stage): Stage => stage,
  ): Promise<Pick<StageResult, "shifts" | "gap">> => {
    if (members.length === 0) return { shifts: secured.shifts, gap: 0 };
    const stage = adapt(turnOf(securing(whole, secured), new Set(members), secured.served));
    const timeShare = 0.15 + (0.45 * members.length) / requests.length;
    return solveStage(stage, settings, watch.portion(timeShare, name));
  };
  const serve: (...turn: Parameters<typeof take>) => Promise<void> = async (name, members, adapt) => {
    const { shifts, gap: turnGap } = await take(name, members, adapt);
    gap = max(gap, turnGap);
    secured = { ...secured, shifts, served: new Set([...secured.served, ...members]) };
  };

  await serve("allocating historics", inClass("historic"));

  // A changed historic takes its historic time first, so that nothing else can be given that room.
  const changed = inClass("changed_historic");
  const returning = new Set(changed.filter((request) => historicShift(request) !== null));
  const { shifts } = await take("holding historic times", [...returning], (stage) => {
    const terms = stage.terms.map((own, request) => {
      if (!returning.has(request) || stage.fallback[request] !== null) return own;
      const shift = historicShift(request)! / STEP_MINUTES;
      return { ...within(own, shift, shift), stepCost: 0, moveCost: 0, rejectionCost: HOLDING_COST * own.dayCount };
    });
    return { ...stage, terms, tau: 0 };
  });
  const changesFirst = settings.rules.priorityOrder === "changes_first";
  secured = { ...secured, shifts, waiting: changesFirst ? new Set() : returning };
  if (changesFirst) await serve("allocating changes", changed);

  await serve("allocating new entrants", inClass("new_entrant"), (stage) => {
    return { ...stage, limits: halfOfPool(stage.network, stage.limits, stage.fallback) };
  });
  return { stage: securing(whole, { ...secured, waiting: new Set() }), gap };
}
