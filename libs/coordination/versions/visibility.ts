import {
  accessTo,
  type Call,
  notFound,
  type PeriodAccess,
  readsAirline,
  requireActor,
} from "#libs/coordination/platform/index.ts";
import type { Period, Prisma } from "#libs/db/index.ts";
import { type Slot, type VersionRow, WITHOUT_SOLVER } from "./store/index.ts";

/** A version is private to the coordinator until it is published. */
export function visibleVersions({ readsDrafts }: PeriodAccess): Prisma.VersionWhereInput {
  return readsDrafts ? {} : { publications: { some: {} } };
}

/** Within a version that the viewer may see: an airline's own slots, and those that an airport has to serve. */
export function seesSlot(access: PeriodAccess, { request, shiftMinutes }: Slot): boolean {
  return (
    readsAirline(access, request.airline) || (shiftMinutes !== null && access.airportCodes.includes(request.airport))
  );
}

/** A version for reading, with the caller's access to its period. A draft does not exist for those who cannot see it. */
export async function readVersion(
  call: Call,
  versionId: string,
  field?: string,
): Promise<{ version: VersionRow; period: Period; access: PeriodAccess }> {
  const actor = requireActor(call);
  const found = await call.db.prisma.version.findUnique({
    where: { id: versionId },
    omit: WITHOUT_SOLVER,
    include: { period: true, publications: { take: 1, select: { id: true } } },
  });
  if (!found) throw notFound("version", field);
  const { period, publications, ...version } = found;
  const access = accessTo(actor, period);
  if (!access.readsDrafts && !(access.takesPart && publications.length > 0)) throw notFound("version", field);
  return { version, period, access };
}
