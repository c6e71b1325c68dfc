import { readsAirline } from "#libs/coordination/platform/index.ts";
import { asPublished, servedSlot } from "#libs/coordination/requests/index.ts";
import { loadInForce } from "#libs/coordination/slots/index.ts";
import type { Slot } from "#libs/coordination/versions/index.ts";
import { type Request, sharedRowById } from "#libs/db/index.ts";
import { type Context, defineLoader, required } from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";

const findRequest = sharedRowById<Request>("Request");

/** Checks no rights: use it only where the viewer is known to read its airline. */
export function requestById({ db }: Context, id: string | null | undefined): Promise<Request | null> {
  return id == null ? Promise.resolve(null) : findRequest(db, id);
}

/** By period id. It checks no rights. */
export const inForceIn = defineLoader(async ({ db }, periodIds) => {
  const found = await Promise.all(periodIds.map((id) => loadInForce(db.prisma, id)));
  return (periodId) => found[periodIds.indexOf(periodId)];
});

const publishedAs = defineLoader<Request, Slot>(async ({ db }, slots) => {
  const rows = await asPublished(db.prisma, slots);
  const bySlot = new Map(slots.map((slot, index) => [slot, rows[index]]));
  return (slot) => bySlot.get(slot) as Request;
});

/** As it stands for its airline and the coordinator, and as its slot in force has it for an airport. */
export async function visibleRequest(context: Context, id: string): Promise<Request | null> {
  const request = await requestById(context, id);
  if (!request) return null;
  const access = await accessFor(context, request);
  if (readsAirline(access, request.airline)) return request;
  const slot =
    access.airportCodes.length > 0 && servedSlot(access, await inForceIn(context, request.periodId), request);
  return slot ? publishedAs(context, slot) : null;
}

/** For a slot that the viewer sees. Of a request that has left it, an airport learns only that the slot is gone. */
export async function requestOfSlot(context: Context, slot: Slot): Promise<Request> {
  return (await visibleRequest(context, slot.requestId)) ?? publishedAs(context, { ...slot, shiftMinutes: null });
}

/** Offers, threads and stories are between a request's airline and the coordinator. An airport sees none of them. */
export async function readsCorrespondenceOf(context: Context, request: Request): Promise<boolean> {
  return readsAirline(await accessFor(context, request), request.airline);
}

export function requestOf(context: Context, { requestId }: { readonly requestId: string }): Promise<Request> {
  return required(requestById(context, requestId));
}

/** The row, where the viewer may read its request's correspondence. */
export async function ifReadable<Row extends { readonly requestId: string }>(
  context: Context,
  row: Row | null,
): Promise<Row | null> {
  return row && (await readsCorrespondenceOf(context, await requestOf(context, row))) ? row : null;
}
