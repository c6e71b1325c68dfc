import { accessTo, type Call, type Listing } from "#libs/coordination/platform/index.ts";
import type { Period, Prisma, VersionOrigin } from "#libs/db/index.ts";
import { type VersionRow, WITHOUT_SOLVER } from "./store/index.ts";
import { visibleVersions } from "./visibility.ts";

interface VersionFilter {
  readonly published?: boolean | null;
  readonly origins?: readonly VersionOrigin[] | null;
}

function visibleIn({ actor }: Call, period: Period): Prisma.VersionWhereInput {
  return { periodId: period.id, ...visibleVersions(accessTo(actor, period)) };
}

/** Newest first. */
export function listVersions(call: Call, period: Period, { published, origins }: VersionFilter): Listing<VersionRow> {
  const where: Prisma.VersionWhereInput = {
    AND: [
      visibleIn(call, period),
      published == null ? {} : { publications: published ? { some: {} } : { none: {} } },
      origins ? { origin: { in: [...origins] } } : {},
    ],
  };
  const { version } = call.db.prisma;
  return {
    count: () => version.count({ where }),
    rows: (skip, take) => version.findMany({ where, omit: WITHOUT_SOLVER, orderBy: { number: "desc" }, skip, take }),
  };
}

export function findVersion(call: Call, period: Period, number: number): Promise<VersionRow | null> {
  return call.db.prisma.version.findFirst({ where: { ...visibleIn(call, period), number }, omit: WITHOUT_SOLVER });
}

/** The last version that was published up to and including an instant. */
export async function versionInForce({ db }: Call, period: Period, at: Date): Promise<VersionRow | null> {
  const publication = await db.prisma.publication.findFirst({
    where: { periodId: period.id, publishedAt: { lte: at } },
    orderBy: { id: "desc" },
    select: { version: { omit: WITHOUT_SOLVER } },
  });
  return publication?.version ?? null;
}
