import type { Shifts } from "#libs/domain/index.ts";
import { decompose } from "../heuristics/chain-decomposition.ts";
import type { SearchResult } from "../heuristics/incumbent.ts";
import { compile } from "../model/compile.ts";
import type { Network } from "../model/network.ts";
import type { StageLimits } from "../model/stage-limits.ts";
import { shiftsOf, timingOf } from "../model/timing.ts";
import type { Fairness, Model, ShiftDomain } from "../model/types.ts";
import { limitPrices } from "../relaxation/limit-prices.ts";
import type { Settings } from "../settings.ts";
import { gapOf, type TimeBudget } from "../time-budget.ts";
import type { LimitPrice, WarmStart } from "../types.ts";
import { loadMultipliers, loadShifts, saveWarmStart } from "../warm-start.ts";
import { ClosedWindows } from "./closed-windows.ts";
import { optimise } from "./optimise.ts";

const MAX_SEPARATED_SOLVES = 6;
/** Where prices have no cap, a bound can creep upward for hours, so a search with no time limit ends after this iteration. */
const LAST_RESORT_ITERATION = 2;
/** With more, and long chains, it ends after the first: later ones take minutes, and seldom beat the subchains' allocation. */
const LARGE_NETWORK_REQUESTS = 10_000;
/** Keeps a bound that is a multiple of the costs' divisor from being rounded up to the next. */
const ROUNDING_MARGIN = 1e-10;

/** One optimisation. A plain solve is a single stage; priorities and fairness add more. */
export interface Stage {
  readonly network: Network;
  readonly domains: readonly ShiftDomain[];
  readonly limits: StageLimits;
  readonly tau: number;
  /** An allocation that keeps the domains and limits. */
  readonly fallback: Shifts;
  readonly warmStart: WarmStart | undefined;
  /** With each request's airline in the place of each node's. */
  readonly fairness?: Fairness;
  /** Requests are placed however far away, so no rejection cost narrows their ranges or caps the prices. */
  readonly isLastResort?: boolean;
  /** For a stage whose bound is not reported. Counted from 0. */
  readonly lastIteration?: number;
  /** For such a stage: whether a result spares it the next iteration. */
  readonly isSufficient?: (shifts: Shifts, gap: number) => boolean;
}

export interface StageResult extends SearchResult {
  readonly model: Model;
  readonly shifts: Shifts;
  readonly pricesOfLimits: () => LimitPrice[];
}

/** The stage with an allocation as its fallback, in which no request that has a slot loses it. */
export function keeping(stage: Stage, shifts: Shifts): Stage {
  const domains = stage.domains.map((own, index) =>
    shifts[index] === null ? own : { ...own, rejectionCost: Infinity },
  );
  return { ...stage, domains, fallback: shifts };
}

function modelOf({ network, domains, limits, tau, fairness }: Stage): Model {
  const model = compile(network, domains, limits, tau > 0 ? network.problem.scenarios : [], fairness !== undefined);
  if (!fairness) return model;
  const nodeAirline = model.nodes.request.map((request) => fairness.nodeAirline[request]);
  return { ...model, fairness: { ...fairness, nodeAirline } };
}

/** Whether nothing but a last iteration would end the search in good time. */
function isOpenEnded({ isLastResort = false }: Stage, { gap }: Settings, budget: TimeBudget): boolean {
  return isLastResort && gap > 0 && budget.secondsLeft === Infinity;
}

async function solveModel(
  model: Model,
  stage: Stage,
  settings: Settings,
  budget: TimeBudget,
  knownBound = 0,
): Promise<StageResult> {
  const { tau, warmStart } = stage;
  const { gap, seed } = settings;
  const lastIteration =
    stage.lastIteration ?? (isOpenEnded(stage, settings, budget) ? LAST_RESORT_ITERATION : Infinity);
  const { problem } = stage.network;
  const [fallback, start] = [timingOf(model, stage.fallback), timingOf(model, loadShifts(problem, warmStart))];
  const multipliers = loadMultipliers(problem, model, warmStart);
  const closed = stage.isLastResort && !budget.isExpired() ? new ClosedWindows(model) : null;
  const isSufficient = ({ timing, objective, lowerBound }: SearchResult): boolean =>
    stage.isSufficient?.(shiftsOf(model, timing), gapOf(objective, lowerBound)) ?? false;
  const result = await optimise(
    {
      model: closed?.presolved ?? model,
      tau,
      gap,
      seed,
      lastIteration,
      isSufficient,
      fallback,
      start,
      multipliers,
      knownBound,
    },
    budget,
  );
  const pricesOfLimits = (): LimitPrice[] =>
    limitPrices(
      model,
      tau,
      closed?.priced(result.multipliers, result.timing, budget.clock.isPastGrace) ?? result.multipliers,
    );
  return { ...result, model, shifts: shiftsOf(model, result.timing), pricesOfLimits };
}

/**
 * Multipliers converge badly where one chain holds a great many requests. Such chains are first solved as subchains:
 * uncoupled, for the multipliers, and then each within a range that keeps its links to the others, for the allocation.
 */
export async function solveStage(stage: Stage, settings: Settings, budget: TimeBudget): Promise<StageResult> {
  const model = modelOf(stage);
  const subchains = decompose(model, stage.network.constraints, stage.domains);
  if (!subchains || budget.isExpired()) return solveModel(model, stage, settings, budget);

  const network = { ...stage.network, constraints: subchains.constraints };
  const fallback = network.problem.requests.map(() => null);
  const solveSubchains = (domains: readonly ShiftDomain[], warmStart: WarmStart | undefined): Promise<StageResult> => {
    const part = { ...stage, network, domains, fallback, warmStart, lastIteration: 0 };
    return solveModel(modelOf(part), part, settings, budget.slice(0.3, "allocating long chains"));
  };
  const uncoupled = await solveSubchains(subchains.domains, stage.warmStart);
  const startAt = ({ shifts }: StageResult): WarmStart =>
    saveWarmStart(network.problem, shifts, uncoupled.model, uncoupled.multipliers);
  let last = uncoupled;
  // Each solve moves the ranges' boundaries to midway between the last one's times.
  for (let solves = 0, before = Infinity; solves < MAX_SEPARATED_SOLVES && !budget.isExpired(); solves++) {
    last = await solveSubchains(subchains.separate(last.shifts), startAt(last));
    if (gapOf(before, last.objective) <= settings.gap / 4) break;
    before = last.objective;
  }
  const lowerBound = stage.isLastResort && subchains.isRelaxation ? uncoupled.lowerBound * (1 - ROUNDING_MARGIN) : 0;
  const isLarge = model.nodes.count > LARGE_NETWORK_REQUESTS;
  const lastIteration = stage.lastIteration ?? (isLarge && isOpenEnded(stage, settings, budget) ? 0 : undefined);
  return solveModel(model, { ...stage, warmStart: startAt(last), lastIteration }, settings, budget, lowerBound);
}
