import { accessTo, findPeriod, type PeriodAccess } from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import { type Context, required, rowLoader } from "../platform/index.ts";

export const airportByCode = rowLoader(
  ({ db }, codes) => db.prisma.airport.findMany({ where: { code: { in: codes } } }),
  (airport) => airport.code,
);

/** The period of a row that the viewer has already been allowed to see. */
export function periodOf(context: Context, { periodId }: { readonly periodId: string }): Promise<Period> {
  return required(findPeriod(context.db, periodId));
}

export async function accessFor(context: Context, row: { readonly periodId: string }): Promise<PeriodAccess> {
  return accessTo(context.actor, await periodOf(context, row));
}

export async function visiblePeriod(context: Context, id: string): Promise<Period | null> {
  const period = await findPeriod(context.db, id);
  return period && accessTo(context.actor, period).takesPart ? period : null;
}
