const EPSILON = 1e-7;
/** Past these two a cut may be missed or weak. It is never wrong, as lifting works out its right-hand side. */
const MAX_PIVOTS = 60;
const MAX_BRANCHES = 2000;
/** The largest right-hand side of a cut in whole numbers. */
const MAX_SCALE = 60;

/** `count` items of one weight, of which a fractional solution has `taken`. */
export interface ItemGroup {
  readonly weight: number;
  readonly count: number;
  readonly taken: number;
}

/** The bounded knapsack problem, by depth-first branch and bound: how many of each group make the most profit. */
function bestPacking(groups: readonly ItemGroup[], profits: readonly number[], capacity: number): number[] {
  const density = groups.map(({ weight }, group) => profits[group] / weight);
  const order = [...groups.keys()].filter((group) => profits[group] > EPSILON).sort((a, b) => density[b] - density[a]);
  const packing = groups.map(() => 0);
  let best = packing.slice();
  let bestProfit = 0;
  let branches = 0;
  const branch = (depth: number, room: number, profit: number): void => {
    if (profit > bestProfit + EPSILON) [best, bestProfit] = [packing.slice(), profit];
    if (depth === order.length || branches++ > MAX_BRANCHES) return;
    const group = order[depth];
    const { weight, count } = groups[group];
    const nextDensity = depth + 1 < order.length ? density[order[depth + 1]] : 0;
    for (let packed = Math.min(count, Math.floor(room / weight)); packed >= 0; packed--) {
      const left = room - packed * weight;
      const made = profit + packed * profits[group];
      if (made + left * nextDensity <= bestProfit + EPSILON) break;
      packing[group] = packed;
      branch(depth + 1, left, made);
    }
    packing[group] = 0;
  };
  branch(0, capacity, 0);
  return best;
}

function total(one: readonly number[], other: readonly number[]): number {
  return one.reduce((sum, value, index) => sum + value * other[index], 0);
}

/**
 * The duals of the cutting-stock LP, which makes up what is taken from as few packings as it can. Null if one packing's
 * worth will do, so that the point is in the hull. It is the revised simplex method, priced by `bestPacking`.
 */
function cuttingStockDuals(groups: readonly ItemGroup[], capacity: number): number[] | null {
  const alone = groups.map(({ weight, count }) => Math.min(count, Math.floor(capacity / weight)));
  const inverse = groups.map((_, row) => alone.map((count, column) => (row === column ? 1 / count : 0)));
  const values = groups.map(({ taken }, group) => taken / alone[group]);
  for (let pivots = 0; values.reduce((sum, value) => sum + value, 0) > 1 + EPSILON; pivots++) {
    const duals = groups.map((_, column) => inverse.reduce((sum, row) => sum + row[column], 0));
    const packing = bestPacking(groups, duals, capacity);
    if (total(packing, duals) <= 1 + EPSILON || pivots === MAX_PIVOTS) return duals;
    const direction = inverse.map((row) => total(row, packing));
    const ratios = direction.map((step, row) => (step > EPSILON ? values[row] / step : Infinity));
    const leaving = ratios.indexOf(Math.min(...ratios));
    const pivotRow = inverse[leaving].map((value) => value / direction[leaving]);
    direction.forEach((step, row) => {
      values[row] = row === leaving ? ratios[leaving] : values[row] - step * ratios[leaving];
      inverse[row] = row === leaving ? pivotRow : inverse[row].map((value, column) => value - step * pivotRow[column]);
    });
  }
  return null;
}

/**
 * Exact separation: whole profits by which the fractional point is worth more than any packing, by at least
 * `minViolation` times the largest profit. Every group must fit on its own.
 */
export function separateFromHull(
  groups: readonly ItemGroup[],
  capacity: number,
  minViolation: number,
): number[] | null {
  const duals = cuttingStockDuals(groups, capacity);
  if (!duals) return null;
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-4;
  let scale = 1;
  while (scale < MAX_SCALE && !duals.every((dual) => isWhole(dual * scale))) scale++;
  const profits = duals.map((dual) => Math.max(0, Math.floor(dual * scale + 1e-4)));
  const taken = groups.map((group) => group.taken);
  const violation = total(taken, profits) - total(bestPacking(groups, profits, capacity), profits);
  return violation > minViolation * Math.max(...profits) ? profits : null;
}
