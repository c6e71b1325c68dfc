import { addToGroup, STEPS_PER_DAY } from "#libs/domain/index.ts";
import { daysLaterAt } from "../relaxation/window-list.ts";
import type { Part } from "./part.ts";

/** A free node that can be in the windows of one family and time of day: those that start at one of its shifts. */
export interface Reach {
  readonly node: number;
  readonly startShift: number;
  /** `operates[dates + day]` says whether it meets the window of that day. */
  readonly dates: number;
  /** Whether its present shift is in those windows. */
  readonly isPresent: boolean;
}

/** By `family * STEPS_PER_DAY + time`, in that order. */
export function reachesOf({ model: { nodes, grid }, dates, timing }: Part): [key: number, reaches: Reach[]][] {
  const reaches = new Map<number, Reach[]>();
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.earliest[node] > nodes.latest[node]) continue;
    const stream = grid.nodeStream[node];
    for (const family of grid.streamFamilies.subarray(grid.firstFamily[stream], grid.firstFamily[stream + 1])) {
      const length = grid.familyLength[family];
      let lastOpen = -Infinity;
      for (let startShift = nodes.earliest[node] - length + 1; startShift <= nodes.latest[node]; startShift++) {
        const end = startShift + length - 1;
        if (end <= nodes.latest[node] && !nodes.isClosed[nodes.row[node] + end]) lastOpen = end;
        if (lastOpen < startShift) continue;
        const start = dates.stepOfDay[node] + startShift;
        const daysLater = daysLaterAt(start);
        const isPresent = timing[node] >= startShift && timing[node] < startShift + length;
        const reach = { node, startShift, dates: dates.firstDay[node] - daysLater, isPresent };
        addToGroup(reaches, (family - daysLater) * STEPS_PER_DAY + start, reach);
      }
    }
  }
  return [...reaches].sort(([a], [b]) => a - b);
}

/** Which free nodes can be in each day's window, at one time after another. Few come and go between two times. */
export class ReachCounts {
  /** By day: how many can be in its window, and how many are. */
  readonly reaching: Int32Array;
  readonly present: Int32Array;
  /** Which can be, as `words` words of bits for each day. */
  private readonly members: Int32Array;
  private readonly words: number;
  private readonly freeBits: number[];
  /** By `Reach.dates`. */
  private readonly counted = new Map<number, { bit: number; isPresent: boolean; time: number }>();
  private time = 0;

  constructor(
    private readonly operates: Uint8Array,
    days: number,
    mostAtOnce: number,
  ) {
    this.reaching = new Int32Array(days);
    this.present = new Int32Array(days);
    this.words = (mostAtOnce + 31) >> 5;
    this.members = new Int32Array(days * this.words);
    this.freeBits = Array.from({ length: mostAtOnce }, (_, place) => mostAtOnce - 1 - place);
  }

  moveTo(reaches: readonly Reach[]): void {
    const { counted } = this;
    const time = ++this.time;
    for (const { dates } of reaches) {
      const known = counted.get(dates);
      if (known) known.time = time;
    }
    counted.forEach((known, dates) => {
      if (known.time === time) return;
      this.toggle(dates, known.bit, -1);
      if (known.isPresent) this.addPresent(dates, -1);
      this.freeBits.push(known.bit);
      counted.delete(dates);
    });
    for (const { dates, isPresent } of reaches) {
      let known = counted.get(dates);
      if (!known) {
        counted.set(dates, (known = { bit: this.freeBits.pop()!, isPresent: false, time }));
        this.toggle(dates, known.bit, 1);
      }
      if (known.isPresent !== isPresent) this.addPresent(dates, isPresent ? 1 : -1);
      known.isPresent = isPresent;
    }
  }

  /** Whether all that can be in the window of `other` can be in that of `day`. */
  includes(day: number, other: number): boolean {
    const { members, words } = this;
    for (let word = 0; word < words; word++) {
      if (members[other * words + word] & ~members[day * words + word]) return false;
    }
    return true;
  }

  private toggle(dates: number, bit: number, change: number): void {
    const { operates, reaching, members, words } = this;
    for (let day = 0; day < reaching.length; day++) {
      reaching[day] += Math.imul(operates[dates + day], change);
      members[day * words + (bit >> 5)] ^= operates[dates + day] << (bit & 31);
    }
  }

  private addPresent(dates: number, change: number): void {
    const { operates, present } = this;
    for (let day = 0; day < present.length; day++) present[day] += Math.imul(operates[dates + day], change);
  }
}
