import type { Change } from "#libs/coordination/platform/index.ts";
import { inBatches, groupBy, type Problem } from "#libs/domain/index.ts";
import { newRow } from "./entries.ts";
import type { Entry } from "./types.ts";
import { ROWS_PER_STATEMENT, writeEntries, writeLinks } from "./write.ts";

/** Fills an empty period from a problem that has been checked. Its ids and classes are the coordinator's, and stand. */
export async function storeCaseRequests(
  { onStored, ...change }: Change,
  periodId: string,
  { requests, links }: Problem,
): Promise<void> {
  const now = new Date();
  const linksFrom = groupBy(links, ({ fromId }) => fromId);
  const ids = new Map<string, string>();
  // Rows are made a batch at a time, since they take several times the memory of the case.
  for (const batch of inBatches(requests, ROWS_PER_STATEMENT)) {
    const entries = batch.map((request): Entry => {
      const after = {
        ...newRow(periodId, request.id, request, now),
        priorityConfirmed: request.priorityClass !== undefined,
      };
      ids.set(request.id, after.id);
      return { before: null, after, action: "submitted" };
    });
    await writeEntries(change, entries, ({ reference }) => linksFrom.get(reference) ?? []);
    onStored?.(ids.size, requests.length);
  }
  const idOf = (reference: string): string => ids.get(reference) as string;
  await writeLinks(
    change.tx,
    [],
    links.map((link) => ({
      ...link,
      fromId: idOf(link.fromId),
      toId: idOf(link.toId),
      maxMinutes: link.maxMinutes ?? null,
    })),
  );
}
