import { STEPS_PER_DAY } from "#libs/domain/index.ts";
import { BreakpointWriter, ReductionList } from "./breakpoints.ts";
import { firstDuplicates } from "./duplicate-windows.ts";
import { maxLoads, type TimeRange } from "./network.ts";
import type { Breakpoints, Family, Windows } from "./types.ts";
import { sharedMemory } from "./vectors.ts";

const { max, min } = Math;

interface FamilyToWrite extends Omit<Family, "windowAt" | "runway"> {
  readonly limits: Float32Array;
  readonly runway?: Family["runway"];
  /** For each scenario, the windows that it lowers, as start step to limit. */
  readonly reduced?: readonly ReadonlyMap<number, number>[];
}

type Columns = Omit<Windows, "count">;

function columnsFor(count: number, isShared = false): Columns {
  const memory = (bytes: number): ArrayBufferLike => new (isShared ? SharedArrayBuffer : ArrayBuffer)(count * bytes);
  const whole = (): Int32Array => new Int32Array(memory(4));
  const real = (): Float32Array => new Float32Array(memory(4));
  return {
    startStep: whole(),
    firstCell: whole(),
    lengthSteps: whole(),
    isTotal: new Uint8Array(memory(1)),
    multiplicity: whole(),
    limit: whole(),
    firstBreakpoint: whole(),
    meanUnits: real(),
    penaltyScale: real(),
  };
}

/** Copies the first `count` windows. */
function copied(columns: Columns, count: number, copy: Columns): Columns {
  for (const name of Object.keys(copy) as (keyof Columns)[]) copy[name].set(columns[name].subarray(0, count));
  return copy;
}

/** The steps at which a window starts. */
function limitedStarts(limits: Float32Array): Int32Array {
  const starts = new Int32Array(limits.length);
  let count = 0;
  for (let start = 0; start < limits.length; start++) if (limits[start] < Infinity) starts[count++] = start;
  return starts.subarray(0, count);
}

/** Gives the first of some duplicate windows the lowest of their limits. */
function lowestLimits(declared: Float32Array, starts: Int32Array, firstOf: Int32Array): Float32Array {
  const limits = declared.slice();
  for (let place = 0; place < starts.length; place++) {
    const start = starts[place];
    if (limits[start] < limits[firstOf[start]]) limits[firstOf[start]] = limits[start];
  }
  return limits;
}

/** Presolve: merges each family's duplicate windows, drops those that cannot bind, and numbers the rest. */
export class WindowWriter {
  readonly families: Family[] = [];
  /** For each family and step, its first window that starts at or after that step. */
  private readonly windowFrom: Int32Array[] = [];
  private readonly noReductions = new ReductionList();
  private readonly breakpoints = new BreakpointWriter();
  private count = 0;
  private columns = columnsFor(0);

  constructor(
    private readonly horizon: number,
    public streamCount: number,
  ) {}

  addStream(): number {
    return this.streamCount++;
  }

  /** Returns the family's number. */
  add(family: FamilyToWrite, stream: number, ranges: readonly TimeRange[]): number {
    const { key, lengthSteps, runway = null, reduced = [] } = family;
    const { horizon } = this;
    const starts = limitedStarts(family.limits);
    const columns = this.reserve(starts.length);
    const firstOf = firstDuplicates(starts, lengthSteps, ranges, horizon);
    const maxLoad = maxLoads(ranges, lengthSteps, horizon);
    const limits = lowestLimits(family.limits, starts, firstOf);
    const reductions = new Array<ReductionList | undefined>(reduced.length > 0 ? horizon : 0);
    reduced.forEach((lowered, scenario) => {
      lowered.forEach((limit, start) => {
        const first = firstOf[start];
        if (limit < limits[first] && limit < maxLoad[first])
          reductions[first] = (reductions[first] ?? this.noReductions).with(scenario, limit);
      });
    });

    const meanUnits = ranges.reduce((sum, { units }) => sum + units, 0) / ranges.length;
    const [isTotal, penaltyScale] = [Number(runway?.kind === "total"), 1 / meanUnits ** 2];
    const windowAt = new Int32Array(horizon).fill(-1);
    starts.forEach((start) => {
      const first = firstOf[start];
      const own = reductions[first] ?? this.noReductions;
      if (maxLoad[first] <= min(limits[first], own.lowestLimit)) return;
      if (first === start) {
        windowAt[start] = this.addWindow(stream, start, lengthSteps, limits[start], own, meanUnits);
        columns.isTotal[windowAt[start]] = isTotal;
      } else windowAt[start] = windowAt[first];
      columns.multiplicity[windowAt[start]]++;
      columns.penaltyScale[windowAt[start]] += penaltyScale;
    });
    return this.addFamily({ key, lengthSteps, runway, windowAt });
  }

  /** A family with a window of one cell for each finite limit, to which a request adds on `meanDates` dates. */
  addSums(key: string, limits: Float64Array, stream: number, meanUnits: number, meanDates: number): number {
    const windowAt = new Int32Array(this.horizon).fill(-1);
    this.reserve(limits.length);
    limits.forEach((limit, sum) => {
      if (limit === Infinity) return;
      windowAt[sum] = this.addWindow(stream, sum, 1, limit, this.noReductions, meanUnits);
      this.columns.multiplicity[windowAt[sum]] = 1;
      this.columns.penaltyScale[windowAt[sum]] = meanDates / meanUnits ** 2;
    });
    return this.addFamily({ key, lengthSteps: 1, runway: null, windowAt });
  }

  /** Whether some window that was kept holds a step from `first` to `last`. */
  covers(family: number, first: number, last: number): boolean {
    const { horizon } = this;
    const windowFrom = this.windowFrom[family];
    const firstStart = first - this.families[family].lengthSteps + 1;
    return windowFrom[max(0, min(horizon, firstStart))] < windowFrom[max(0, min(horizon, last + 1))];
  }

  /** A series' unshifted steps in the period, on the days when it can reach a window that these families kept. */
  coveredSteps(families: readonly number[], { days, earliestStep, latestStep }: TimeRange, step: number): number[] {
    const steps: number[] = [];
    for (let date = 0; date < days.length; date++) {
      const midnight = days[date] * STEPS_PER_DAY;
      for (let place = 0; place < families.length; place++) {
        if (!this.covers(families[place], midnight + earliestStep, midnight + latestStep)) continue;
        steps.push(midnight + step);
        break;
      }
    }
    return steps;
  }

  finish(): { windows: Windows; breakpoints: Breakpoints; windowFrom: Int32Array } {
    const { count, horizon } = this;
    const windows: Windows = { count, ...copied(this.columns, count, columnsFor(count, true)) };
    const windowFrom = new Int32Array(sharedMemory(this.families.length * (horizon + 1), Int32Array));
    this.windowFrom.forEach((own, family) => windowFrom.set(own, family * (horizon + 1)));
    return { windows, breakpoints: this.breakpoints.finish(), windowFrom };
  }

  private reserve(more: number): Columns {
    const { count, columns } = this;
    if (count + more > columns.limit.length) this.columns = copied(columns, count, columnsFor(2 * count + more));
    return this.columns;
  }

  private addWindow(
    stream: number,
    start: number,
    lengthSteps: number,
    declared: number,
    reductions: ReductionList,
    meanUnits: number,
  ): number {
    const { columns, horizon } = this;
    const limit = min(declared, 2 ** 30);
    const window = this.count++;
    columns.startStep[window] = start;
    columns.firstCell[window] = stream * horizon + start;
    columns.lengthSteps[window] = min(lengthSteps, horizon - start);
    columns.firstBreakpoint[window] = this.breakpoints.breakpointsFor(reductions, limit);
    columns.meanUnits[window] = meanUnits;
    columns.limit[window] = limit;
    return window;
  }

  private addFamily(family: Family): number {
    const { horizon } = this;
    const { windowAt } = family;
    const windowFrom = new Int32Array(horizon + 1);
    windowFrom[0] = this.windowFrom.at(-1)?.[horizon] ?? 0;
    for (let step = 0, next = windowFrom[0]; step < horizon; step++) {
      if (windowAt[step] === next) next++;
      windowFrom[step + 1] = next;
    }
    this.windowFrom.push(windowFrom);
    return this.families.push(family) - 1;
  }
}
