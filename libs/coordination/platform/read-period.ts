import { type Period, sharedRowById } from "#libs/db/index.ts";
import { type PeriodAccess, requireActor, requireCoordinator, requirePart } from "./policy.ts";
import type { Call } from "./call.ts";

/** Checks no rights. */
export const findPeriod = sharedRowById<Period>("Period");

/** A period for reading, with the caller's access to it. */
export async function readPeriod(call: Call, periodId: string): Promise<{ period: Period; access: PeriodAccess }> {
  return requirePart(requireActor(call), await findPeriod(call.db, periodId));
}

/** A period for its coordinator to try something in, which saves nothing and so takes no lock. */
export async function readCoordinatedPeriod(call: Call, periodId: string): Promise<Period> {
  const { period, access } = await readPeriod(call, periodId);
  requireCoordinator(access);
  return period;
}
