import { groupBy } from "#libs/coordination/platform/index.ts";
import { type Revision, type Slot, slotFor } from "#libs/coordination/versions/index.ts";
import type { Request } from "#libs/db/index.ts";

export interface LatestRevision extends Revision {
  readonly row: Request;
}

/** Splits requests into the groups that links among them hold together. */
export function linkedGroups(requests: readonly LatestRevision[]): LatestRevision[][] {
  const left = new Map(requests.map((latest) => [latest.request.id, latest]));
  const linksTo = groupBy(
    requests.flatMap(({ links }) => links),
    (link) => link.toId,
  );
  const groups: LatestRevision[][] = [];
  for (const [reference, first] of left) {
    const group = [first];
    left.delete(reference);
    for (const { request, links } of group) {
      const sources = (linksTo.get(request.id) ?? []).map((link) => link.fromId);
      for (const end of [...links.map((link) => link.toId), ...sources]) {
        const other = left.get(end);
        if (other && left.delete(end)) group.push(other);
      }
    }
    groups.push(group);
  }
  return groups;
}

/** Each of them at its requested time. */
export function asAsked(requests: readonly LatestRevision[]): Slot[] {
  return requests.map((latest) => slotFor(latest, 0, false));
}

/** The groups in which requests wait: linked ones get their times together or not at all. */
export function waitingGroups(requests: readonly LatestRevision[]): LatestRevision[][] {
  return linkedGroups(requests.filter(({ row }) => row.waitlistedAt !== null));
}
