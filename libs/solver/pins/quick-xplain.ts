/**
 * Junker's QuickXplain: of items that clash, a subset that still does and from which none can be left out, preferring
 * early items. A clash that `clashes` misses only makes the answer larger.
 */
export function minimalClash<T>(all: readonly T[], clashes: (items: readonly T[]) => boolean): T[] {
  const narrow = (kept: readonly T[], items: readonly T[], hasGrown: boolean): T[] => {
    if (hasGrown && clashes(kept)) return [];
    if (items.length <= 1) return [...items];
    const half = Math.ceil(items.length / 2);
    const [first, second] = [items.slice(0, half), items.slice(half)];
    const fromSecond = narrow([...kept, ...first], second, true);
    return [...narrow([...kept, ...fromSecond], first, fromSecond.length > 0), ...fromSecond];
  };
  return narrow([], all, false);
}
