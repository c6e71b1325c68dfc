// The one writer of publications, offers, refusals, held times and their history.
import { announce, type PeriodChange, SYSTEM_ACTOR } from "#libs/coordination/platform/index.ts";
import { anyOf, nextNumber, sendPrepared, sql, type Tx } from "#libs/db/index.ts";
import { inBatches } from "#libs/domain/index.ts";
import type { StateChange, Transition } from "./machine/index.ts";

/** The version in force once a transition is stored. One that is not in force yet is published with it. */
interface Target {
  readonly versionId: string;
  readonly isNew: boolean;
  readonly note?: string | null;
}

/** What a writer of many slots does in between. */
export interface Pace {
  afterBatch?(): Promise<void>;
  beforeInForce(): Promise<void>;
}

export const REQUESTS_PER_BATCH = 500;

async function writeStates(tx: Tx, changes: readonly StateChange[]): Promise<void> {
  if (changes.length === 0) return;
  const states = changes.map(({ state }) => state);
  await sendPrepared(
    tx,
    sql`
    UPDATE "Request" r SET status = s.status, "heldTimeMinutes" = s."heldTimeMinutes",
      "heldShiftMinutes" = s."heldShiftMinutes", "waitlistedAt" = s."waitlistedAt"
    FROM json_to_recordset(${JSON.stringify(states)}::json)
      AS s (id uuid, status "RequestStatus", "heldTimeMinutes" int, "heldShiftMinutes" int, "waitlistedAt" timestamptz)
    WHERE r.id = s.id AND r.id = ${anyOf(
      states.map(({ id }) => id),
      "uuid",
    )}`,
  );
}

async function writeAnswers({ tx, actor }: PeriodChange, { answeredOffers }: Transition): Promise<void> {
  if (answeredOffers.length > 0) {
    await sendPrepared(
      tx,
      sql`
      UPDATE "Offer" o SET status = a.status, "counterTimeMinutes" = a."counterTimeMinutes", revision = o.revision + 1,
        "answeredByName" = CASE WHEN a."isAnswered" THEN ${actor.name} END, "answeredAt" = a."answeredAt"
      FROM json_to_recordset(${JSON.stringify(answeredOffers)}::json)
        AS a (id uuid, status "OfferStatus", "counterTimeMinutes" int, "answeredAt" timestamptz, "isAnswered" bool)
      WHERE o.id = a.id AND o.id = ${anyOf(
        answeredOffers.map(({ id }) => id),
        "uuid",
      )}`,
    );
  }
}

async function writeOffers(
  { tx, period }: PeriodChange,
  requests: readonly StateChange[],
  versionId: string,
  now: Date,
): Promise<void> {
  const superseded = requests.flatMap((one) => one.supersededOfferId ?? []);
  if (superseded.length > 0) {
    await sendPrepared(
      tx,
      sql`
      UPDATE "Offer" SET status = 'superseded', revision = revision + 1 WHERE id = ${anyOf(superseded, "uuid")}`,
    );
  }
  const made = requests.flatMap(({ state, newOffer }) => (newOffer ? { ...newOffer, requestId: state.id } : []));
  if (made.length > 0) {
    await sendPrepared(
      tx,
      sql`
      INSERT INTO "Offer" (id, "periodId", "versionId", "createdAt", status,
        "requestId", "timeMinutes", "shiftMinutes", "replyBy", "answeredAt", "answeredByName")
      SELECT gen_random_uuid(), ${period.id}::uuid, ${versionId}::uuid, ${now}, status,
        "requestId", "timeMinutes", "shiftMinutes", "replyBy", "answeredAt", "answeredByName"
      FROM json_populate_recordset(null::"Offer", ${JSON.stringify(made)}::json)`,
    );
  }
}

async function writeHoldings(tx: Tx, changes: readonly StateChange[], versionId: string): Promise<void> {
  const held = changes.flatMap(({ state, isSlotNew }) =>
    isSlotNew ? [[state.id, state.heldTimeMinutes, state.heldShiftMinutes]] : [],
  );
  await sendPrepared(
    tx,
    sql`
    INSERT INTO "Holding" ("requestId", "publicationId", "timeMinutes", "shiftMinutes")
    SELECT (row->>0)::uuid, (SELECT max(id) FROM "Publication" WHERE "versionId" = ${versionId}::uuid),
      (row->>1)::int, (row->>2)::int
    FROM jsonb_array_elements(${JSON.stringify(held)}::jsonb) row`,
  );
}

async function writeRefusals({ tx, actor }: PeriodChange, { events }: Transition, now: Date): Promise<void> {
  for (const event of events) {
    if (event.kind !== "refused") continue;
    const shared = { reason: event.reason, authorName: actor.name, createdAt: now };
    const data = event.requests.map(({ id, timeMinutes }) => ({ ...shared, requestId: id, timeMinutes }));
    await tx.requestRefusal.createMany({ data });
  }
}

/** The caller has had libs/evaluation check the version, and holds the period's exclusive lock, or takes it `beforeInForce`. */
export async function writeTransition(
  change: PeriodChange,
  transition: Transition,
  { versionId, isNew, note }: Target,
  pace?: Pace,
): Promise<void> {
  const [{ tx, actor, period }, now] = [change, new Date()];
  // A publication's author is in the story of each slot that it gives, and one airline must not learn of another.
  const isAutomatic = transition.events.some(({ kind }) => kind === "confirmed_from_waitlist");
  if (isNew) {
    await sendPrepared(
      tx,
      sql`INSERT INTO "Publication" (id, "periodId", "versionId", note, "authorName", "publishedAt")
      VALUES (${nextNumber(tx, "Publication_id")}, ${period.id}::uuid, ${versionId}::uuid, ${note}, ${(isAutomatic ? SYSTEM_ACTOR : actor).name}, ${now})`,
    );
  }
  await writeAnswers(change, transition);
  for (const batch of inBatches(transition.requests, REQUESTS_PER_BATCH)) {
    if (isNew) await writeHoldings(tx, batch, versionId);
    await writeStates(tx, batch);
    await writeOffers(change, batch, versionId, now);
    await pace?.afterBatch?.();
  }
  await writeRefusals(change, transition, now);
  if (!isNew) return;
  await pace?.beforeInForce();
  await sendPrepared(
    tx,
    sql`UPDATE "Period" SET "publishedVersionId" = ${versionId}::uuid, phase = 'allocation' WHERE id = ${period.id}::uuid`,
  );
  await announce(tx, period.id, "publication", "everyone");
}
