import type { Incumbent } from "../heuristics/incumbent.ts";
import { initialTiming } from "../heuristics/initial-timing.ts";
import { loadsOf, overloadAt } from "../model/loads.ts";
import { runwayWindowCount } from "../model/traits.ts";
import type { Model, Timing } from "../model/types.ts";
import { asFractional } from "../relaxation/fractional-solution.ts";
import type { LagrangianBound } from "../relaxation/lagrangian-bound.ts";
import { initialMultipliers } from "../relaxation/multipliers.ts";
import { CuttingPlanes } from "./cutting-planes.ts";
import { LazyMip } from "./lazy-mip.ts";
import { isLinear, linearise } from "./linearised.ts";
import { RowPool } from "./row-pool.ts";
import { worstWindows } from "./rows.ts";

/** Short of a proof, a dive on fewer requests ends before HiGHS has warmed up. */
const MIN_NODES = 1000;
/** The master ends with up to ten rows for each time of day that is overloaded at first, and slows down as they grow. */
const MAX_OVERLOADED_TIMES = 150;
/** With more of the overload beyond the runway, the linear relaxation is too far from any allocation. */
const MAX_SHARE_BEYOND_RUNWAY = 0.2;
/** Simplex iterations, after which the other searches take over. */
const MASTER_ITERATIONS = 60_000;
const CORE_LIMITS = { maxIterations: 100_000, maxColumns: 6000 };
/** The first core problem reaches this share above the bound, and each later one so many times as far. */
const FIRST_SLACK_SHARE = 0.0005;
const SLACK_GROWTH = 4;

/** Whether few rows will decide the model, and those mostly count movements. */
function suitsSimplex(model: Model, requested: Timing): boolean {
  const load = loadsOf(model, requested);
  const overloaded = worstWindows(model, (window) => load[window] - model.windows.limit[window]);
  const runwayCount = runwayWindowCount(model);
  let [beyond, all] = [0, 0];
  for (const window of overloaded) {
    const overload = overloadAt(model, window, load[window]);
    all += overload;
    if (window >= runwayCount) beyond += overload;
  }
  return all > 0 && overloaded.length <= MAX_OVERLOADED_TIMES && beyond <= MAX_SHARE_BEYOND_RUNWAY * all;
}

/** Column generation with lazy rows and no cuts, so that the duals are the windows' multipliers. False if cut short. */
async function solveMaster(incumbent: Incumbent, planes: CuttingPlanes, pool: RowPool): Promise<boolean> {
  for (let left = MASTER_ITERATIONS; left > 0 && !incumbent.isDone() && !pool.isFull;) {
    const round = await planes.solveRound(incumbent, ({ load }, active) =>
      pool.brokenWindows(load, active).map((window) => pool.rowOf(window)),
    );
    if (!round || round.isOptimal) return round !== null;
    left -= round.iterations;
  }
  return false;
}

/** Core problems of growing slack. A narrow one finds an allocation, which then limits how wide the last must be. */
async function solveCores(incumbent: Incumbent, core: LazyMip, dual: LagrangianBound): Promise<void> {
  const firstSlack = Math.max(FIRST_SLACK_SHARE * incumbent.best.lowerBound, 2 * incumbent.unit) || Infinity;
  for (let slack = firstSlack; !incumbent.isDone(); slack *= SLACK_GROWTH) {
    const { lowerBound, objective } = incumbent.best;
    const maxObjective = lowerBound + slack;
    const outcome = await core.solveCore(incumbent, dual, { ...CORE_LIMITS, maxObjective, tuning: "shortProof" });
    if (outcome !== "solved" || maxObjective >= objective) return;
  }
}

/**
 * Where a few hundred rows of unit weights decide a linear model, the optimum of its linear relaxation is an allocation,
 * or lies just under one. So it is found exactly, and core problems close what gap is left.
 * False on any other model, and where the gap is still open at the limits on work.
 */
export async function searchBySimplex(incumbent: Incumbent): Promise<boolean> {
  const { instance } = incumbent;
  const { model, gap } = instance;
  if (!isLinear(instance) || (gap > 0 && model.nodes.count < MIN_NODES) || incumbent.isDone()) return false;
  const requested = initialTiming(model, new Int32Array(model.nodes.count), incumbent.best.timing);
  if (!suitsSimplex(model, requested)) return false;

  const unpriced = initialMultipliers(model);
  const [linearised, pool] = [linearise(instance, unpriced), new RowPool(model)];
  const planes = new CuttingPlanes(linearised, pool, asFractional(model, requested));
  const isSolved = await solveMaster(incumbent, planes, pool);
  const multipliers = { ...unpriced, windows: pool.windowPrices(planes.centre.duals) };
  incumbent.merge({ ...incumbent.best, multipliers, lagrangianBound: planes.centre.bound });
  if (isSolved && planes.dual) {
    incumbent.submit(planes.rounded(), "repair");
    await solveCores(incumbent, new LazyMip(linearised, pool, pool.windowRows), planes.dual);
  }
  // The other searches may be left too little time to find any allocation.
  if (!incumbent.isGapReached && incumbent.budget.isExpired()) incumbent.submit(planes.rounded(), "quick");
  return incumbent.isGapReached;
}
