import { STEPS_PER_DAY } from "#libs/domain/index.ts";
import type { Model } from "../model/types.ts";
import type { SeriesDates } from "./series-dates.ts";

const { floor, min } = Math;

/** Runway families are numbered first. */
export function runwayFamilyCount({ families }: Model): number {
  return families.filter(({ runway }) => runway).length;
}

export function daysLaterAt(stepOfDay: number): number {
  return stepOfDay >= 0 && stepOfDay < STEPS_PER_DAY ? 0 : floor(stepOfDay / STEPS_PER_DAY) | 0;
}

/**
 * Some windows with their prices, each at a place. A runway family's are ordered by time of day, so that all that a
 * series can meet near one time, on any of its dates, lie side by side. Other families' keep their own order.
 */
export class WindowList {
  count = 0;
  /** The places before this one hold runway windows. */
  runwayCount = 0;
  window = new Int32Array(0);
  price = new Float64Array(0);
  /** The day of the period on which a runway window starts. */
  day = new Int32Array(0);
  /** At `family * STEPS_PER_DAY + step`: a runway family's first place at or after that time of day. */
  readonly firstAtTime: Int32Array;
  readonly runwayFamilies: number;
  /** Running sums of what a node would pay: by place, and by the windows' start. */
  private byPlace = new Float64Array(1);
  private readonly byStart: Float64Array;

  constructor(
    private readonly model: Model,
    readonly dates: SeriesDates,
  ) {
    this.runwayFamilies = runwayFamilyCount(model);
    this.firstAtTime = new Int32Array(this.runwayFamilies * STEPS_PER_DAY + 1);
    const { earliest, latest } = model.nodes;
    const widest = latest.reduce((most, shift, node) => Math.max(most, shift - earliest[node]), 0);
    this.byStart = new Float64Array(widest + Math.max(0, ...model.grid.familyLength) + 1);
  }

  /** Takes some entries of a pool, in the order of their places, at prices of 0. */
  set(entries: Int32Array, pool: Int32Array): void {
    const window = new Int32Array(entries.length);
    for (let place = 0; place < entries.length; place++) window[place] = pool[entries[place]];
    const { firstAtTime, runwayFamilies } = this;
    const { horizon, windowFrom } = this.model.grid;
    const { startStep } = this.model.windows;
    const day = new Int32Array(window.length);
    let place = 0;
    firstAtTime.fill(0);
    for (let family = 0; family < runwayFamilies; family++) {
      for (const end = windowFrom[family * (horizon + 1) + horizon]; place < window.length && window[place] < end;) {
        const start = startStep[window[place]];
        day[place++] = start / STEPS_PER_DAY;
        firstAtTime[family * STEPS_PER_DAY + (start % STEPS_PER_DAY) + 1]++;
      }
    }
    for (let time = 1; time < firstAtTime.length; time++) firstAtTime[time] += firstAtTime[time - 1];
    [this.window, this.day, this.count, this.runwayCount] = [window, day, window.length, place];
    this.price = new Float64Array(window.length);
    if (this.byPlace.length <= place) this.byPlace = new Float64Array(2 * place + 1);
  }

  /** Adds a share of a node at one shift to the runway windows' loads, by place. */
  addLoads(node: number, shift: number, share: number, load: Float64Array): void {
    const { nodeStream, firstFamily, streamFamilies, familyLength } = this.model.grid;
    const { operates, firstDay, stepOfDay } = this.dates;
    const { firstAtTime, day } = this;
    const end = stepOfDay[node] + shift + 1;
    for (let entry = firstFamily[nodeStream[node]]; entry < firstFamily[nodeStream[node] + 1]; entry++) {
      const family = streamFamilies[entry];
      for (let start = end - familyLength[family]; start < end;) {
        const daysLater = daysLaterAt(start);
        const base = (family - daysLater) * STEPS_PER_DAY;
        const dates = firstDay[node] - daysLater;
        let place = firstAtTime[base + start];
        start = min(end, (daysLater + 1) * STEPS_PER_DAY);
        for (const last = firstAtTime[base + start]; place < last; place++)
          load[place] += share * operates[dates + day[place]];
      }
    }
  }

  /** Adds what a node pays to the runway windows, at each shift from `from` to `to`, to `costs[row + shift]`. */
  addPrices(node: number, costs: Float64Array, row: number, from: number, to: number): void {
    const { nodeStream, firstFamily, streamFamilies, familyLength } = this.model.grid;
    const { operates, firstDay, stepOfDay } = this.dates;
    const { firstAtTime, day, price, byPlace, byStart } = this;
    const stream = nodeStream[node];
    for (let entry = firstFamily[stream]; entry < firstFamily[stream + 1]; entry++) {
      const family = streamFamilies[entry];
      const length = familyLength[family];
      const first = stepOfDay[node] + from - length + 1;
      const end = stepOfDay[node] + to + 1;
      let sum = 0;
      for (let start = first; start < end;) {
        const daysLater = daysLaterAt(start);
        const base = (family - daysLater) * STEPS_PER_DAY;
        const dates = firstDay[node] - daysLater;
        const stop = min(end, (daysLater + 1) * STEPS_PER_DAY);
        const firstPlace = firstAtTime[base + start];
        const last = firstAtTime[base + stop];
        byPlace[0] = sum;
        for (let place = firstPlace; place < last; place++) {
          sum += operates[dates + day[place]] * price[place];
          byPlace[place - firstPlace + 1] = sum;
        }
        if (from === to) start = stop;
        while (start < stop) byStart[++start - first] = byPlace[firstAtTime[base + start] - firstPlace];
      }
      if (from === to) costs[row + from] += sum;
      else for (let at = 0; at <= to - from; at++) costs[row + from + at] += byStart[at + length] - byStart[at];
    }
  }
}
