// A server needs the version in force for every change. It loads a large one while that is being published, so that the
// first change afterwards does not hold the period's lock for as long.
import { emit, type Services } from "#libs/coordination/platform/index.ts";
import { REQUESTS_PER_BATCH } from "#libs/coordination/slots/index.ts";
import { figuresOf, layOutAhead, loadAllocation, type VersionRow } from "#libs/coordination/versions/index.ts";
import type { Database } from "#libs/db/index.ts";

export async function announcePublishing({ prisma }: Database, version: VersionRow): Promise<void> {
  if (figuresOf(version).requestCount > REQUESTS_PER_BATCH)
    await emit(prisma, [{ kind: "publishing", versionId: version.id }]);
}

export function loadPublicationsAhead({ db, events, log }: Services): { stop(): Promise<void> } {
  const heard = events.subscribe();
  async function listen(): Promise<void> {
    for await (const event of heard) {
      if (event.kind !== "publishing") continue;
      await loadAllocation(db.prisma, event.versionId)
        .then(layOutAhead)
        .catch((err: unknown) => log.warn({ err }, "a version could not be loaded ahead"));
    }
  }
  const listening = listen();
  return { stop: async () => void (await Promise.all([heard.return?.(), listening])) };
}
