import type { Model } from "../model/types.ts";
import { knapsackCut, MIN_VIOLATION } from "./knapsack-cuts.ts";
import type { MasterSolution } from "./master-solution.ts";
import { MAX_SHARES, rowOf, timeOfDayKey, worstWindows, type Row } from "./rows.ts";

const EPSILON = 1e-4;
/** In typical movements short of its limit: where a knapsack is first looked at, and from then on. */
const FIRST_MARGIN = 0.7;
const MARGIN = 1.5;
/** Where more movements than this fit, a fraction of one matters too little for a cut. */
const MAX_KNAPSACK_MOVEMENTS = 30;
/** The rounds for which a cut is kept while it is neither in the master nor broken. */
const MAX_CUT_AGE = 10;

/** The windows that have been written out, and the cuts found on them. */
export class RowPool {
  private readonly windows = new Map<number, Row>();
  private cuts: { readonly row: Row; readonly window: number; age: number }[] = [];
  private shareCount = 0;

  constructor(private readonly model: Model) {}

  get isFull(): boolean {
    return this.shareCount > MAX_SHARES;
  }

  rowOf(window: number): Row {
    let row = this.windows.get(window);
    if (!row) {
      this.windows.set(window, (row = rowOf(this.model, window)));
      this.shareCount += row.shares.length;
    }
    return row;
  }

  get windowRows(): Row[] {
    return [...this.windows.values()];
  }

  /** Of the windows written out, those within a movement of their limits. */
  tightRows(load: Float64Array): Row[] {
    const { limit, meanUnits } = this.model.windows;
    return [...this.windows].flatMap(([window, row]) => (load[window] > limit[window] - meanUnits[window] ? row : []));
  }

  /** By window, the prices of these rows. A cut's is left out. */
  windowPrices(prices: ReadonlyMap<Row, number>): Float64Array {
    const byWindow = new Float64Array(this.model.windows.count);
    this.windows.forEach((row, window) => (byWindow[window] = prices.get(row) ?? 0));
    return byWindow;
  }

  /** For each time of day, the window that is most over its limit, of those that are not `active`. */
  brokenWindows(load: Float64Array, active: ReadonlySet<Row>): number[] {
    const { limit } = this.model.windows;
    return worstWindows(this.model, (window) => {
      const excess = load[window] - limit[window] - EPSILON;
      return excess > 0 && !active.has(this.windows.get(window)!) ? excess : 0;
    });
  }

  /** For each time of day, the window or cut that the solution breaks most, of those that are not `active`. */
  separate(solution: MasterSolution, active: ReadonlySet<Row>, isExpired: () => boolean): Row[] {
    const { model } = this;
    const { load } = solution;
    const { meanUnits } = model.windows;
    const worst = new Map<number, { row: Row; window: number; violation: number }>();
    const offer = (row: Row, window: number, minViolation: number): boolean => {
      const [key, violation] = [timeOfDayKey(model, window), solution.violationOf(row)];
      if (violation > (worst.get(key)?.violation ?? minViolation)) worst.set(key, { row, window, violation });
      return violation > minViolation;
    };
    const broken = this.brokenWindows(load, active);
    const newlyNear = worstWindows(model, (window) =>
      this.isNear(window, load, FIRST_MARGIN) && !this.windows.has(window) ? load[window] : 0,
    );
    for (const window of [...broken, ...newlyNear]) if (!isExpired()) this.rowOf(window);
    for (const cut of this.cuts)
      cut.age = active.has(cut.row) || offer(cut.row, cut.window, MIN_VIOLATION) ? 0 : cut.age + 1;
    this.cuts = this.cuts.filter(({ age }) => age < MAX_CUT_AGE);

    // On many dates the same series share a window, and one cut serves them all.
    const [seen, fresh] = [new Set<string>(), new Set<Row>()];
    for (const [window, row] of this.windows) {
      if (!this.isNear(window, load, MARGIN) || isExpired()) continue;
      const usage = solution.usageOf(row);
      const key = [timeOfDayKey(model, window), row.limit, ...[...usage.keys()].map(({ node }) => node)].join();
      const cut = seen.has(key) ? null : knapsackCut(row, usage);
      seen.add(key);
      if (cut && offer(cut, window, MIN_VIOLATION)) fresh.add(cut);
    }
    for (const window of broken) {
      if (!worst.has(timeOfDayKey(model, window)) && !isExpired())
        offer(this.rowOf(window), window, EPSILON / meanUnits[window] / 2);
    }
    for (const { row, window } of worst.values()) if (fresh.has(row)) this.cuts.push({ row, window, age: 0 });
    return [...worst.values()].map(({ row }) => row);
  }

  /** Whether a window is a knapsack, and loaded to within `margin` typical movements of its limit. */
  private isNear(window: number, load: Float64Array, margin: number): boolean {
    const { limit, meanUnits } = this.model.windows;
    const isKnapsack = meanUnits[window] > 1 && limit[window] < MAX_KNAPSACK_MOVEMENTS * meanUnits[window];
    return isKnapsack && load[window] > limit[window] - margin * meanUnits[window];
  }
}
