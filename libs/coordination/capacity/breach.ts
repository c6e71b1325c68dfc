import {
  type AirportBreach,
  inBackground,
  memoisedAsync,
  readsLimit,
  underLatestCapacity,
} from "#libs/coordination/analysis/index.ts";
import { accessTo, type Call } from "#libs/coordination/platform/index.ts";
import {
  type Allocation,
  loadAllocation,
  mayBeOverLimits,
  readAllocation,
  underLimits,
} from "#libs/coordination/versions/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import { counted, type TraitRules } from "#libs/domain/index.ts";
import type { LimitBreach, WindowLoad } from "#libs/evaluation/index.ts";

/** How far the slots in force are over limits that came after them, or that a slot handed back has broken, as totals. */
export interface CapacityBreach {
  readonly summary: string;
  readonly airports: readonly string[];
  readonly windowCount: number;
  readonly slotCount: number;
  readonly limits: readonly LimitBreach[];
  readonly worstWindow: WindowLoad;
}

const breachesOf = memoisedAsync(({ problem, shifts }: Allocation) => inBackground("breaches", { problem, shifts }));

function total(breaches: readonly AirportBreach[], versionNumber: number): CapacityBreach | null {
  if (breaches.length === 0) return null;
  const airports = breaches.map(({ airport }) => airport);
  // Movements cannot be weighed against passengers, so the runway's go first and the rest keep their order.
  const excess = ({ worst }: LimitBreach): number => (worst.measure ? 0 : worst.load - worst.limit);
  const limits = breaches.flatMap((each) => each.limits).sort((a, b) => excess(b) - excess(a));
  const windowCount = limits.reduce((count, each) => count + each.windowCount, 0);
  const slotCount = breaches.reduce((count, each) => count + each.slotCount, 0);
  const extent = `${counted(windowCount, "window")} at ${airports.join(", ")}, with ${counted(slotCount, "slot")} involved`;
  const summary = `Version ${versionNumber}, which is in force, is over the limit in ${extent}.`;
  return { summary, airports, windowCount, slotCount, limits, worstWindow: limits[0].worst };
}

/** The version in force against the latest published declaration, at the airports whose load the caller may read. */
export async function capacityBreach(call: Call, period: Period): Promise<CapacityBreach | null> {
  if (period.publishedVersionId === null) return null;
  const inForce = await readAllocation(call, period.publishedVersionId);
  const held = await underLatestCapacity(call.db.prisma, inForce);
  // Publishing has checked it against its own declaration.
  if (held === inForce && !mayBeOverLimits(inForce)) return null;
  const access = accessTo(call.actor, period);
  const visible = (await breachesOf(held)).flatMap((breach) => {
    const limits = breach.limits.filter(({ measures }) => readsLimit(access, measures));
    return limits.length > 0 ? { ...breach, limits } : [];
  });
  return total(visible, inForce.version.number);
}

/** The version in force against limits that are not published yet, and so must stay out of every cache. */
export async function breachUnder(
  tx: Tx,
  { publishedVersionId }: Period,
  { capacities, quotas, traitTables }: TraitRules,
): Promise<CapacityBreach | null> {
  if (publishedVersionId === null) return null;
  const inForce = await loadAllocation(tx, publishedVersionId);
  const { problem, shifts } = underLimits(inForce, { capacities, quotas, traitTables, scenarios: [] });
  return total(await inBackground("breaches", { problem, shifts }), inForce.version.number);
}
