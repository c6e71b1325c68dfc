import {
  accessTo,
  type Call,
  type Listing,
  type PeriodAccess,
  readsAirline,
} from "#libs/coordination/platform/index.ts";
import type { Period, Swap, SwapStatus } from "#libs/db/index.ts";
import { checkSide } from "./obstacles.ts";
import { givingSides, proposalOf, type SwapTerms } from "./terms.ts";

function isWaiting({ status }: Swap): boolean {
  return status === "proposed" || status === "agreed";
}

export function readsSwap(access: PeriodAccess, { proposer, partner }: Swap): boolean {
  return readsAirline(access, proposer) || readsAirline(access, partner);
}

/** Whose step each is, whatever the swap's status. Only an airline itself gives its word. */
export function swapRoles(
  { actingDesignators, coordinates }: PeriodAccess,
  swap: Swap,
): Record<"agree" | "confirm" | "end", boolean> {
  const agree = actingDesignators.includes(swap.partner);
  return { agree, confirm: coordinates, end: agree || coordinates || actingDesignators.includes(swap.proposer) };
}

export function swapRights(access: PeriodAccess, swap: Swap): ReturnType<typeof swapRoles> {
  const roles = swapRoles(access, swap);
  return {
    agree: access.isOpen && roles.agree && swap.status === "proposed",
    confirm: access.isOpen && roles.confirm && swap.status === "agreed",
    end: access.isOpen && roles.end && isWaiting(swap),
  };
}

/** What the partner will fly in a transferred slot is not the proposer's business. */
export function visibleTerms(access: PeriodAccess, swap: Swap): readonly SwapTerms[] {
  const { terms } = proposalOf(swap);
  return readsAirline(access, swap.partner) ? terms : terms.map((one) => ({ ...one, taken: undefined }));
}

/** What stands in the way on the viewer's own side. The coordinator reads both. */
export async function obstaclesTo({ db, actor }: Call, period: Period, swap: Swap): Promise<string[]> {
  if (!isWaiting(swap)) return [];
  const [access, proposal] = [accessTo(actor, period), proposalOf(swap)];
  const sides = givingSides(swap).filter((side) => readsAirline(access, swap[side]));
  const checks = await Promise.all(sides.map((side) => checkSide(db.prisma, period, proposal, side)));
  return checks.flatMap(({ obstacles }) => obstacles);
}

/** Null where it does not exist or is not the caller's to see. */
export async function readSwap({ db, actor }: Call, id: string): Promise<Swap | null> {
  const swap = await db.prisma.swap.findUnique({ where: { id }, include: { period: true } });
  return swap && readsSwap(accessTo(actor, swap.period), swap) ? swap : null;
}

/** Those that wait come first, and then the newest. */
export function listSwaps(call: Call, period: Period, statuses?: readonly SwapStatus[] | null): Listing<Swap> {
  const { readsDrafts, designators } = accessTo(call.actor, period);
  const own = { in: [...designators] };
  const where = {
    periodId: period.id,
    status: statuses ? { in: [...statuses] } : undefined,
    OR: readsDrafts ? undefined : [{ proposer: own }, { partner: own }],
  };
  const { swap } = call.db.prisma;
  return {
    count: () => swap.count({ where }),
    rows: (skip, take) => swap.findMany({ where, orderBy: [{ status: "asc" }, { id: "desc" }], skip, take }),
  };
}
