import { STEPS_PER_DAY, type Random } from "#libs/domain/index.ts";
import { freeChains } from "../model/chains.ts";
import type { Model } from "../model/types.ts";
import { sumOf } from "../model/vectors.ts";
import { hasManyDates } from "./series-dates.ts";

/** The most passes that a chain is skipped for. */
const MAX_BACKOFF = 4;
/** A chain looks at its whole range once its priced cost has risen by this many steps, and this share. */
const FAR_RISE_STEPS = 5;
const FAR_RISE_SHARE = 0.1;
export const WHOLE_RANGE = Infinity;
/** A pass is shuffled only this far, so that one visit finds the windows of the last still in the cache. */
const SHUFFLE_DISTANCE = 16;

/** The chains that have a choice, by their first airport and time of day. */
function byAirportAndTime(model: Model): Int32Array {
  const { chains, grid } = model;
  const keys = chains.firstNode.subarray(0, chains.count).map((node) => {
    const step = grid.operationStep[grid.firstOperation[node]] ?? 0;
    return (grid.nodeStream[node] >> 1) * STEPS_PER_DAY + (step % STEPS_PER_DAY);
  });
  return freeChains(model).sort((a, b) => keys[a] - keys[b] || a - b);
}

/** Which chains a pass visits, in what order, and how far each looks. Chains that do not move are visited less. */
export class ChainSelection {
  private readonly order: Int32Array;
  private readonly wideEvery: number;
  private readonly nearRadius: number;
  private readonly due: Int32Array;
  private readonly idleVisits: Uint8Array;
  private readonly passesToSkip: Uint8Array;
  private readonly visits: Int32Array;
  /** By chain: its least priced cost since it last looked at its whole range, or NaN if it has not yet. */
  private readonly leastValue: Float64Array;
  private readonly stepCost: Float64Array;

  constructor(
    model: Model,
    private readonly random: Random,
  ) {
    const { nodes } = model;
    const { count, firstNode } = model.chains;
    this.order = byAirportAndTime(model);
    // Each step of a season has many windows to price.
    [this.wideEvery, this.nearRadius] = hasManyDates(model) ? [8, 2] : [4, 3];
    this.due = new Int32Array(this.order.length);
    this.idleVisits = new Uint8Array(count);
    this.passesToSkip = new Uint8Array(count);
    this.visits = new Int32Array(count).map(() => random() * 64);
    this.leastValue = new Float64Array(count).fill(NaN);
    this.stepCost = this.leastValue.map((_, chain) =>
      sumOf(nodes.stepCost.subarray(firstNode[chain], firstNode[chain + 1])),
    );
  }

  /** The chains of the next pass. */
  next(): Int32Array {
    const { order, due, passesToSkip, random } = this;
    if (random() < 0.5) order.reverse();
    let count = 0;
    for (let index = 0; index < order.length; index++) {
      if (passesToSkip[order[index]] > 0) {
        passesToSkip[order[index]]--;
        continue;
      }
      const place = count - ((random() * Math.min(SHUFFLE_DISTANCE, count + 1)) | 0);
      due[count++] = due[place];
      due[place] = order[index];
    }
    return due.subarray(0, count);
  }

  /** The steps that a chain looks either way on this visit. */
  radius(chain: number): number {
    const visit = this.visits[chain]++;
    return visit % (4 * this.wideEvery) === 0 ? WHOLE_RANGE : visit % this.wideEvery === 0 ? 10 : this.nearRadius;
  }

  /** A chain whose priced cost keeps rising has no way out nearby, and would drive its windows' prices up without end. */
  looksFar(chain: number, radius: number, value: number): boolean {
    const least = this.leastValue[chain];
    const rise = FAR_RISE_STEPS * this.stepCost[chain] + FAR_RISE_SHARE * Math.abs(least);
    const isFar = radius === WHOLE_RANGE || !(value <= least + rise);
    if (isFar || value < least) this.leastValue[chain] = value;
    return isFar;
  }

  record(chain: number, moved: boolean): void {
    if (moved) this.idleVisits[chain] = 0;
    else if (this.idleVisits[chain] < 2 * MAX_BACKOFF) this.idleVisits[chain]++;
    this.passesToSkip[chain] = this.idleVisits[chain] >> 1;
  }

  resetBackoff(chain: number): void {
    this.idleVisits[chain] = this.passesToSkip[chain] = 0;
  }
}
