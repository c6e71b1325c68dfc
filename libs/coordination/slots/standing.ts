import { type Slot, timeOf } from "#libs/coordination/versions/index.ts";
import type { Offer, Request, RequestStatus, Tx } from "#libs/db/index.ts";

/** The columns of a request that follow from the allocation in force. */
export type Standing = Pick<Request, "id" | "status" | "heldTimeMinutes" | "heldShiftMinutes" | "waitlistedAt">;

/** What has become of one request. */
export interface Outcome {
  readonly row: Standing;
  /** Its slot from now on, if the allocation has a word on it. */
  readonly slot: Slot | undefined;
  /** Left out where `slot` answers what the request now asks for. */
  readonly status?: Extract<RequestStatus, "waitlisted" | "countered" | "declined" | "withdrawn">;
  /** The request that it was split off, whose offer it shares. */
  readonly sourceId?: string;
}

export interface Settled {
  readonly standing: Standing;
  readonly supersededOfferId?: string;
  readonly newOffer?: Pick<Offer, "timeMinutes" | "shiftMinutes"> &
    Partial<Pick<Offer, "status" | "answeredAt" | "answeredByName">>;
  /** Whether its slot is news, to go into its story. */
  readonly isNews: boolean;
}

/** The version in force, and the publication that has just put it there, if one has. */
export interface Occasion {
  readonly periodId: string;
  readonly versionId: string;
  readonly publicationId?: number;
}

function statusOf({ row, slot, status }: Outcome, keptOffer: Offer | undefined): RequestStatus {
  if (status) return status;
  if (slot?.shiftMinutes == null) return row.status === "declined" ? "declined" : "rejected";
  if (slot.shiftMinutes === 0) return "confirmed";
  return keptOffer?.status === "accepted" ? "accepted" : "offered";
}

function waitlistedAt(row: Standing, status: RequestStatus, now: Date): Date | null {
  if (status === "accepted") return row.status === "accepted" ? row.waitlistedAt : null;
  return ["confirmed", "offered", "withdrawn"].includes(status) ? null : (row.waitlistedAt ?? now);
}

/** `live` is its open or accepted offer, which survives for as long as the slot does. */
function settleOne(outcome: Outcome, live: Offer | undefined, now: Date): Settled {
  const { row, slot, sourceId } = outcome;
  const shiftMinutes = slot?.shiftMinutes ?? null;
  const timeMinutes = slot ? timeOf(slot) : null;
  const isCurrent = live?.timeMinutes === timeMinutes && live.shiftMinutes === shiftMinutes;
  // Asking for something else ends an open offer, but an acceptance stands should the change be given up.
  const kept = isCurrent && (!outcome.status || live.status === "accepted") ? live : undefined;
  const status = statusOf(outcome, kept);
  const needsOffer = !outcome.status && (!kept || sourceId !== undefined);
  const answer = kept && { status: kept.status, answeredAt: kept.answeredAt, answeredByName: kept.answeredByName };
  const heldChanged = timeMinutes !== row.heldTimeMinutes || shiftMinutes !== row.heldShiftMinutes;
  return {
    standing: {
      id: row.id,
      status,
      heldTimeMinutes: timeMinutes,
      heldShiftMinutes: shiftMinutes,
      waitlistedAt: waitlistedAt(row, status, now),
    },
    supersededOfferId: kept || sourceId ? undefined : live?.id,
    newOffer: needsOffer && timeMinutes !== null && shiftMinutes ? { timeMinutes, shiftMinutes, ...answer } : undefined,
    isNews: heldChanged || (!outcome.status && (status !== row.status || sourceId !== undefined)),
  };
}

/** Works out each outcome's status and offer, in order, and saves nothing. */
export async function settle(tx: Tx, outcomes: readonly Outcome[]): Promise<Settled[]> {
  const ownerOf = ({ row, sourceId }: Outcome): string => sourceId ?? row.id;
  const offers = await tx.$queryRaw<Offer[]>`
    SELECT * FROM "Offer" WHERE "requestId" = ANY (${outcomes.map(ownerOf)}::uuid[]) AND status IN ('open', 'accepted')`;
  const live = new Map(offers.map((offer) => [offer.requestId, offer]));
  const now = new Date();
  return outcomes.map((outcome) => settleOne(outcome, live.get(ownerOf(outcome)), now));
}

export async function saveStandings(tx: Tx, standings: readonly Standing[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Request" r SET status = s.status, "heldTimeMinutes" = s."heldTimeMinutes",
      "heldShiftMinutes" = s."heldShiftMinutes", "waitlistedAt" = s."waitlistedAt"
    FROM json_to_recordset(${JSON.stringify(standings)}::json)
      AS s (id uuid, status "RequestStatus", "heldTimeMinutes" int, "heldShiftMinutes" int, "waitlistedAt" timestamptz)
    WHERE r.id = s.id AND r.id = ANY (${standings.map(({ id }) => id)}::uuid[])`;
}

export async function saveSettled(tx: Tx, occasion: Occasion, settled: readonly Settled[]): Promise<void> {
  const { periodId, versionId, publicationId } = occasion;
  await saveStandings(
    tx,
    settled.map(({ standing }) => standing),
  );
  const superseded = settled.flatMap((one) => one.supersededOfferId ?? []);
  if (superseded.length > 0) {
    await tx.$executeRaw`
      UPDATE "Offer" SET status = 'superseded', revision = revision + 1 WHERE id = ANY (${superseded}::uuid[])`;
  }
  const offers = settled.flatMap(({ standing, newOffer }) => (newOffer ? { ...newOffer, requestId: standing.id } : []));
  if (offers.length > 0) {
    await tx.$executeRaw`
      INSERT INTO "Offer" (id, "periodId", "versionId", "createdAt", status,
        "requestId", "timeMinutes", "shiftMinutes", "answeredAt", "answeredByName")
      SELECT gen_random_uuid(), ${periodId}::uuid, ${versionId}::uuid, ${new Date()}, coalesce(status, 'open'),
        "requestId", "timeMinutes", "shiftMinutes", "answeredAt", "answeredByName"
      FROM json_populate_recordset(null::"Offer", ${JSON.stringify(offers)}::json)`;
  }
  if (publicationId === undefined) return;
  await tx.$executeRaw`
    INSERT INTO "Holding" ("requestId", "publicationId", "timeMinutes", "shiftMinutes")
    SELECT id, ${publicationId}, "heldTimeMinutes", "heldShiftMinutes" FROM "Request"
    WHERE id = ANY (${settled.filter(({ isNews }) => isNews).map(({ standing }) => standing.id)}::uuid[])`;
}
