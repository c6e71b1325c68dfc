import { readProofs, type VersionRow, WITHOUT_SOLVER } from "#libs/coordination/versions/index.ts";
import { type Context, idLoader, required, rowLoader } from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";

/** Checks no rights: use it only where the viewer is known to see the version. */
export const versionById = idLoader(({ db }, ids) =>
  db.prisma.version.findMany({ where: { id: { in: ids } }, omit: WITHOUT_SOLVER }),
);

/** The first time that a version was published. */
export const publicationOf = rowLoader(
  ({ db }, ids) => db.prisma.publication.findMany({ where: { versionId: { in: ids } }, orderBy: { id: "desc" } }),
  (publication) => publication.versionId,
);

export const proofOf = idLoader(({ db }, ids) => readProofs(db.prisma, ids));

export const revisionById = idLoader(({ db }, ids) =>
  db.prisma.requestRevision.findMany({ where: { id: { in: ids.map(Number) } } }),
);

export async function visibleVersion(context: Context, id: string): Promise<VersionRow | null> {
  const version = await versionById(context, id);
  if (!version) return null;
  const { readsDrafts, takesPart } = await accessFor(context, version);
  return readsDrafts || (takesPart && (await publicationOf(context, id))) ? version : null;
}

const numbered = rowLoader(
  ({ db }, keys) => {
    const pairs = keys.map((key) => key.split(" ")).map(([periodId, number]) => ({ periodId, number: Number(number) }));
    return db.prisma.version.findMany({ where: { OR: pairs }, select: { id: true, periodId: true, number: true } });
  },
  ({ periodId, number }) => `${periodId} ${number}`,
);

/** Null where the viewer may not see it. */
export async function versionByNumber(context: Context, periodId: string, number: number): Promise<VersionRow | null> {
  const version = await numbered(context, `${periodId} ${number}`);
  return version && visibleVersion(context, version.id);
}

/** The version that a mutation has just made. */
export async function madeVersion(context: Context, id: Promise<string>): Promise<VersionRow> {
  return required(versionById(context, await id));
}

/** What `read` gives for those who read the period's drafts, and null for all others. */
export async function forCoordinator<T>(
  context: Context,
  version: VersionRow,
  read: () => T | Promise<T>,
): Promise<T | null> {
  return (await accessFor(context, version)).readsDrafts ? read() : null;
}
