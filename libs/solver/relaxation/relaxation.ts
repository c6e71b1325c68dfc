import type { Random } from "#libs/domain/index.ts";
import { chainCost } from "../model/costs.ts";
import { allRejected, copyChain } from "../model/timing.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import { AugmentedLagrangian } from "./augmented-lagrangian.ts";
import { ChainBranchAndBound } from "./chain-branch-and-bound.ts";
import { ChainSelection, WHOLE_RANGE } from "./chain-selection.ts";
import { FairnessPenalty } from "./fairness-penalty.ts";
import { largestColumn, MAX_COLUMNS, type FractionalSolution } from "./fractional-solution.ts";
import type { Multipliers } from "./multipliers.ts";
import { ScenarioWeightAscent } from "./scenario-weights.ts";
import { meanDateCount } from "./series-dates.ts";
import { allWindows, type WindowPool } from "./window-pool.ts";

const TOLERANCE = 1e-7;
const MIN_PASSES_PER_REFRESH = 3;
/** At first loads and scenario weights change fast, so they are brought up to date more often. */
const PASSES_PER_LONGER_REFRESH = 10;
const EARLY_PASSES = 30;

/** A fractional solution near the optimum of the linear relaxation, with its multipliers. */
export interface RelaxedSolution {
  readonly fractional: FractionalSolution;
  readonly multipliers: Multipliers;
}

/**
 * Solves the linear relaxation, whose columns are the chains' timings, by the method of multipliers. A visit to a
 * chain is a pairwise Frank-Wolfe step: it prices a new column, and moves a share from the costliest to the cheapest.
 * A pass of visits ends with a dual update, and the multipliers tend to the LP's duals.
 */
export class Relaxation {
  readonly lagrangian: AugmentedLagrangian;
  readonly selection: ChainSelection;
  private readonly weightAscent: ScenarioWeightAscent;
  /** For each chain, the weight of a concave term: a column costs this much less for each unit of its share. */
  readonly integralityPenalty: Float64Array;
  readonly fairnessPenalty: FairnessPenalty | null;
  private readonly model: Model;
  private readonly branchAndBound: ChainBranchAndBound;
  private readonly newColumn: Timing;
  private readonly values = new Float64Array(MAX_COLUMNS);
  /** By chain, the column that a visit looks around. */
  private readonly lastCheapest: Uint8Array;
  private readonly passesPerRefresh: number;
  private passes = 0;
  private refreshAt = 0;

  /** The fractional solution is changed in place. */
  constructor(
    plain: Model,
    tau: number,
    multipliers: Multipliers,
    readonly fractional: FractionalSolution,
    random: Random,
    pool: WindowPool = allWindows(plain),
  ) {
    const { fairness } = plain;
    this.fairnessPenalty = fairness && new FairnessPenalty(plain, fairness, multipliers.airlines, fractional);
    const model = (this.model = this.fairnessPenalty?.model ?? plain);
    this.branchAndBound = new ChainBranchAndBound(model);
    this.lagrangian = new AugmentedLagrangian(model, tau, multipliers, pool, this.branchAndBound.subproblem);
    this.selection = new ChainSelection(model, random);
    this.weightAscent = new ScenarioWeightAscent(this.lagrangian.scenarioWeights);
    this.lastCheapest = new Uint8Array(model.chains.count).map((_, chain) => largestColumn(fractional, chain));
    this.passesPerRefresh = Math.max(MIN_PASSES_PER_REFRESH, Math.round(Math.sqrt(meanDateCount(model))));
    this.newColumn = allRejected(model);
    this.integralityPenalty = new Float64Array(model.chains.count);
  }

  /** Visits the chains that are due, and then updates the multipliers. */
  pass(penalty: number, stepSize: number): void {
    const { lagrangian, selection } = this;
    const hasWeights = lagrangian.scenarioWeights.length > 1;
    const weighsEachPass =
      hasWeights && (this.passes < EARLY_PASSES || this.passesPerRefresh === MIN_PASSES_PER_REFRESH);
    lagrangian.penalty = penalty;
    if (this.passes++ === this.refreshAt) {
      lagrangian.refresh(this.fractional, hasWeights);
      this.refreshAt += Math.min(this.passesPerRefresh, 2 + Math.floor(this.passes / PASSES_PER_LONGER_REFRESH));
    } else if (weighsEachPass) lagrangian.applyWeights();
    lagrangian.repriceAll();
    const due = selection.next();
    for (let place = 0; place < due.length; place++) selection.record(due[place], this.visit(due[place]));
    lagrangian.updateMultipliers(stepSize);
    if (weighsEachPass || (hasWeights && this.passes === this.refreshAt))
      this.weightAscent.update(lagrangian.conflicts());
    this.fairnessPenalty?.updateMultipliers(stepSize);
  }

  private visit(chain: number): boolean {
    const { values, model } = this;
    const { shares, costs, timings } = this.fractional;
    const base = chain * MAX_COLUMNS;
    this.fairnessPenalty?.repriceChain(chain);
    const { prices } = this.lagrangian;
    const { subproblem } = this.branchAndBound;
    const radius = this.selection.radius(chain);
    subproblem.restrictNear(chain, timings[this.lastCheapest[chain]], radius === WHOLE_RANGE ? 0 : radius);
    prices.quote(subproblem, chain);
    let cheapest = -1;
    let costliest = -1;
    let spare = 0;
    for (let column = 0; column < MAX_COLUMNS; column++) {
      if (shares[base + column] < shares[base + spare]) spare = column;
      if (shares[base + column] === 0) continue;
      const price = prices.ofChain(subproblem, chain, timings[column]);
      values[column] = costs[base + column] + price - this.integralityPenalty[chain] * shares[base + column];
      if (cheapest < 0 || values[column] < values[cheapest]) cheapest = column;
      if (costliest < 0 || values[column] > values[costliest]) costliest = column;
    }
    const looksFar = this.selection.looksFar(chain, radius, values[cheapest]);
    const newValue = values[cheapest] > TOLERANCE ? this.priceColumn(chain, looksFar, values[cheapest]) : Infinity;
    if (newValue < values[cheapest] - TOLERANCE) {
      if (shares[base + spare] > 0) {
        // With no column free, the smallest share joins the cheapest to make room.
        if (spare === cheapest) spare = (spare + 1) % MAX_COLUMNS;
        this.transfer(chain, spare, cheapest, Infinity);
        if (spare === costliest) costliest = cheapest;
      }
      cheapest = spare;
      copyChain(model, chain, this.newColumn, timings[spare]);
      costs[base + spare] = chainCost(model, chain, this.newColumn);
      values[spare] = newValue;
    }
    if (timings[cheapest][model.chains.firstNode[chain]] !== REJECTED) this.lastCheapest[chain] = cheapest;
    const saving = values[costliest] - values[cheapest];
    if (!(saving > TOLERANCE)) return false;
    this.transfer(chain, costliest, cheapest, saving);
    return true;
  }

  private priceColumn(chain: number, looksFar: boolean, cutoff: number): number {
    const { prices } = this.lagrangian;
    const { subproblem } = this.branchAndBound;
    if (looksFar) {
      subproblem.restrictByCost(chain, cutoff);
      prices.quote(subproblem, chain);
    }
    return this.branchAndBound.cheapest(chain, prices, this.newColumn, cutoff);
  }

  /** Moves the share at which rising prices would have used up the saving, if they rose as fast as they can. */
  private transfer(chain: number, from: number, to: number, saving: number): void {
    const { shares, timings } = this.fractional;
    const available = shares[chain * MAX_COLUMNS + from];
    this.lagrangian.delta.compute(chain, timings[from], timings[to]);
    const share = Math.min(available, saving / this.lagrangian.curvature(available));
    this.lagrangian.move(share);
    this.fairnessPenalty?.move(chain, timings[from], timings[to], share);
    shares[chain * MAX_COLUMNS + from] -= share;
    shares[chain * MAX_COLUMNS + to] += share;
  }
}
