// An airport's view of requests. It is made from published slots, so that nothing that is pending can show in it.
import { type PeriodAccess, readsAirline } from "#libs/coordination/platform/index.ts";
import { loadInForce } from "#libs/coordination/slots/index.ts";
import { memoised, seesSlot, type Slot, slotOf, timeOf } from "#libs/coordination/versions/index.ts";
import type { Request, Tx } from "#libs/db/index.ts";
import { type RequestValues, withoutDerived } from "#libs/domain/index.ts";
import { columnsOf, type JoinedLink } from "./store/index.ts";

type InForce = Awaited<ReturnType<typeof loadInForce>>;
type Stamps = Pick<Request, "periodId" | "revision" | "createdAt" | "updatedAt">;

/** Without what the airline would settle for, and without a class that it only claims. */
export function withoutWishes<Values extends RequestValues>(values: Values): Values {
  return {
    ...values,
    maxEarlierMinutes: undefined,
    maxLaterMinutes: undefined,
    historicTimeMinutes: values.priorityClass ? values.historicTimeMinutes : undefined,
    requestedOrHistoricOnly: undefined,
    timesMayDiffer: undefined,
    yearRound: undefined,
  };
}

function rowOf(slot: Slot, stamps: Stamps): Request {
  const { requestId: id, position, request, shiftMinutes } = slot;
  return {
    ...stamps,
    ...columnsOf(withoutWishes(withoutDerived(request))),
    id,
    position,
    reference: request.id,
    originId: null,
    rejectionCost: null,
    priorityConfirmed: request.priorityClass !== undefined,
    late: false,
    // Whether an offer was answered, and how, is between the airline and the coordinator.
    status: shiftMinutes === null ? "rejected" : shiftMinutes === 0 ? "confirmed" : "offered",
    heldTimeMinutes: timeOf(slot),
    heldShiftMinutes: shiftMinutes,
    waitlistedAt: null,
    swappedAt: null,
  };
}

/** The requests as these slots have them. */
export async function asPublished(tx: Tx, slots: readonly Slot[]): Promise<Request[]> {
  if (slots.length === 0) return [];
  const rows = await tx.$queryRaw<(Stamps & { id: number })[]>`
    SELECT v.id, v."periodId", v.revision, r."createdAt", v."createdAt" AS "updatedAt"
    FROM "RequestRevision" v JOIN "Request" r ON r.id = v."requestId"
    WHERE v.id = ANY (${slots.map(({ revisionId }) => revisionId)}::int[])`;
  const stamps = new Map(rows.map(({ id, ...own }) => [id, own]));
  return slots.map((slot) => rowOf(slot, stamps.get(slot.revisionId) as Stamps));
}

/** The slot in force of a request, where the viewer may see it. */
export function servedSlot(
  access: PeriodAccess,
  inForce: InForce,
  request: Pick<Request, "position">,
): Slot | undefined {
  const slot = inForce ? slotOf(inForce.allocation, request) : undefined;
  return slot && seesSlot(access, slot) ? slot : undefined;
}

const rowsByAirport = memoised((_allocation: object) => new Map<string, readonly Request[]>());

/** The other airlines' requests that hold a slot at the viewer's airports. */
export async function publishedRequests(tx: Tx, periodId: string, access: PeriodAccess): Promise<Request[]> {
  const allocation = (await loadInForce(tx, periodId))?.allocation;
  if (!allocation) return [];
  const known = rowsByAirport(allocation);
  const airports = [...new Set(access.airportCodes)];
  for (const airport of airports.filter((code) => !known.has(code))) {
    const held = allocation.slots.filter((slot) => slot.request.airport === airport && slot.shiftMinutes !== null);
    known.set(airport, await asPublished(tx, held));
  }
  return airports.flatMap((code) => known.get(code) ?? []).filter(({ airline }) => !readsAirline(access, airline));
}

/** The links in force with either end among these requests. Their ends are not yet narrowed to what a viewer sees. */
export async function publishedLinks(tx: Tx, periodId: string, references: readonly string[]): Promise<JoinedLink[]> {
  const index = (await loadInForce(tx, periodId))?.index;
  const wanted = new Set(references);
  const slots = [...new Set(references.flatMap((reference) => index?.chain(reference) ?? []))];
  const rows = new Map((await asPublished(tx, slots)).map((row) => [row.reference, row]));
  return slots
    .flatMap(({ links }) => links)
    .filter(({ fromId, toId }) => wanted.has(fromId) || wanted.has(toId))
    .flatMap(({ fromId, toId, maxMinutes = null, ...values }) => {
      const [from, to] = [rows.get(fromId), rows.get(toId)];
      return from && to ? { ...values, maxMinutes, fromId: from.id, toId: to.id, from, to } : [];
    });
}
