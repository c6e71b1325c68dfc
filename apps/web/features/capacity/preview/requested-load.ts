import type { Points } from "./curves.ts";

/** Movements over the limit, summed over windows. */
export function conflictsOf(load: Points, limits: Points): number {
  return limits.reduce(
    (sum, [, limit], step) => sum + (limit === null ? 0 : Math.max(0, (load[step][1] ?? 0) - limit)),
    0,
  );
}
