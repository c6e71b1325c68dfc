import type { Random } from "#libs/domain/index.ts";
import { chainCost } from "../model/costs.ts";
import { allRejected, copyChain } from "../model/timing.ts";
import type { Model, Timing } from "../model/types.ts";
import { AugmentedLagrangian } from "./augmented-lagrangian.ts";
import { ChainBranchAndBound } from "./chain-branch-and-bound.ts";
import { ChainSelection } from "./chain-selection.ts";
import { FairnessPenalty } from "./fairness-penalty.ts";
import { countCellLoads, MAX_COLUMNS, type FractionalSolution } from "./fractional-solution.ts";
import type { Multipliers } from "./multipliers.ts";
import { ScenarioWeightAscent } from "./scenario-weights.ts";

const TOLERANCE = 1e-7;
const PASSES_PER_REFRESH = 3;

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
  private readonly cellLoad: Float64Array;
  private readonly values = new Float64Array(MAX_COLUMNS);
  private passes = 0;

  /** The fractional solution is changed in place. */
  constructor(
    plain: Model,
    tau: number,
    multipliers: Multipliers,
    readonly fractional: FractionalSolution,
    random: Random,
  ) {
    const { fairness } = plain;
    this.fairnessPenalty = fairness && new FairnessPenalty(plain, fairness, multipliers.airlines, fractional);
    const model = (this.model = this.fairnessPenalty?.model ?? plain);
    this.lagrangian = new AugmentedLagrangian(model, tau, multipliers);
    this.branchAndBound = new ChainBranchAndBound(model);
    this.selection = new ChainSelection(model, random);
    this.weightAscent = new ScenarioWeightAscent(this.lagrangian.scenarioWeights);
    this.newColumn = allRejected(model);
    this.integralityPenalty = new Float64Array(model.chains.count);
    this.cellLoad = new Float64Array(model.grid.cellCount);
  }

  /** Later passes change them in place. */
  get multipliers(): Multipliers {
    const airlines = this.fairnessPenalty?.multiplier ?? new Float64Array(0);
    return { windows: this.lagrangian.multiplier, scenarios: this.lagrangian.scenarioWeights, airlines };
  }

  /** Visits the chains that are due, and then updates the multipliers. */
  pass(penalty: number, stepSize: number): void {
    const { lagrangian, selection } = this;
    lagrangian.penalty = penalty;
    if (this.passes++ % PASSES_PER_REFRESH === 0) {
      countCellLoads(this.model, this.fractional, this.cellLoad);
      lagrangian.refreshActiveSet(this.cellLoad);
    }
    lagrangian.repriceAll();
    const due = selection.next();
    for (let place = 0; place < due.length; place++) selection.record(due[place], this.visit(due[place]));
    this.weightAscent.update(lagrangian.updateMultipliers(stepSize));
    this.fairnessPenalty?.updateMultipliers(stepSize);
  }

  private visit(chain: number): boolean {
    const { values, model } = this;
    const { shares, costs, timings } = this.fractional;
    const base = chain * MAX_COLUMNS;
    this.fairnessPenalty?.repriceChain(chain);
    let cheapest = -1;
    let costliest = -1;
    let spare = 0;
    for (let column = 0; column < MAX_COLUMNS; column++) {
      if (shares[base + column] < shares[base + spare]) spare = column;
      if (shares[base + column] === 0) continue;
      const price = this.lagrangian.prices.ofChain(chain, timings[column]);
      values[column] = costs[base + column] + price - this.integralityPenalty[chain] * shares[base + column];
      if (cheapest < 0 || values[column] < values[cheapest]) cheapest = column;
      if (costliest < 0 || values[column] > values[costliest]) costliest = column;
    }
    const newValue =
      values[cheapest] > TOLERANCE ? this.priceColumn(chain, timings[cheapest], values[cheapest]) : Infinity;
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
    const saving = values[costliest] - values[cheapest];
    if (!(saving > TOLERANCE)) return false;
    this.transfer(chain, costliest, cheapest, saving);
    return true;
  }

  private priceColumn(chain: number, centre: Timing, value: number): number {
    const radius = this.selection.radius(chain);
    if (radius === 0) this.branchAndBound.subproblem.restrictByCost(chain, value);
    else this.branchAndBound.subproblem.restrictNear(chain, centre, radius);
    return this.branchAndBound.cheapest(chain, this.lagrangian.prices.cell, this.newColumn, value);
  }

  private transfer(chain: number, from: number, to: number, saving: number): void {
    const { shares, timings } = this.fractional;
    this.lagrangian.delta.compute(chain, timings[from], timings[to]);
    const share = this.lineSearch(saving, shares[chain * MAX_COLUMNS + from]);
    this.lagrangian.move(share);
    this.fairnessPenalty?.move(chain, timings[from], timings[to], share);
    shares[chain * MAX_COLUMNS + from] -= share;
    shares[chain * MAX_COLUMNS + to] += share;
  }

  /** The share of the move at which rising prices have used up its saving, by the secant rule. */
  private lineSearch(saving: number, available: number): number {
    const fullRise = this.lagrangian.priceRise(available);
    if (fullRise <= saving) return available;
    const guess = (available * saving) / fullRise;
    const rise = this.lagrangian.priceRise(guess);
    if (rise >= saving) return (guess * saving) / rise;
    return guess + ((available - guess) * (saving - rise)) / (fullRise - rise);
  }
}
