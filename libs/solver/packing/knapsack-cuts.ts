// A window that counts passengers is a knapsack, and its linear relaxation fills every gap with a fraction of an
// aircraft. These cuts are faces of the knapsack's integer hull.
import { separateFromHull, type ItemGroup } from "./knapsack-hull.ts";
import { distanceOf, type Row, type Share } from "./rows.ts";

const EPSILON = 1e-6;
/** In movements. */
export const MIN_VIOLATION = 0.02;
const MAX_GROUPS = 16;

/** How much of each share a fractional solution takes, where that is more than none. */
export type Usage = ReadonlyMap<Share, number>;

/** For each profit, the least weight of items that make it. */
class ProfitTable {
  private readonly leastWeight = [0];

  constructor(private readonly capacity: number) {}

  add(weight: number, profit: number): void {
    const { leastWeight, capacity } = this;
    for (let total = profit > 0 ? leastWeight.length - 1 : -1; total >= 0; total--) {
      const sum = leastWeight[total] + weight;
      if (sum > capacity) continue;
      while (leastWeight.length <= total + profit) leastWeight.push(Infinity);
      if (sum < leastWeight[total + profit]) leastWeight[total + profit] = sum;
    }
  }

  /** -1 for a negative room. */
  mostWithin(room: number): number {
    let profit = this.leastWeight.length - 1;
    while (profit >= 0 && this.leastWeight[profit] > room) profit--;
    return profit;
  }
}

/**
 * Sequential lifting. The `seed` coefficients hold with the `fixed` shares in the window and all others out of it.
 * Each of those is then freed in turn, with the best coefficient that keeps the cut valid.
 */
function lift(row: Row, seed: ReadonlyMap<Share, number>, fixed: readonly Share[], used: Usage): Row {
  const profits = new Map(seed);
  const table = new ProfitTable(row.limit);
  seed.forEach((profit, { units }) => table.add(units, profit));
  let room = fixed.reduce((left, { units }) => left - units, row.limit);
  let limit = table.mostWithin(room);
  for (const share of fixed) {
    const profit = table.mostWithin((room += share.units)) - limit;
    table.add(share.units, profit);
    profits.set(share, profit);
    limit += profit;
  }
  const others = row.shares.filter((share) => !profits.has(share));
  others.sort((a, b) => (used.get(b) ?? 0) - (used.get(a) ?? 0) || distanceOf(a) - distanceOf(b));
  for (const share of others) {
    const profit = limit - table.mostWithin(row.limit - share.units);
    table.add(share.units, profit);
    profits.set(share, profit);
  }
  const shares = row.shares.flatMap((share) =>
    profits.get(share)! > 0 ? { ...share, units: profits.get(share)! } : [],
  );
  return { limit, shares };
}

function cutOver(row: Row, groups: readonly Share[][], fixed: readonly Share[], used: Usage): Row | null {
  const room = fixed.reduce((left, { units }) => left - units, row.limit);
  const items = groups.map((shares): ItemGroup => {
    const taken = shares.reduce((sum, share) => sum + (used.get(share) ?? 0), 0);
    return { weight: shares[0].units, count: shares.length, taken };
  });
  if (room < 0 || items.length > MAX_GROUPS) return null;
  const tooLarge = items.map(({ weight }) => Number(weight > room));
  const profits = tooLarge.includes(1) ? tooLarge : separateFromHull(items, room, MIN_VIOLATION);
  if (!profits) return null;
  const seed = groups.flatMap((shares, group) =>
    (profits[group] > 0 ? shares : []).map((share) => [share, profits[group]] as const),
  );
  return lift(row, new Map(seed), fixed, used);
}

/**
 * A valid cut that the usage is likely to break. One that counts aircraft by their size is tried first, as it also holds
 * off every exchange between aircraft of one size.
 */
export function knapsackCut(row: Row, used: Usage): Row | null {
  const taken = [...used.keys()];
  if (taken.reduce((sum, { units }) => sum + units, 0) <= row.limit) return null;
  const bySize = new Map(taken.map(({ units }): [number, Share[]] => [units, []]));
  for (const share of row.shares) bySize.get(share.units)?.push(share);
  const whole = taken.filter((share) => used.get(share)! > 1 - EPSILON);
  const fractional = taken.filter((share) => used.get(share)! <= 1 - EPSILON).map((share) => [share]);
  return cutOver(row, [...bySize.values()], [], used) ?? cutOver(row, fractional, whole, used);
}
