import { decide, loadOffers, type Transition } from "#libs/coordination/slots/index.ts";
import {
  loadAllocation,
  type RequestUuid,
  type Slot,
  slotOf,
  type StoredAllocation,
} from "#libs/coordination/versions/index.ts";
import type { Period, RequestStatus, Tx } from "#libs/db/index.ts";
import { groupBy } from "#libs/domain/index.ts";
import { type Comparison, type InputChange, inputChanges, lags, type Row } from "./input-changes.ts";

export interface AirlineImpact {
  readonly airline: string;
  readonly confirmed: number;
  readonly offered: number;
  readonly rejected: number;
  readonly refused: number;
  readonly changed: number;
}

export interface LostSlot {
  readonly requestId: RequestUuid;
  readonly time: number;
}

/** What publishing a version would do, and what stands in its way. */
export interface PublishPlan {
  readonly changes: readonly InputChange[];
  readonly transition: Transition;
  readonly airlines: readonly AirlineImpact[];
  readonly lostSlots: readonly LostSlot[];
  /** The requests that were revised after the version's slots were made. */
  readonly revisedIds: readonly RequestUuid[];
}

const WAITS_WITH_SLOT: readonly RequestStatus[] = ["waitlisted", "countered", "refused"];

/** As one JSON value, which is read many times faster than a season's rows. */
async function loadRows(tx: Tx, periodId: string): Promise<Row[]> {
  const [{ json }] = await tx.$queryRaw<[{ json: string | null }]>`
    SELECT json_agg(found ORDER BY position)::text AS json FROM (
      SELECT r.id, r.position, r.reference, r.airline, r.flight, r.kind, r.airport, r.status,
        r."heldTimeMinutes", r."heldShiftMinutes", r."waitlistedAt", v.id AS "revisionId"
      FROM "Request" r JOIN "RequestRevision" v ON v."requestId" = r.id AND v.revision = r.revision
      WHERE r."periodId" = ${periodId}::uuid AND v."periodId" = ${periodId}::uuid
    ) found`;
  const rows = JSON.parse(json ?? "[]") as Row[];
  return rows.map((row) => (row.waitlistedAt ? { ...row, waitlistedAt: new Date(row.waitlistedAt) } : row));
}

function isSame(next: Slot | undefined, held: Slot | undefined): boolean {
  return next?.revisionId === held?.revisionId && next?.shiftMinutes === held?.shiftMinutes;
}

function impacts(comparisons: readonly Comparison[], { requests }: Transition): AirlineImpact[] {
  const byId = new Map(requests.map((one) => [one.state.id, one]));
  const live = comparisons.filter(({ row }) => row.status !== "withdrawn");
  const airlines = [...groupBy(live, ({ row }) => row.airline)].map(([airline, own]) => {
    const impact = { airline, confirmed: 0, offered: 0, rejected: 0, refused: 0, changed: 0 };
    for (const { row } of own) {
      const { state = row, newOffer } = byId.get(row.id) ?? {};
      if (state.status === "confirmed") impact.confirmed++;
      if (state.status === "rejected") impact.rejected++;
      if (state.status === "refused") impact.refused++;
      if (newOffer) impact.offered++;
      if (row.heldTimeMinutes !== null && state.heldTimeMinutes !== row.heldTimeMinutes) impact.changed++;
    }
    return impact;
  });
  return airlines.sort((a, b) => (a.airline < b.airline ? -1 : 1));
}

export async function planPublication(
  tx: Tx,
  period: Period,
  allocation: StoredAllocation,
  replyBy?: Date,
): Promise<PublishPlan> {
  const { version } = allocation;
  const inForce = period.publishedVersionId === null ? null : await loadAllocation(tx, period.publishedVersionId);
  const solved = await tx.version.findUniqueOrThrow({
    where: { id: version.layerIds[0] },
    select: { revisionsUpTo: true },
  });
  const comparisons = (await loadRows(tx, period.id)).map((row): Comparison => {
    const [next, held] = [slotOf(allocation, row), inForce ? slotOf(inForce, row) : undefined];
    const knowsOfIt = row.revisionId <= version.revisionsUpTo && row.revisionId !== next?.revisionId;
    // Only a solve that saw the change may move the slot that is held meanwhile, as it must after a cut in capacity.
    const isMovedKnowingly =
      row.revisionId <= solved.revisionsUpTo &&
      next?.revisionId === held?.revisionId &&
      WAITS_WITH_SLOT.includes(row.status);
    const changesNothing = isSame(next, held) || (!next && held?.shiftMinutes === null);
    return { row, next, held, defers: inForce !== null && knowsOfIt && (changesNothing || isMovedKnowingly) };
  });
  const changes = await inputChanges(tx, allocation, comparisons);
  // A slot that stays as it is keeps its offer, its answer and its place on the waitlist.
  const slots = comparisons.flatMap(({ row, next, held, defers }) =>
    !next || row.status === "withdrawn" || isSame(next, held) ? [] : { request: row, slot: next, leavesChange: defers },
  );
  const offers = await loadOffers(
    tx,
    slots.map(({ request }) => request.id),
  );
  const transition = decide({ offers, now: new Date() }, { kind: "publish", slots, replyBy });
  const lostSlots = slots.flatMap(({ request: { id, heldTimeMinutes }, slot }) =>
    heldTimeMinutes !== null && slot.shiftMinutes === null ? { requestId: id, time: heldTimeMinutes } : [],
  );
  const revisedIds = comparisons.flatMap((one) => (one.row.status !== "withdrawn" && lags(one) ? one.row.id : []));
  return { changes, transition, airlines: impacts(comparisons, transition), lostSlots, revisedIds };
}
