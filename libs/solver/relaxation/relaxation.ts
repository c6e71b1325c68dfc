import type { Random } from "#libs/domain/index.ts";
import { allRejected, chainCost, copyChain } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { Agenda } from "./chain-selection.ts";
import { Enumeration } from "./chain-branch-and-bound.ts";
import { Market } from "./augmented-lagrangian.ts";
import { countCells, SLOTS, type Mixture } from "./fractional-solution.ts";
import { chainPrice, type Prices } from "./multipliers.ts";
import { Surcharges } from "./fairness-penalty.ts";
import { Timetable } from "./chain-subproblem.ts";
import { ScenarioBalance } from "./scenario-weights.ts";

const TOLERANCE = 1e-7;
const SWEEPS_PER_REVIEW = 3;

/**
 * The linear relaxation, in which a chain may be spread over several timings. Each visit shifts a share of one
 * chain from its dearest timing to its cheapest, and each sweep moves the prices: they tend to the LP's duals.
 */
export class Relaxation {
  readonly market: Market;
  readonly agenda: Agenda;
  private readonly balance: ScenarioBalance;
  /** For each chain, a discount on a timing in proportion to its share, which draws the chain into one timing. */
  readonly loyalty: Float64Array;
  readonly surcharges: Surcharges | null;
  private readonly model: Model;
  private readonly table: Timetable;
  private readonly enumeration: Enumeration;
  private readonly proposal: Timing;
  private readonly cellLoad: Float64Array;
  private readonly values = new Float64Array(SLOTS);
  private sweeps = 0;

  /** The mixture is changed in place. */
  constructor(
    plain: Model,
    tau: number,
    prices: Prices,
    readonly mixture: Mixture,
    random: Random,
  ) {
    this.surcharges = plain.fairness && new Surcharges(plain, plain.fairness, prices.airlines, mixture);
    const model = (this.model = this.surcharges?.model ?? plain);
    this.market = new Market(model, tau, prices);
    this.table = new Timetable(model);
    this.enumeration = new Enumeration(this.table);
    this.agenda = new Agenda(model, random);
    this.balance = new ScenarioBalance(this.market.weights);
    this.proposal = allRejected(model);
    this.loyalty = new Float64Array(model.chains.count);
    this.cellLoad = new Float64Array(model.grid.cellCount);
  }

  /** The anchors, which later sweeps change in place. */
  get prices(): Prices {
    const airlines = this.surcharges?.anchor ?? new Float64Array(0);
    return { windows: this.market.anchor, scenarios: this.market.weights, airlines };
  }

  /** Visits the chains that are due, and then moves the anchors a `priceStep` of the way to their prices. */
  sweep(stiffness: number, priceStep: number): void {
    const { market, agenda } = this;
    market.stiffness = stiffness;
    if (this.sweeps++ % SWEEPS_PER_REVIEW === 0) {
      countCells(this.model, this.mixture, this.cellLoad);
      market.review(this.cellLoad);
    }
    market.repriceAll();
    const due = agenda.next();
    for (let place = 0; place < due.length; place++) agenda.record(due[place], this.visit(due[place]));
    this.balance.update(market.moveAnchors(priceStep));
    this.surcharges?.moveAnchors(priceStep);
  }

  private visit(chain: number): boolean {
    const { values, model } = this;
    const { shares, costs, timings } = this.mixture;
    const base = chain * SLOTS;
    this.surcharges?.charge(chain);
    let cheapest = -1;
    let dearest = -1;
    let spare = 0;
    for (let slot = 0; slot < SLOTS; slot++) {
      if (shares[base + slot] < shares[base + spare]) spare = slot;
      if (shares[base + slot] === 0) continue;
      const price = chainPrice(model, chain, timings[slot], this.market.cellPrice);
      values[slot] = costs[base + slot] + price - this.loyalty[chain] * shares[base + slot];
      if (cheapest < 0 || values[slot] < values[cheapest]) cheapest = slot;
      if (dearest < 0 || values[slot] > values[dearest]) dearest = slot;
    }
    const proposed = values[cheapest] > TOLERANCE ? this.propose(chain, timings[cheapest], values[cheapest]) : Infinity;
    if (proposed < values[cheapest] - TOLERANCE) {
      if (shares[base + spare] > 0) {
        // With no slot free, the smallest share joins the cheapest timing to make room.
        if (spare === cheapest) spare = (spare + 1) % SLOTS;
        this.transfer(chain, spare, cheapest, Infinity);
        if (spare === dearest) dearest = cheapest;
      }
      cheapest = spare;
      copyChain(model, chain, this.proposal, timings[spare]);
      costs[base + spare] = chainCost(model, chain, this.proposal);
      values[spare] = proposed;
    }
    const saving = values[dearest] - values[cheapest];
    if (!(saving > TOLERANCE)) return false;
    this.transfer(chain, dearest, cheapest, saving);
    return true;
  }

  private propose(chain: number, centre: Timing, value: number): number {
    const radius = this.agenda.radius(chain);
    if (radius === 0) this.table.lookEverywhere(chain, value);
    else this.table.lookNear(chain, centre, radius);
    this.table.fill(chain, this.market.cellPrice);
    return this.enumeration.cheapest(chain, this.proposal, value);
  }

  private transfer(chain: number, from: number, to: number, saving: number): void {
    const { shares, timings } = this.mixture;
    this.market.footprint.trace(chain, timings[from], timings[to]);
    const share = this.bestShare(saving, shares[chain * SLOTS + from]);
    this.market.move(share);
    this.surcharges?.move(chain, timings[from], timings[to], share);
    shares[chain * SLOTS + from] -= share;
    shares[chain * SLOTS + to] += share;
  }

  /** The share of the traced move at which rising prices have used up its saving, by the secant rule. */
  private bestShare(saving: number, available: number): number {
    const fullRise = this.market.priceRise(available);
    if (fullRise <= saving) return available;
    const guess = (available * saving) / fullRise;
    const rise = this.market.priceRise(guess);
    if (rise >= saving) return (guess * saving) / rise;
    return guess + ((available - guess) * (saving - rise)) / (fullRise - rise);
  }
}
