import type { AllocationIndex } from "#libs/coordination/versions/index.ts";
import { Prisma, type Request, type Tx } from "#libs/db/index.ts";
import { MINUTES_PER_DAY } from "#libs/domain/index.ts";
import { type JoinedLink, keptShiftMinutes } from "./store/index.ts";

export interface GroundTime {
  readonly requestedMinutes: number;
  /** Null unless both legs hold a slot, as is `changeMinutes`. */
  readonly heldMinutes: number | null;
  readonly changeMinutes: number | null;
  /** Once the legs that wait have their times. Null where neither waits. */
  readonly ifGrantedMinutes: number | null;
}

export function isTurnaround({ from }: JoinedLink): boolean {
  return from.kind === "arrival";
}

/** From the slots, since a request that waits may have moved to other dates than those that it holds. */
function heldMinutesOf({ from, to, dayOffset }: JoinedLink, inForce: AllocationIndex | undefined): number | null {
  const [arrival, departure] = [from, to].map(({ reference }) => inForce?.slot(reference));
  if (arrival?.shiftMinutes == null || departure?.shiftMinutes == null) return null;
  const offsets = arrival.links.filter(({ toId }) => toId === to.reference).map((link) => link.dayOffset);
  const days = offsets.includes(dayOffset) ? dayOffset : (offsets[0] ?? dayOffset);
  const [start, end] = [arrival, departure].map(
    ({ request, shiftMinutes }) => request.timeMinutes + (shiftMinutes ?? 0),
  );
  return end + days * MINUTES_PER_DAY - start;
}

export function groundTimeOf(link: JoinedLink, inForce: AllocationIndex | undefined): GroundTime {
  const { from, to, dayOffset, minMinutes, maxMinutes } = link;
  const gapMinutes = to.timeMinutes + dayOffset * MINUTES_PER_DAY - from.timeMinutes;
  // A counter on one leg may pass the time that the other still asks for.
  const requestedMinutes = Math.min(Math.max(gapMinutes, minMinutes), maxMinutes ?? Infinity);
  const heldMinutes = heldMinutesOf(link, inForce);
  const waits = from.waitlistedAt !== null || to.waitlistedAt !== null;
  return {
    requestedMinutes,
    heldMinutes,
    changeMinutes: heldMinutes === null ? null : heldMinutes - requestedMinutes,
    ifGrantedMinutes: waits ? gapMinutes + keptShiftMinutes(to) - keptShiftMinutes(from) : null,
  };
}

/**
 * Joins each arrival `a` to its departure `d`, where the two are one airline's and neither is a leg of another
 * turnaround. Series that fork by weekday or by date make no pair.
 */
export const TURNAROUND_PAIRS = Prisma.sql`
  "Link" l JOIN "Request" a ON a.id = l."fromId" AND a.kind = 'arrival'
  JOIN "Request" d ON d.id = l."toId" AND d.airline = a.airline
    AND NOT EXISTS (SELECT FROM "Link" WHERE "fromId" = l."fromId" AND "toId" <> l."toId")
    AND NOT EXISTS (SELECT FROM "Link" WHERE "toId" = l."toId" AND "fromId" <> l."fromId")`;

/** The other leg of each of these requests that is half of a pair. It checks no rights. */
export async function otherLegsOf(tx: Tx, requestIds: readonly string[]): Promise<Map<string, Request>> {
  if (requestIds.length === 0) return new Map();
  const rows = await tx.$queryRaw<(Request & { legId: string })[]>`
    SELECT a.id AS "legId", d.* FROM ${TURNAROUND_PAIRS} WHERE a.id = ANY (${requestIds}::uuid[])
    UNION ALL SELECT d.id, a.* FROM ${TURNAROUND_PAIRS} WHERE d.id = ANY (${requestIds}::uuid[])`;
  return new Map(rows.map(({ legId, ...row }) => [legId, row]));
}
