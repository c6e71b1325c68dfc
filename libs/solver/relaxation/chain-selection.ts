import { STEPS_PER_DAY, type Random } from "#libs/domain/index.ts";
import type { Model } from "../model/types.ts";
import { hasManyDates } from "./series-dates.ts";

/** The most passes that a chain is skipped for. */
const MAX_BACKOFF = 4;
export const WHOLE_RANGE = Infinity;
/** A pass is shuffled only this far, so that one visit finds the windows of the last still in the cache. */
const SHUFFLE_DISTANCE = 16;

/** The chains that have a timing, by their first airport and time of day. */
function byAirportAndTime({ chains, grid }: Model): Int32Array {
  const keys = chains.firstNode.subarray(0, chains.count).map((node) => {
    const step = grid.operationStep[grid.firstOperation[node]] ?? 0;
    return (grid.nodeStream[node] >> 1) * STEPS_PER_DAY + (step % STEPS_PER_DAY);
  });
  const order = keys.map((_, chain) => chain).filter((chain) => chains.hasTiming[chain] === 1);
  return order.sort((a, b) => keys[a] - keys[b] || a - b);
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

  constructor(
    model: Model,
    private readonly random: Random,
  ) {
    const { count } = model.chains;
    this.order = byAirportAndTime(model);
    // Each step of a season has many windows to price.
    [this.wideEvery, this.nearRadius] = hasManyDates(model) ? [8, 2] : [4, 3];
    this.due = new Int32Array(this.order.length);
    this.idleVisits = new Uint8Array(count);
    this.passesToSkip = new Uint8Array(count);
    this.visits = new Int32Array(count).map(() => random() * 64);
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

  record(chain: number, moved: boolean): void {
    if (moved) this.idleVisits[chain] = 0;
    else if (this.idleVisits[chain] < 2 * MAX_BACKOFF) this.idleVisits[chain]++;
    this.passesToSkip[chain] = this.idleVisits[chain] >> 1;
  }

  resetBackoff(chain: number): void {
    this.idleVisits[chain] = this.passesToSkip[chain] = 0;
  }
}
