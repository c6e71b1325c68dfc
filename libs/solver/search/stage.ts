import type { Shifts } from "#libs/domain/index.ts";
import type { Prices } from "../relaxation/multipliers.ts";
import { compile } from "../model/compile.ts";
import type { Network } from "../model/network.ts";
import { Pieces } from "../heuristics/chain-decomposition.ts";
import type { Fairness, Model, Terms } from "../model/types.ts";
import type { FamilyLimits } from "../model/windows.ts";
import { optimise } from "./optimise.ts";
import type { Settings } from "../settings.ts";
import type { WarmStart } from "../types.ts";
import { loadPrices, loadShifts, saveWarmStart, shiftsOf, timingOf } from "../warm-start.ts";
import { gapOf, type Watch } from "../time-budget.ts";

const FENCED_PASSES = 6;

/** One optimisation. A plain solve is a single stage; priorities and fairness add more. */
export interface Stage {
  readonly network: Network;
  readonly terms: readonly Terms[];
  readonly limits: readonly FamilyLimits[];
  readonly tau: number;
  /** An allocation that keeps the terms and limits. */
  readonly fallback: Shifts;
  readonly warmStart: WarmStart | undefined;
  /** With each request's airline in the place of each node's. */
  readonly fairness?: Fairness;
}

export interface StageResult {
  readonly model: Model;
  readonly shifts: Shifts;
  /** Infinity where no fair allocation was found. */
  readonly objective: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly prices: Prices;
}

function modelOf({ network, terms, limits, tau, fairness }: Stage): Model {
  const model = compile(network, terms, limits, tau > 0 ? network.problem.scenarios : [], fairness !== undefined);
  if (!fairness) return model;
  const nodeAirline = model.nodes.request.map((request) => fairness.nodeAirline[request]);
  return { ...model, fairness: { ...fairness, nodeAirline } };
}

async function solveModel(
  model: Model,
  stage: Stage,
  { gap, seed }: Settings,
  watch: Watch,
  lastRound = Infinity,
): Promise<StageResult> {
  const { tau, warmStart, network } = stage;
  const [fallback, start] = [timingOf(model, stage.fallback), timingOf(model, loadShifts(network.problem, warmStart))];
  const task = {
    model,
    tau,
    gap,
    seed,
    lastRound,
    fallback,
    start,
    prices: loadPrices(network.problem, model, warmStart),
  };
  const { timing, objective, lowerBound, prices } = await optimise(task, watch);
  return { model, shifts: shiftsOf(model, timing), objective, lowerBound, gap: gapOf(objective, lowerBound), prices };
}

/**
 * Prices settle badly where one chain holds a great many requests. Such chains are first solved in pieces: apart,
 * for the prices, and then each within a range in which it keeps its links to the others, for the allocation.
 */
async function startFromPieces(pieces: Pieces, stage: Stage, settings: Settings, watch: Watch): Promise<WarmStart> {
  const { problem } = stage.network;
  const fallback = problem.requests.map(() => null);
  const solvePieces = async (terms: Terms[], warmStart: WarmStart | undefined): Promise<StageResult> => {
    const part = { ...stage, network: { ...stage.network, ties: pieces.ties }, terms, fallback, warmStart };
    return solveModel(modelOf(part), part, settings, watch.portion(0.3, "allocating long chains"), 0);
  };
  const apart = await solvePieces(pieces.apart(stage.terms), stage.warmStart);
  const startAt = ({ shifts }: StageResult): WarmStart => saveWarmStart(problem, shifts, apart.model, apart.prices);
  let fenced = apart;
  // Each pass moves the fences to midway between the last one's times.
  for (let pass = 0, before = Infinity; pass < FENCED_PASSES && !watch.isOver(); pass++) {
    fenced = await solvePieces(pieces.fenced(stage.terms, fenced.shifts), startAt(fenced));
    if (gapOf(before, fenced.objective) <= settings.gap / 4) break;
    before = fenced.objective;
  }
  return startAt(fenced);
}

export async function solveStage(stage: Stage, settings: Settings, watch: Watch): Promise<StageResult> {
  const model = modelOf(stage);
  const pieces = Pieces.of(model, stage.network.ties);
  if (!pieces || watch.isOver()) return solveModel(model, stage, settings, watch);
  const warmStart = await startFromPieces(pieces, stage, settings, watch);
  return solveModel(model, { ...stage, warmStart }, settings, watch);
}
