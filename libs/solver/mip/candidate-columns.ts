import { cellPrices, type Prices } from "../relaxation/multipliers.ts";
import { surcharged } from "../relaxation/fairness-penalty.ts";
import { Timetable } from "../relaxation/chain-subproblem.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";

const { abs, max, min } = Math;
const TOLERANCE = 1e-6;

/** What one chain may choose from in a restricted programme. */
export interface Menu {
  readonly chain: number;
  /** For each node of the chain, its shifts in rising order. All are empty if the chain can only be rejected. */
  readonly shifts: number[][];
  readonly mayReject: boolean;
}

/** Lists the shifts that are cheap at given prices. */
export class MenuWriter {
  private readonly table: Timetable;
  private readonly cellPrice: Float64Array;
  /** Laid out like the table's costs: the least priced cost of the whole chain with a node at a shift. */
  private readonly through: Float64Array;

  constructor(
    private readonly model: Model,
    prices: Prices,
  ) {
    this.table = new Timetable(surcharged(model, prices.airlines));
    this.cellPrice = cellPrices(model, prices.windows);
    this.through = new Float64Array(this.table.costs.length);
  }

  /** Holds every timing whose priced cost is at most `ceiling`, and the chain's timing in `kept`. */
  under(chain: number, ceiling: number, kept: Timing): Menu {
    const { table } = this;
    const { firstNode, rejectionCost, isOpen } = this.model.chains;
    const limit = ceiling + TOLERANCE;
    if (isOpen[chain]) {
      table.lookEverywhere(chain, limit);
      table.fill(chain, this.cellPrice);
      table.solve(chain);
    }
    const shifts: number[][] = [];
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      const cheap = isOpen[chain] ? this.passDown(node, limit) : [];
      if (kept[node] !== REJECTED && !cheap.includes(kept[node])) cheap.push(kept[node]);
      shifts.push(cheap.sort((a, b) => a - b));
    }
    if (shifts.some((list) => list.length === 0)) shifts.fill([]);
    const mayReject = kept[firstNode[chain]] === REJECTED || rejectionCost[chain] <= limit;
    return { chain, shifts, mayReject: mayReject && rejectionCost[chain] < Infinity };
  }

  private passDown(node: number, limit: number): number[] {
    const { through } = this;
    const { costs, from, to, row } = this.table;
    const { parent: parents, tieLeast, tieMost, tieCost } = this.model.nodes;
    const parent = parents[node];
    const own = row[node];
    for (let shift = from[node]; shift <= to[node]; shift++) {
      through[own + shift] = parent < 0 ? costs[own + shift] : Infinity;
    }
    for (let above = from[parent]; parent >= 0 && above <= to[parent]; above++) {
      const whole = through[row[parent] + above];
      if (!(whole <= limit) || whole === Infinity) continue;
      const [first, last] = [max(from[node], above + tieLeast[node]), min(to[node], above + tieMost[node])];
      let least = Infinity;
      for (let shift = first; shift <= last; shift++) {
        least = min(least, costs[own + shift] + tieCost[node] * abs(shift - above));
      }
      for (let shift = first; shift <= last; shift++) {
        const cost = whole - least + costs[own + shift] + tieCost[node] * abs(shift - above);
        if (cost < through[own + shift]) through[own + shift] = cost;
      }
    }
    const cheap: number[] = [];
    for (let shift = from[node]; shift <= to[node]; shift++) {
      if (through[own + shift] <= limit && through[own + shift] < Infinity) cheap.push(shift);
    }
    return cheap;
  }
}

/** The choices in a menu, each counted once for every date that folding kept: what its programme grows with. */
export function menuSize({ chains, grid }: Model, { chain, shifts, mayReject }: Menu): number {
  return shifts.reduce((size, list, place) => {
    const node = chains.firstNode[chain] + place;
    const dates = max(1, grid.firstOperation[node + 1] - grid.firstOperation[node]);
    return list.length + Number(mayReject) > 1 ? size + list.length * dates : size;
  }, 0);
}
