import { STEPS_PER_DAY } from "#libs/domain/index.ts";
import { steepestSlope } from "../model/conflicts.ts";
import { REJECTED, type Timing } from "../model/types.ts";
import { MAX_COLUMNS, type FractionalSolution } from "../relaxation/fractional-solution.ts";
import type { SeriesDates } from "../relaxation/series-dates.ts";
import { WindowList } from "../relaxation/window-list.ts";
import type { WindowPool } from "../relaxation/window-pool.ts";
import type { Part } from "./part.ts";
import { ReachCounts, reachesOf, type Reach } from "./reaches.ts";

const { floor, max, min } = Math;

/** The whole model's windows: their loads, with the part at its present shifts, and what they cost. */
interface Surroundings {
  readonly load: Float64Array;
  readonly multipliers: Float64Array;
  readonly slopes: Float64Array;
}

interface Entry {
  readonly day: number;
  readonly window: number;
  /** What the fixed nodes leave of its limit. */
  readonly room: number;
  /** Its price for the first free node. */
  readonly slope: number;
  multiplier: number;
}

/**
 * The few windows in which a part's nodes can get in each other's way. A window that they can neither fill nor take
 * across a scenario's limit has one price, which goes into `outsidePrice`; for a full one that is infinite.
 * One is also left out where another date's, at the same time, has no more room and can be reached by the same nodes.
 */
export class PartWindows implements WindowPool {
  readonly window: Int32Array;
  readonly dates: SeriesDates;
  readonly slopes: Float64Array;
  readonly outsidePrice: Float64Array;
  /** By entry, to start from. */
  readonly multipliers: Float64Array;
  private readonly fixedLoad: Float64Array;
  private readonly list: WindowList;
  private readonly row: Int32Array;
  private readonly counts: ReachCounts;
  /** By day, for the time at hand: the price of a window that is left out. */
  private readonly price: Float64Array;

  constructor(
    private readonly part: Part,
    private readonly around: Surroundings,
  ) {
    const { model, dates } = part;
    const [row, size] = [model.nodes.row, model.nodes.isClosed.length];
    const days = model.grid.horizon / STEPS_PER_DAY;
    const times = reachesOf(part);
    const mostAtOnce = times.reduce((most, [, reaches]) => max(most, reaches.length), 0);
    [this.dates, this.slopes, this.row, this.outsidePrice] = [dates, around.slopes, row, new Float64Array(size)];
    this.counts = new ReachCounts(dates.operates, days, mostAtOnce);
    this.price = new Float64Array(days);
    const entries: Entry[] = [];
    for (const [key, reaches] of times) {
      const family = floor(key / STEPS_PER_DAY);
      this.counts.moveTo(reaches);
      entries.push(...this.entriesAt(family, key % STEPS_PER_DAY));
      this.addOutsidePrices(reaches, model.grid.familyLength[family]);
    }
    this.window = new Int32Array(entries.map(({ window }) => window));
    this.multipliers = new Float64Array(entries.map(({ multiplier, slope }) => multiplier + slope));
    this.fixedLoad = new Float64Array(entries.map(({ window, room }) => model.windows.limit[window] - room));
    this.list = new WindowList(model, dates);
    this.list.set(
      this.window.map((_, entry) => entry),
      this.window,
    );
  }

  countLoads({ timings, shares }: FractionalSolution, load: Float64Array): void {
    const { firstNode, count } = this.part.model.chains;
    load.set(this.fixedLoad);
    for (let chain = 0; chain < count; chain++) {
      for (let column = 0; column < MAX_COLUMNS; column++) {
        const share = shares[chain * MAX_COLUMNS + column];
        if (share === 0 || timings[column][firstNode[chain]] === REJECTED) continue;
        for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
          this.list.addLoads(node, timings[column][node], share, load);
        }
      }
    }
  }

  /** For a timing with a finite `outsidePrice`. */
  fits(timing: Timing): boolean {
    const load = this.fixedLoad.slice();
    const { limit } = this.part.model.windows;
    for (let node = 0; node < timing.length; node++) {
      if (timing[node] !== REJECTED) this.list.addLoads(node, timing[node], 1, load);
    }
    for (let entry = 0; entry < load.length; entry++) if (load[entry] > limit[this.window[entry]]) return false;
    return true;
  }

  private entriesAt(family: number, time: number): Entry[] {
    const { price, slopes } = this;
    const { reaching, present } = this.counts;
    const { load, multipliers } = this.around;
    const { model } = this.part;
    const { windowFrom, horizon } = model.grid;
    const { firstBreakpoint, limit: declared } = model.windows;
    const { limit } = model.breakpoints;
    const [fullest, crossable]: Entry[][] = [[], []];
    for (let day = 0, at = family * (horizon + 1) + time; day < price.length; day++, at += STEPS_PER_DAY) {
      price[day] = 0;
      if (reaching[day] === 0) continue;
      const window = windowFrom[at];
      if (window === windowFrom[at + 1]) continue;
      const fixed = (load[window] | 0) - present[day];
      const most = fixed + reaching[day];
      let slope = 0;
      let canCross = false;
      for (let point = firstBreakpoint[window]; limit[point] < most && slopes[point] < Infinity; point++) {
        if (limit[point] <= fixed) slope = slopes[point];
        else canCross ||= slopes[point] > slope;
      }
      const room = declared[window] - fixed;
      if (room > 0 && canCross) {
        crossable.push({ day, window, room, slope: 0, multiplier: multipliers[window] });
        continue;
      }
      price[day] = room > 0 ? slope : Infinity;
      if (room <= 0 || reaching[day] <= room) continue;
      const multiplier =
        multipliers[window] > 0 ? max(0, multipliers[window] - steepestSlope(model, slopes, window)) : 0;
      this.addUndominated({ day, window, room, slope, multiplier }, fullest);
    }
    for (const { day } of fullest) price[day] = 0;
    return fullest.concat(crossable);
  }

  /** A window that stands for another takes over its multiplier. */
  private addUndominated(entry: Entry, kept: Entry[]): void {
    const { day, room } = entry;
    for (let place = kept.length - 1; place >= 0; place--) {
      const other = kept[place];
      if (other.room <= room && this.counts.includes(other.day, day)) {
        other.multiplier += entry.multiplier;
        return;
      }
      if (room > other.room || !this.counts.includes(day, other.day)) continue;
      entry.multiplier += other.multiplier;
      kept[place] = kept[kept.length - 1];
      kept.pop();
    }
    kept.push(entry);
  }

  private addOutsidePrices(reaches: readonly Reach[], length: number): void {
    const { price, outsidePrice, row } = this;
    const { earliest, latest } = this.part.model.nodes;
    const { operates } = this.dates;
    const priced: number[] = [];
    for (let day = 0; day < price.length; day++) if (price[day] > 0) priced.push(day);
    for (const { node, startShift, dates } of priced.length > 0 ? reaches : []) {
      let sum = 0;
      for (let place = 0; place < priced.length && sum < Infinity; place++) {
        if (operates[dates + priced[place]]) sum += price[priced[place]];
      }
      const last = min(latest[node], startShift + length - 1);
      for (let shift = max(earliest[node], startShift); shift <= last; shift++) outsidePrice[row[node] + shift] += sum;
    }
  }
}
