import type { Random } from "#libs/domain/index.ts";
import { allRejected, chainCost, copyChain, sameTiming } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { Agenda } from "./agenda.ts";
import { Enumeration } from "./enumeration.ts";
import { Market } from "./market.ts";
import { chainPrice, type Prices } from "./prices.ts";
import { Timetable } from "./timetable.ts";
import { ScenarioBalance } from "./weights.ts";

/** The most timings that one chain is spread over. */
const SLOTS = 8;
const TOLERANCE = 1e-7;
const UNPRICED = Infinity;

/**
 * The linear relaxation, in which a chain may be spread over several timings. Each visit shifts a share of one
 * chain from its dearest timing to its cheapest, and each sweep moves the prices: they tend to the LP's duals.
 */
export class Relaxation {
  readonly market: Market;
  /** For each chain, the timing that holds most of it. */
  readonly leading: Timing;
  readonly timings: Timing[];
  /** At `chain * SLOTS + slot`. */
  readonly shares: Float64Array;
  readonly costs: Float64Array;
  readonly table: Timetable;
  private readonly enumeration: Enumeration;
  private readonly agenda: Agenda;
  private readonly balance: ScenarioBalance;
  private readonly proposal: Timing;
  private readonly values = new Float64Array(SLOTS);
  readonly fixed: Uint8Array;

  constructor(
    private readonly model: Model,
    tau: number,
    prices: Prices,
    start: Timing,
    random: Random,
  ) {
    this.market = new Market(model, tau, prices, 0);
    this.leading = start.slice();
    this.timings = Array.from({ length: SLOTS }, () => start.slice());
    this.shares = new Float64Array(model.chains.count * SLOTS);
    this.costs = new Float64Array(model.chains.count * SLOTS);
    this.table = new Timetable(model);
    this.enumeration = new Enumeration(this.table);
    this.agenda = new Agenda(model, random);
    this.balance = new ScenarioBalance(this.market.weights);
    this.proposal = allRejected(model);
    this.fixed = new Uint8Array(model.chains.count);
    for (let chain = 0; chain < model.chains.count; chain++) {
      this.shares[chain * SLOTS] = 1;
      this.costs[chain * SLOTS] = chainCost(model, chain, start);
    }
    this.market.addAll(start);
  }

  sweep(): void {
    const { market, agenda } = this;
    market.repriceAll();
    for (const chain of agenda.next()) if (!this.fixed[chain]) agenda.record(chain, this.visit(chain));
    const conflicts = market.moveAnchors(1);
    this.balance.update(conflicts);
  }

  fix(chain: number): void {
    let best = 0;
    for (let slot = 0; slot < SLOTS; slot++)
      if (this.shares[chain * SLOTS + slot] > this.shares[chain * SLOTS + best]) best = slot;
    for (let slot = 0; slot < SLOTS; slot++) {
      const share = this.shares[chain * SLOTS + slot];
      if (slot === best || share === 0) continue;
      this.market.footprint.trace(chain, this.timings[slot], this.timings[best]);
      this.transfer(chain, slot, best, share);
    }
    this.fixed[chain] = 1;
  }

  private visit(chain: number): boolean {
    const { values, shares } = this;
    const base = chain * SLOTS;
    let cheapest = -1;
    let dearest = -1;
    let spare = 0;
    for (let slot = 0; slot < SLOTS; slot++) {
      if (shares[base + slot] < shares[base + spare]) spare = slot;
      if (shares[base + slot] === 0) continue;
      values[slot] = this.costs[base + slot] + chainPrice(this.model, chain, this.timings[slot], this.market.cellPrice);
      if (cheapest < 0 || values[slot] < values[cheapest]) cheapest = slot;
      if (dearest < 0 || values[slot] > values[dearest]) dearest = slot;
    }
    if (values[dearest] < TOLERANCE) return false;
    const proposed = this.propose(chain, this.timings[cheapest], values[cheapest]);
    if (proposed < values[cheapest] - TOLERANCE) {
      if (shares[base + spare] > 0) {
        // With no slot free, the smallest share joins the cheapest timing to make room.
        if (spare === cheapest) spare = dearest;
        this.market.footprint.trace(chain, this.timings[spare], this.timings[cheapest]);
        this.transfer(chain, spare, cheapest, shares[base + spare]);
        if (spare === dearest) dearest = cheapest;
      }
      cheapest = spare;
      copyChain(this.model, chain, this.proposal, this.timings[spare]);
      this.costs[base + spare] = chainCost(this.model, chain, this.proposal);
      values[spare] = proposed;
    }
    const saving = values[dearest] - values[cheapest];
    if (!(saving > TOLERANCE)) return false;
    this.market.footprint.trace(chain, this.timings[dearest], this.timings[cheapest]);
    this.transfer(chain, dearest, cheapest, this.bestShare(saving, shares[base + dearest]));
    return true;
  }

  private propose(chain: number, centre: Timing, value: number): number {
    const radius = this.agenda.radius(chain);
    if (radius === 0 || value === UNPRICED) this.table.lookEverywhere(chain, value);
    else this.table.lookNear(chain, centre, radius);
    this.table.fill(chain, this.market.cellPrice);
    return this.enumeration.cheapest(chain, this.proposal);
  }

  /** The share of the traced move at which rising prices have used up its saving, by the secant rule. */
  private bestShare(saving: number, available: number): number {
    if (saving === UNPRICED) return available;
    const fullRise = this.priceRise(available);
    if (fullRise <= saving) return available;
    const guess = (available * saving) / fullRise;
    const rise = this.priceRise(guess);
    if (rise >= saving) return (guess * saving) / rise;
    return guess + ((available - guess) * (saving - rise)) / (fullRise - rise);
  }

  private priceRise(share: number): number {
    const { market } = this;
    const { windows, changes, size } = market.footprint;
    let rise = 0;
    for (let place = 0; place < size; place++) {
      const window = windows[place];
      const price = market.priceAt(window, market.load[window] + share * changes[place]);
      rise += changes[place] * (price - market.price[window]);
    }
    market.work += size;
    return rise;
  }

  private transfer(chain: number, from: number, to: number, share: number): void {
    const { shares } = this;
    const base = chain * SLOTS;
    this.market.move(share);
    shares[base + from] -= share;
    shares[base + to] += share;
    let leader = 0;
    for (let slot = 1; slot < SLOTS; slot++) if (shares[base + slot] > shares[base + leader]) leader = slot;
    copyChain(this.model, chain, this.timings[leader], this.leading);
  }
}
