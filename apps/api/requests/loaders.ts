import { readsAirline, seesRequest } from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import { type Context, idLoader, required } from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";

/** Checks no rights: use it only where the viewer is known to see the request. */
export const requestById = idLoader(({ db }, ids) => db.prisma.request.findMany({ where: { id: { in: ids } } }));

export async function visibleRequest(context: Context, id: string): Promise<Request | null> {
  const request = await requestById(context, id);
  return request && seesRequest(await accessFor(context, request), request) ? request : null;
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
