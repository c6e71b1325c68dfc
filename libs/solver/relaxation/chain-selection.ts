import { STEPS_PER_DAY, type Random } from "#libs/domain/index.ts";
import type { Model } from "../model/types.ts";

/** The most sweeps that a chain sits out. */
const LONGEST_REST = 4;
/** A sweep is shuffled only this far, so that one visit finds the windows of the last still in the cache. */
const SHUFFLE_REACH = 16;

/** The chains that have a timing, by their first airport and time of day. */
function inOrderOfPlace({ chains, grid }: Model): Int32Array {
  const places = chains.firstNode.subarray(0, chains.count).map((node) => {
    const step = grid.operationStep[grid.firstOperation[node]] ?? 0;
    return (grid.nodeLane[node] >> 1) * STEPS_PER_DAY + (step % STEPS_PER_DAY);
  });
  const open = places.map((_, chain) => chain).filter((chain) => chains.isOpen[chain] === 1);
  return open.sort((a, b) => places[a] - places[b] || a - b);
}

/** Which chains a sweep visits, in what order, and how far each looks. Chains that stay put are visited less. */
export class Agenda {
  private readonly open: Int32Array;
  private readonly due: Int32Array;
  private readonly rest: Uint8Array;
  private readonly restLeft: Uint8Array;
  private readonly visits: Int32Array;

  constructor(
    model: Model,
    private readonly random: Random,
  ) {
    const { count } = model.chains;
    this.open = inOrderOfPlace(model);
    this.due = new Int32Array(this.open.length);
    this.rest = new Uint8Array(count);
    this.restLeft = new Uint8Array(count);
    this.visits = new Int32Array(count).map(() => random() * 64);
  }

  /** The chains of the next sweep. */
  next(): Int32Array {
    const { open, due, restLeft, random } = this;
    if (random() < 0.5) open.reverse();
    let count = 0;
    for (let index = 0; index < open.length; index++) {
      if (restLeft[open[index]] > 0) {
        restLeft[open[index]]--;
        continue;
      }
      const place = count - ((random() * Math.min(SHUFFLE_REACH, count + 1)) | 0);
      due[count++] = due[place];
      due[place] = open[index];
    }
    return due.subarray(0, count);
  }

  /** The steps that a chain looks either way on this visit; 0 for its whole range. */
  radius(chain: number): number {
    const visit = this.visits[chain]++;
    return visit % 16 === 0 ? 0 : visit % 4 === 0 ? 10 : 3;
  }

  record(chain: number, moved: boolean): void {
    if (moved) this.rest[chain] = 0;
    else if (this.rest[chain] < 2 * LONGEST_REST) this.rest[chain]++;
    this.restLeft[chain] = this.rest[chain] >> 1;
  }

  wake(chain: number): void {
    this.rest[chain] = this.restLeft[chain] = 0;
  }
}
