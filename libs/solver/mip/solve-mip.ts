import type { HighsCallbackMap, InterruptCallbackEvent } from "highs";
import type { Timing } from "../model/types.ts";
import type { TimeBudget } from "../time-budget.ts";
import { highsRuntime, SOUND_PRESOLVE } from "./highs.ts";
import type { RestrictedMip } from "./restricted-mip.ts";

/** HiGHS works to tolerances, so this share is taken off any bound that it has not closed. */
const BOUND_MARGIN = 1e-7;
/** Most of HiGHS's work can be at its first node, so its simplex iterations are limited too. */
export const ITERATIONS_PER_NODE = 60;
/** Sub-MIP heuristics heed no limit on work, and a dive finds allocations sooner. */
const NO_SUB_MIPS = {
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};
/** HiGHS's options for each use. */
const TUNINGS = {
  proof: { ...NO_SUB_MIPS, ...SOUND_PRESOLVE },
  /** A proof from a nearly integral relaxation takes too few nodes to repay strong branching or a restart. */
  shortProof: {
    ...NO_SUB_MIPS,
    ...SOUND_PRESOLVE,
    mip_heuristic_run_feasibility_jump: false,
    mip_pscost_minreliable: 0,
    mip_allow_restart: false,
  },
  /** For a small MIP that should find an allocation and need prove nothing: sub-MIPs, few cuts, and no strong branching. */
  heuristic: {
    mip_heuristic_run_root_reduced_cost: false,
    mip_pscost_minreliable: 0,
    mip_pool_soft_limit: 100,
    mip_allow_cut_separation_at_nodes: false,
  },
};

export interface MipLimits {
  /** 0 solves only the linear relaxation. A limit on nodes, unlike one on time, gives the same answer every time. */
  readonly maxNodes: number;
  readonly gap: number;
  /** Divides every objective; 0 if nothing does. */
  readonly unit: number;
  readonly tuning?: keyof typeof TUNINGS;
  /** Sees each better solution. False ends the solve, for a caller that has found a row missing. */
  readonly accepts?: (timing: Timing, objective: number) => boolean;
}

interface MipResult {
  /** For the restricted MIP alone: Infinity if it has no solution, and 0 if nothing was proven. */
  readonly bound: number;
  readonly timing: Timing | null;
  readonly iterations: number;
}

export async function solveMip(
  mip: Pick<RestrictedMip, "matrix" | "hasColumns" | "valuesOf" | "timingOf">,
  start: Timing | null,
  { maxNodes, gap, unit, tuning = "proof", accepts }: MipLimits,
  budget: TimeBudget,
): Promise<MipResult> {
  const highs = await highsRuntime();
  if (budget.isExpired()) return { bound: 0, timing: null, iterations: 0 };
  const { callbackType, modelStatus, solutionStatus } = highs.constants;
  const isInteger = maxNodes > 0 && mip.hasColumns;
  return highs.withModel(mip.matrix.toModel(isInteger), (model): MipResult => {
    model.options.set({ output_flag: false, mip_rel_gap: gap, mip_abs_gap: unit * 0.9, mip_max_nodes: maxNodes });
    model.options.set(TUNINGS[tuning]);
    let isRefused = false;
    const poll = (event: InterruptCallbackEvent): undefined => {
      const isSpent = isInteger && Number(event.data.mip_total_lp_iterations ?? 0) > ITERATIONS_PER_NODE * maxNodes;
      if (isSpent || isRefused || budget.isExpired()) event.interrupt();
    };
    const callbacks: HighsCallbackMap = {
      [callbackType.mipInterrupt]: poll,
      [callbackType.simplexInterrupt]: poll,
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (!accepts || !data.mip_solution) return;
        if (!accepts(mip.timingOf(data.mip_solution), data.objective_function_value ?? 0)) isRefused = true;
      },
    };
    /** Null where HiGHS fails, as it does on a solution that a faulty presolve has spoilt. */
    const run = (): number | null => {
      if (budget.secondsLeft < Infinity) model.options.set("time_limit", budget.secondsLeft);
      if (isInteger && start) model.setSolution(mip.valuesOf(start));
      try {
        return model.run(callbacks).modelStatus;
      } catch (error) {
        if (error instanceof highs.errors.HighsError && error.operation === "run") return null;
        throw error;
      }
    };
    let status = run();
    // Presolve has called feasible MIPs infeasible. Given a start, HiGHS then calls that optimal, before its first node.
    const isPresolved = isInteger && status === modelStatus.optimal && Number(model.info.get("mip_node_count")) === 0;
    if (status === null || status === modelStatus.infeasible || isPresolved) {
      model.clearSolver();
      model.options.set("presolve", "off");
      status = run();
    }
    if (status === null) return { bound: 0, timing: null, iterations: 0 };
    const iterations = Math.max(0, Number(model.info.get("simplex_iteration_count")));
    if (status === modelStatus.infeasible) return { bound: start ? 0 : Infinity, timing: null, iterations };

    const isOptimal = status === modelStatus.optimal;
    const relaxed = isOptimal ? model.getObjectiveValue() : 0;
    const proven = isInteger ? Math.max(0, Number(model.info.get("mip_dual_bound"))) : relaxed;
    const isClosed = isOptimal && unit === 0 && (isInteger || !mip.hasColumns);
    const hasSolution = maxNodes > 0 && model.info.get("primal_solution_status") === solutionStatus.feasible;
    return {
      bound: isClosed ? proven : proven * (1 - BOUND_MARGIN),
      timing: hasSolution ? mip.timingOf(model.getSolution().colValue) : null,
      iterations,
    };
  });
}
