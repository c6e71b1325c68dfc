import { accessTo, notFound } from "#libs/coordination/platform/index.ts";
import { type DraftKind, findHeadings, type Heading } from "#libs/coordination/drafts/index.ts";
import type { Period } from "#libs/db/index.ts";
import type { Context } from "../context.ts";
import { accessFor } from "../periods/loaders.ts";
import { listLoader, type Loader, rowLoader } from "./loader.ts";

interface DraftLoaders {
  /** Checks no rights. */
  readonly byId: Loader<Heading | null>;
  readonly visible: Loader<Heading | null>;
  /** What a mutation answers. A late retry may name a draft that has been discarded since. */
  readonly saved: Loader<Heading>;
  draft(context: Context, period: Period): Promise<Heading | null>;
  /** Newest first. */
  published(context: Context, period: Period): Promise<Heading[]>;
}

/** Capacity declarations and scenario sets are read in one way. */
export function draftLoaders(kind: DraftKind): DraftLoaders {
  const byId = rowLoader(
    ({ db }, ids) => findHeadings(db.prisma, kind, "id", ids),
    ({ id }) => id,
  );
  const byPeriod = listLoader(
    ({ db }, ids) => findHeadings(db.prisma, kind, "periodId", ids),
    ({ periodId }) => periodId,
  );
  async function visible(context: Context, id: string): Promise<Heading | null> {
    const heading = await byId(context, id);
    const access = heading && (await accessFor(context, heading));
    return (heading?.number === null ? access?.readsDrafts : access?.takesPart) ? heading : null;
  }
  return {
    byId,
    visible,
    async saved(context, id) {
      const heading = await visible(context, id);
      if (!heading) throw notFound("draft");
      return heading;
    },
    async draft(context, period) {
      if (!accessTo(context.actor, period).readsDrafts) return null;
      return (await byPeriod(context, period.id)).find(({ number }) => number === null) ?? null;
    },
    published: async (context, period) => (await byPeriod(context, period.id)).filter(({ number }) => number !== null),
  };
}
