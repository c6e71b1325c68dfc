import type { Random } from "#libs/domain/index.ts";
import { allRejected, chainCost, copyChain, sameTiming, totalCost } from "../model/costs.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import { Agenda } from "./agenda.ts";
import { Enumeration } from "./enumeration.ts";
import { Market } from "./market.ts";
import { chainPrice, type Prices } from "./prices.ts";
import { Timetable } from "./timetable.ts";
import { ScenarioBalance } from "./weights.ts";

const { abs, max, min } = Math;
const TOLERANCE = 1e-7;

/** Whole chains take turns to move to their cheapest timing, while prices rise where windows stay over-full. */
export class Negotiation {
  readonly market: Market;
  readonly timing: Timing;
  readonly table: Timetable;
  readonly balance: ScenarioBalance;
  readonly agenda: Agenda;
  private readonly enumeration: Enumeration;
  private readonly proposal: Timing;
  moves = 0;

  constructor(
    private readonly model: Model,
    tau: number,
    prices: Prices,
    start: Timing,
    random: Random,
  ) {
    this.market = new Market(model, tau, prices, 0.5);
    this.timing = start.slice();
    this.table = new Timetable(model);
    this.enumeration = new Enumeration(this.table);
    this.agenda = new Agenda(model, random);
    this.balance = new ScenarioBalance(this.market.weights);
    this.proposal = allRejected(model);
    this.market.addAll(start);
  }

  sweep(): void {
    this.market.repriceAll();
    for (const chain of this.agenda.next()) this.agenda.record(chain, this.visit(chain));
  }

  private visit(chain: number): boolean {
    const { model, market, table, timing, proposal } = this;
    const cost = chainCost(model, chain, timing);
    const ceiling = cost + chainPrice(model, chain, timing, market.cellPrice);
    if (ceiling < TOLERANCE) return false;
    const radius = this.agenda.radius(chain);
    if (radius === 0) table.lookEverywhere(chain, ceiling);
    else table.lookNear(chain, timing, radius);
    table.fill(chain, market.cellPrice);
    for (let node = model.chains.firstNode[chain]; node < model.chains.firstNode[chain + 1]; node++) {
      if (timing[node] !== REJECTED) this.discountOwnWindows(node);
    }
    this.enumeration.cheapest(chain, proposal);
    if (sameTiming(model, chain, timing, proposal)) return false;
    market.footprint.trace(chain, timing, proposal);
    if (!(chainCost(model, chain, proposal) + this.priceOfMove() < cost - TOLERANCE)) return false;
    market.move(1);
    copyChain(model, chain, proposal, timing);
    this.moves++;
    return true;
  }

  /** Cell prices are for one more movement. A window that already holds the node charges for one fewer. */
  private discountOwnWindows(node: number): void {
    const { market, table } = this;
    const { horizon, nodeLane, firstFamily, laneFamilies, familyLength } = this.model.grid;
    const { firstOperation, operationStep, windowFrom } = this.model.grid;
    const { startStep } = this.model.windows;
    const { costs } = table;
    const row = table.row[node];
    const shift = this.timing[node];
    for (let entry = firstFamily[nodeLane[node]]; entry < firstFamily[nodeLane[node] + 1]; entry++) {
      const base = laneFamilies[entry] * (horizon + 1);
      const back = familyLength[laneFamilies[entry]] - 1;
      for (let operation = firstOperation[node]; operation < firstOperation[node + 1]; operation++) {
        const step = operationStep[operation];
        const end = windowFrom[base + step + shift + 1];
        for (let window = windowFrom[base + max(0, step + shift - back)]; window < end; window++) {
          if (market.price[window] === 0) continue;
          const discount = market.price[window] - market.priceAt(window, market.load[window] - 0.5);
          const first = startStep[window] - step;
          const last = min(table.to[node], first + back);
          for (let within = max(table.from[node], first); within <= last; within++) costs[row + within] -= discount;
        }
      }
      market.work += 2 * (firstOperation[node + 1] - firstOperation[node]);
    }
  }

  /** The exact change in the windows' smoothed costs under the traced move. */
  private priceOfMove(): number {
    const { market } = this;
    const { windows, changes, size } = market.footprint;
    let price = 0;
    for (let place = 0; place < size; place++) {
      const window = windows[place];
      const load = market.load[window];
      for (let added = 0; added < changes[place]; added++) price += market.priceAt(window, load + added + 0.5);
      for (let removed = 0; removed > changes[place]; removed--) price -= market.priceAt(window, load + removed - 0.5);
    }
    market.work += size;
    return price;
  }
}
