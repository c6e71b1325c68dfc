import { groupBy } from "#libs/coordination/platform/index.ts";
import { type Revision, type Slot, slotFor } from "#libs/coordination/versions/index.ts";
import type { Request, Tx } from "#libs/db/index.ts";

/** A request's latest revision, with its row. */
export interface Present extends Revision {
  readonly row: Request;
}

type Row = Request & Pick<Present, "revisionId" | "request" | "links">;

/** These requests, and the waiting ones that they reach through links, longest waiting first. */
export async function loadWithWaiting(tx: Tx, requestIds: readonly string[]): Promise<Present[]> {
  const rows = await tx.$queryRaw<Row[]>`
    WITH RECURSIVE reached (id) AS (
      SELECT unnest(${requestIds}::uuid[])
      UNION
      SELECT other.id FROM reached, LATERAL (
        SELECT "toId" AS id FROM "Link" WHERE "fromId" = reached.id
        UNION ALL SELECT "fromId" FROM "Link" WHERE "toId" = reached.id
      ) other WHERE (SELECT "waitlistedAt" FROM "Request" WHERE id = other.id) IS NOT NULL
    )
    SELECT r.*, v.id AS "revisionId", v.request, v.links
    FROM "Request" r JOIN "RequestRevision" v ON v."requestId" = r.id AND v.revision = r.revision
    WHERE r.id = ANY (ARRAY(SELECT id FROM reached))
    ORDER BY r."waitlistedAt", r.position`;
  return rows.map(({ revisionId, request, links, ...row }) => {
    return { revisionId, requestId: row.id, position: row.position, request, links, row };
  });
}

/** Splits requests into the groups that links among them hold together. */
export function linkedGroups(requests: readonly Present[]): Present[][] {
  const left = new Map(requests.map((present) => [present.request.id, present]));
  const linksTo = groupBy(
    requests.flatMap(({ links }) => links),
    (link) => link.toId,
  );
  const groups: Present[][] = [];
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
export function asAsked(requests: readonly Present[]): Slot[] {
  return requests.map((present) => slotFor(present, 0, false));
}
