import type { InterruptCallbackEvent } from "highs";
import type { Timing } from "../model/types.ts";
import type { Watch } from "../time-budget.ts";
import { highsRuntime } from "./highs.ts";
import type { Programme } from "./restricted-mip.ts";

/** HiGHS works to tolerances, so this share is taken off any bound that it has not closed. */
const BOUND_MARGIN = 1e-7;
/** Most of HiGHS's work can be at its first node, so its simplex iterations are limited too. */
const ITERATIONS_PER_NODE = 60;
/** These searches within the search heed no limit on work, and a dive finds allocations sooner. */
const NO_INNER_SEARCHES = {
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

interface Effort {
  /** 0 solves only the linear relaxation. A limit on nodes, unlike one on time, gives the same answer every time. */
  readonly nodes: number;
  readonly gap: number;
  /** Divides every objective; 0 if nothing does. */
  readonly unit: number;
}

interface Answer {
  /** For the programme alone: Infinity if it has no solution, and 0 if nothing was proven. */
  readonly bound: number;
  readonly timing: Timing | null;
}

export async function runProgramme(
  programme: Programme,
  start: Timing | null,
  { nodes, gap, unit }: Effort,
  watch: Watch,
): Promise<Answer> {
  const highs = await highsRuntime();
  if (watch.isOver()) return { bound: 0, timing: null };
  const { callbackType, modelStatus, solutionStatus } = highs.constants;
  const isInteger = nodes > 0 && programme.hasChoices;
  return highs.withModel(programme.matrix.toModel(isInteger), (model): Answer => {
    model.options.set({ output_flag: false, mip_rel_gap: gap, mip_abs_gap: unit * 0.9, mip_max_nodes: nodes });
    model.options.set(NO_INNER_SEARCHES);
    if (watch.secondsLeft < Infinity) model.options.set("time_limit", watch.secondsLeft);
    if (isInteger && start) model.setSolution(programme.valuesOf(start));
    const poll = (event: InterruptCallbackEvent): undefined => {
      const isSpent = isInteger && Number(event.data.mip_total_lp_iterations ?? 0) > ITERATIONS_PER_NODE * nodes;
      if (isSpent || watch.isOver()) event.interrupt();
    };
    const status = model.run({ [callbackType.mipInterrupt]: poll, [callbackType.simplexInterrupt]: poll }).modelStatus;
    if (status === modelStatus.infeasible) return { bound: start ? 0 : Infinity, timing: null };

    const isOptimal = status === modelStatus.optimal;
    const relaxed = isOptimal ? model.getObjectiveValue() : 0;
    const proven = isInteger ? Math.max(0, Number(model.info.get("mip_dual_bound"))) : relaxed;
    const isClosed = isOptimal && unit === 0 && (isInteger || !programme.hasChoices);
    const hasSolution = nodes > 0 && model.info.get("primal_solution_status") === solutionStatus.feasible;
    return {
      bound: isClosed ? proven : proven * (1 - BOUND_MARGIN),
      timing: hasSolution ? programme.timingOf(model.getSolution().colValue) : null,
    };
  });
}
