import type { Problem, Rules, Shifts } from "#libs/domain/index.ts";
import { evaluate, guidelineBreaches, unfairlyTreated, withGuidelineLinks } from "#libs/evaluation/index.ts";
import { admissionOf } from "./admission/admission.ts";
import { placeWhereRoom } from "./admission/greedy-placement.ts";
import { admitHeld, heldRequests } from "./admission/held.ts";
import { solveFairly, withShifts, type FairResult } from "./fairness.ts";
import { solveByGuidelines } from "./guidelines/solve.ts";
import { readNetwork } from "./model/network.ts";
import { shiftDomains, shiftsById } from "./model/shift-domains.ts";
import { declaredLimits } from "./model/stage-limits.ts";
import { placePins } from "./pins/place.ts";
import { solveClasses } from "./priorities/classes.ts";
import { keeping, type Stage } from "./search/stage.ts";
import { readSettings, type Settings } from "./settings.ts";
import { Clock, gapOf, TimeBudget } from "./time-budget.ts";
import type { SolveOptions, SolveResult, WarmStart } from "./types.ts";
import { saveShifts, saveWarmStart } from "./warm-start.ts";

/** Changes whenever the same input and seed may give another allocation. */
export const SOLVER_VERSION = "1.1.0";

/** A bound this far above a scored objective is a fault, and not the rounding of sums. */
const BOUND_TOLERANCE = 1e-6;

interface Unscored extends Pick<SolveResult, "shifts" | "limitPrices" | "warmStart" | "fairness"> {
  /** Null where the rules leave no other allocation. */
  readonly lowerBound: number | null;
  /** The widest gap among the stages of the priority classes. */
  readonly classGap: number;
}

function asPinned(problem: Problem, shifts: Shifts, { fairnessFactor }: Rules): Unscored {
  const met = fairnessFactor !== undefined && unfairlyTreated(problem, shifts, fairnessFactor).length === 0;
  return {
    ...{ shifts, lowerBound: null, classGap: 0, limitPrices: [] },
    warmStart: saveShifts(problem, shifts),
    fairness: fairnessFactor === undefined ? null : { met, cost: 0 },
  };
}

/** A replan starts from what was published, whatever else the warm start says. */
function startOf(warmStart: WarmStart | undefined, { replan }: Rules): WarmStart | undefined {
  if (!replan) return warmStart;
  const published = Object.fromEntries(shiftsById(replan.published));
  return { ...warmStart, shiftMinutesById: { ...warmStart?.shiftMinutesById, ...published } };
}

async function solveByPaper(
  whole: Stage,
  settings: Settings,
  budget: TimeBudget,
): Promise<FairResult & { classGap: number }> {
  const { held, priorityOrder } = settings.rules;
  const admission = held?.length ? admissionOf(whole, settings, []) : null;
  const secured = admission
    ? { ...keeping(whole, (await admitHeld(admission, budget)).shifts), isLastResort: true }
    : whole;
  const { stage, gap: classGap } = priorityOrder
    ? await solveClasses(secured, settings, budget)
    : { stage: secured, gap: 0 };
  const result = await solveFairly(stage, settings, budget);
  if (!admission) return { ...result, classGap };
  // Moves may have made room for a held slot that had none.
  const shifts = placeWhereRoom(admission, { shifts: result.shifts, fixed: new Set() }, heldRequests(admission));
  return { ...withShifts(result, stage, shifts, settings), classGap };
}

type Method = typeof solveByPaper;

async function search(
  problem: Problem,
  fallback: Shifts,
  method: Method,
  settings: Settings,
  budget: TimeBudget,
): Promise<Unscored> {
  const { weights, rules } = settings;
  const network = readNetwork(problem, weights.durationCost);
  const whole: Stage = {
    network,
    domains: shiftDomains(network, weights.rejectionCost, rules),
    limits: declaredLimits(problem),
    tau: weights.tau,
    fallback,
    warmStart: startOf(settings.warmStart, rules),
  };
  const result = await method(whole, settings, budget);
  const { model, shifts, lowerBound, multipliers, fairness, classGap } = result;
  return {
    ...{ shifts, lowerBound, classGap, fairness },
    limitPrices: result.pricesOfLimits(),
    warmStart: saveWarmStart(problem, shifts, model, multipliers),
  };
}

/**
 * Allocates a problem's requests, with a proven lower bound on the objective of every other allocation that
 * docs/solver.md names for the rules in use. Throws a
 * `PinClashError` where no allocation keeps the pins, and a `RangeError` for an option that no solve can use.
 */
export function solve(problem: Problem, options: SolveOptions = {}): Promise<SolveResult> {
  return solveAfter(problem, options);
}

/** Under the guidelines, whoever is served in `previous`, the same problem's allocation at another tau, stays served. */
export async function solveAfter(problem: Problem, options: SolveOptions, previous?: Shifts): Promise<SolveResult> {
  const clock = new Clock(options);
  const settings = readSettings(options);
  const { weights, rules } = settings;
  clock.report();
  const linked = withGuidelineLinks(problem, rules);
  const method: Method = rules.guidelines ? (...stage) => solveByGuidelines(...stage, previous) : solveByPaper;
  const budget = new TimeBudget(clock, options.timeLimitSeconds ?? Infinity);
  const fallback = rules.pins?.length
    ? await placePins(linked.problem, linked.rules, budget)
    : problem.requests.map(() => null);
  // The first scoring of a problem is the slow one, so it comes before the time is used up.
  evaluate(problem, fallback, weights, rules);
  const pinned = shiftsById(rules.pins);
  const { classGap, ...unscored } = problem.requests.every(({ id }) => pinned.has(id))
    ? asPinned(problem, fallback, rules)
    : await search(linked.problem, fallback, method, { ...settings, rules: linked.rules }, budget);

  const evaluation = evaluate(problem, unscored.shifts, weights, rules);
  const { objective } = evaluation;
  const [broken] = [...evaluation.faults, ...guidelineBreaches(problem, unscored.shifts, rules)];
  const proven = unscored.lowerBound ?? objective;
  if (broken) throw new Error(`The solver's allocation breaks a rule: ${broken.message}.`);
  if (proven > objective + BOUND_TOLERANCE * (1 + objective)) {
    throw new Error(`The solver's bound of ${proven} is above its allocation's objective of ${objective}.`);
  }
  const gap = gapOf(objective, proven);
  const lowerBound = gap === 0 ? objective : proven;
  const widestGap = Math.max(gap, classGap);
  const unfinished = clock.isStopped ? "stopped" : "time_limit";
  const status = widestGap === 0 ? "optimal" : widestGap <= settings.gap ? "within_gap" : unfinished;
  const stalled = status === "time_limit" && !clock.hasCutSearchShort;
  clock.update("done", objective, lowerBound);
  return { ...unscored, status, stalled, evaluation, lowerBound, gap, seconds: clock.seconds };
}
