import type { Change } from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import type { Problem } from "#libs/domain/index.ts";
import { newRow } from "./entries.ts";
import { linksByEnd } from "./read.ts";
import { writeEntries, writeLinks } from "./write.ts";

/** Fills an empty period from a problem that has been checked. Its ids and classes are the coordinator's, and stand. */
export async function storeCaseRequests(change: Change, periodId: string, { requests, links }: Problem): Promise<void> {
  const now = new Date();
  const rows = new Map(
    requests.map((request): [string, Request] => [
      request.id,
      { ...newRow(periodId, request.id, request, now), priorityConfirmed: request.priorityClass !== undefined },
    ]),
  );
  const linksAt = linksByEnd(links);
  await writeEntries(
    change,
    [...rows.values()].map((after) => ({ before: null, after, action: "submitted" })),
    ({ reference }) => linksAt(reference).filter(({ fromId }) => fromId === reference),
  );
  const idOf = (reference: string): string => (rows.get(reference) as Request).id;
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
