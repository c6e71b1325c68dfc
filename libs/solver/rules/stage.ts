import type { Shifts } from "#libs/domain/index.ts";
import type { Prices } from "../market/prices.ts";
import { compile } from "../model/compile.ts";
import type { Network } from "../model/network.ts";
import type { Fairness, Model, Terms } from "../model/types.ts";
import type { FamilyLimits } from "../model/windows.ts";
import { optimise } from "../search/optimise.ts";
import type { Settings } from "../settings.ts";
import type { WarmStart } from "../types.ts";
import { loadPrices, loadShifts, shiftsOf, timingOf } from "../warm-start.ts";
import { gapOf, type Watch } from "../watch.ts";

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

export async function solveStage(stage: Stage, { gap, seed }: Settings, watch: Watch): Promise<StageResult> {
  const { tau, warmStart, network } = stage;
  const model = modelOf(stage);
  const [fallback, start] = [timingOf(model, stage.fallback), timingOf(model, loadShifts(network.problem, warmStart))];
  const task = { model, tau, gap, seed, fallback, start, prices: loadPrices(network.problem, model, warmStart) };
  const { timing, objective, lowerBound, prices } = await optimise(task, watch);
  return { model, shifts: shiftsOf(model, timing), objective, lowerBound, gap: gapOf(objective, lowerBound), prices };
}
