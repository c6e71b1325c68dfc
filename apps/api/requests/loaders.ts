import { seesRequest } from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import type { Context } from "../context.ts";
import { rowLoader } from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";

/** Checks no rights: use it only where the viewer is known to see the request. */
export const requestById = rowLoader(
  ({ db }, ids) => db.prisma.request.findMany({ where: { id: { in: ids } } }),
  (request) => request.id,
);

export async function visibleRequest(context: Context, id: string): Promise<Request | null> {
  const request = await requestById(context, id);
  return request && seesRequest(await accessFor(context, request), request) ? request : null;
}
