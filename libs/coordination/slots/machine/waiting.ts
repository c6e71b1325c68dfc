import { type RequestUuid, type Revision, type Slot, slotFor } from "#libs/coordination/versions/index.ts";
import type { Request } from "#libs/db/index.ts";
import { groupBy, type PriorityClass } from "#libs/domain/index.ts";

export interface LatestRevision extends Revision {
  readonly row: Request;
}

/** Linked requests, which get their times together or not at all. */
export type Group = readonly LatestRevision[];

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

export function waitingGroups(requests: readonly LatestRevision[]): LatestRevision[][] {
  return linkedGroups(requests.filter(({ row }) => row.waitlistedAt !== null));
}

/** The groups in which the named requests wait, in the order of naming. Each starts with the first one named. */
export function groupsOf(requests: readonly LatestRevision[], requestIds: readonly RequestUuid[]): Group[] {
  const groupOf = new Map(waitingGroups(requests).flatMap((group) => group.map(({ requestId }) => [requestId, group])));
  return requestIds.flatMap((id) => {
    const group = groupOf.get(id) ?? [];
    for (const { requestId } of group) groupOf.delete(requestId);
    return group.length > 0 ? [group.toSorted((a, b) => Number(b.requestId === id) - Number(a.requestId === id))] : [];
  });
}

const RANKS: Record<PriorityClass, number> = { historic: 0, changed_historic: 1, new_entrant: 2, other: 3 };

/** By the highest confirmed class in each, and within it year-round first. Equals stay in their order, which is longest waiting first. */
export function inOrderOfService(groups: readonly Group[]): Group[] {
  const rank = (group: Group): number =>
    Math.min(...group.map(({ request }) => 2 * RANKS[request.priorityClass ?? "other"] - Number(!!request.yearRound)));
  return groups.toSorted((a, b) => rank(a) - rank(b));
}
