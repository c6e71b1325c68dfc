import type { Random } from "#libs/domain/index.ts";
import type { Model } from "../model/types.ts";

/** The most sweeps that a chain sits out. */
const LONGEST_REST = 4;

/** Which chains a sweep visits, in what order, and how far each looks. Chains that stay put are visited less. */
export class Agenda {
  private readonly open: Int32Array;
  private readonly due: Int32Array;
  private readonly rest: Uint8Array;
  private readonly restLeft: Uint8Array;
  private readonly visits: Int32Array;

  constructor(
    { chains }: Model,
    private readonly random: Random,
  ) {
    this.open = Int32Array.from(chains.isOpen.keys()).filter((chain) => chains.isOpen[chain] === 1);
    this.due = new Int32Array(this.open.length);
    this.rest = new Uint8Array(chains.count);
    this.restLeft = new Uint8Array(chains.count);
    this.visits = new Int32Array(chains.count).map(() => random() * 64);
  }

  /** The chains of the next sweep, shuffled. */
  next(): Int32Array {
    const { open, due, restLeft, random } = this;
    let count = 0;
    for (let index = 0; index < open.length; index++) {
      if (restLeft[open[index]] > 0) {
        restLeft[open[index]]--;
        continue;
      }
      const place = (random() * (count + 1)) | 0;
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
