import { groupBy, readsAirline } from "#libs/coordination/platform/index.ts";
import { checkRequests, type InstantCheck } from "#libs/coordination/slots/index.ts";
import { linkedInForce } from "#libs/coordination/offers/index.ts";
import type { Request } from "#libs/db/index.ts";
import type { Context } from "../context.ts";
import { defineLoader, listLoader, required, rowLoader } from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";
import { requestById } from "../requests/loaders.ts";

/** Offers, threads and stories are between a request's airline and the coordinator. An airport sees none of them. */
export async function readsBusinessOf(context: Context, request: Request): Promise<boolean> {
  return readsAirline(await accessFor(context, request), request.airline);
}

export function requestOf(context: Context, { requestId }: { readonly requestId: string }): Promise<Request> {
  return required(requestById(context, requestId));
}

/** The row, where the viewer may read its request's business. */
export async function ifReadable<Row extends { readonly requestId: string }>(
  context: Context,
  row: Row | null,
): Promise<Row | null> {
  return row && (await readsBusinessOf(context, await requestOf(context, row))) ? row : null;
}

export const offerById = rowLoader(
  ({ db }, ids) => db.prisma.offer.findMany({ where: { id: { in: ids } } }),
  (offer) => offer.id,
);

/** Of a request's offers, the last one read stays. */
export const latestOffer = rowLoader(
  ({ db }, ids) => db.prisma.offer.findMany({ where: { requestId: { in: ids } }, orderBy: { createdAt: "asc" } }),
  (offer) => offer.requestId,
);

export const commentById = rowLoader(
  ({ db }, ids) => db.prisma.comment.findMany({ where: { id: { in: ids } } }),
  (comment) => comment.id,
);

export const commentsOf = listLoader(
  ({ db }, ids) =>
    db.prisma.comment.findMany({ where: { requestId: { in: ids } }, orderBy: [{ createdAt: "asc" }, { id: "asc" }] }),
  (comment) => comment.requestId,
);

/** By period id. */
export const linkedInForceOf = defineLoader(async ({ db }, periodIds) => {
  const finders = await Promise.all(periodIds.map((id) => linkedInForce(db.prisma, id)));
  return (periodId) => finders[periodIds.indexOf(periodId)];
});

const checkByKey = defineLoader(async ({ db }, keys) => {
  const checks = new Map<string, InstantCheck>();
  for (const [periodId, own] of groupBy(keys, (key) => key.split(" ")[0])) {
    const requestIds = own.map((key) => key.split(" ")[1]);
    for (const [id, check] of await checkRequests(db.prisma, periodId, requestIds))
      checks.set(`${periodId} ${id}`, check);
  }
  return (key) => checks.get(key) ?? null;
});

export function instantCheckOf(context: Context, { periodId, id }: Request): Promise<InstantCheck | null> {
  return checkByKey(context, `${periodId} ${id}`);
}
