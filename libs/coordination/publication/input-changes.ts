import { describeDifference } from "#libs/coordination/history/index.ts";
import { describeRequest, type RequestState } from "#libs/coordination/slots/index.ts";
import {
  type StoredAllocation,
  asksSameRoom,
  sameCosts,
  sameLinks,
  sameRange,
  type Slot,
  timeOf,
} from "#libs/coordination/versions/index.ts";
import type { Request, RequestRevision, Tx, Version } from "#libs/db/index.ts";
import { groupBy, type Link, raisesLimit, type SlotRequest, type TraitRules } from "#libs/domain/index.ts";
import { brokenShiftRule } from "#libs/evaluation/index.ts";

export interface InputChange {
  readonly kind:
    | "request_added"
    | "request_changed"
    | "request_withdrawn"
    | "request_granted"
    | "offer_answered"
    | "capacity"
    | "scenarios";
  readonly message: string;
  readonly requestId?: string;
}

export type Row = RequestState &
  Pick<Request, "position" | "reference" | "airline" | "flight" | "kind" | "airport"> & { readonly revisionId: number };

/** One request as it stands, in the version to publish, and in the version in force. */
export interface Comparison {
  readonly row: Row;
  readonly next: Slot | undefined;
  readonly held: Slot | undefined;
  /** The version knowingly leaves the request's latest revision waiting. */
  readonly defers: boolean;
}

type Basis = Pick<Version, "id" | "periodId" | "capacityDeclarationId" | "scenarioSetId">;

function changeTo(row: Row, kind: InputChange["kind"], what: string): InputChange {
  return { kind, requestId: row.id, message: `The ${describeRequest(row)} ${what}.` };
}

async function changedDeclarations(tx: Tx, version: Basis): Promise<InputChange[]> {
  const latest = {
    where: { periodId: version.periodId, number: { not: null } },
    orderBy: { number: "desc" },
    select: { id: true, number: true },
  } as const;
  const capacity = await tx.capacityDeclaration.findFirst(latest);
  const scenarios = await tx.scenarioSet.findFirst(latest);
  const changes: InputChange[] = [];
  if (capacity && capacity.id !== version.capacityDeclarationId) {
    changes.push({ kind: "capacity", message: `Capacity declaration ${capacity.number} was published.` });
  }
  if (scenarios && scenarios.id !== version.scenarioSetId) {
    changes.push({ kind: "scenarios", message: `Scenario set ${scenarios.number} was published.` });
  }
  return changes;
}

/** `since` runs from the revision that the version answers to the latest. Null where no solve could tell them apart. */
function revisionChange(
  row: Row,
  shiftMinutes: number | null,
  since: readonly RequestRevision[],
  withdrawn: ReadonlySet<string>,
  limits: TraitRules,
): InputChange | null {
  const [seen, latest] = [since[0], since[since.length - 1]];
  if (since.slice(1).some(({ action }) => action === "swapped")) return changeTo(row, "request_granted", "was swapped");
  const [was, is] = [seen, latest].map(({ request }) => request as unknown as SlotRequest);
  const [hadLinks, hasLinks] = [seen, latest].map(({ links }) =>
    (links as unknown as Link[]).filter(({ toId }) => !withdrawn.has(toId)),
  );
  const answer = since.slice(1).findLast(({ action }) => action === "countered" || action === "declined")?.action;
  const honoursDecline = answer === "declined" && !brokenShiftRule(is, shiftMinutes ?? 0, {});
  const ignoresCounter = answer === "countered" && row.status === "countered" && shiftMinutes !== 0;
  const isSame =
    asksSameRoom(limits, { request: was, shiftMinutes }, is) &&
    sameLinks(hadLinks, hasLinks) &&
    sameCosts(
      was,
      is,
      [was, is].some(({ priorityClass = "other" }) => priorityClass !== "other"),
    ) &&
    (sameRange(was, is) || honoursDecline);
  if (isSame && !ignoresCounter) return null;
  const difference = describeDifference(seen, latest);
  if (answer) return changeTo(row, "offer_answered", `had its offer ${answer}${difference && `: ${difference}`}`);
  const fallback = sameLinks(hadLinks, hasLinks) ? "its rejection cost" : "its links";
  return changeTo(row, "request_changed", `was changed: ${difference || fallback}`);
}

/**
 * Requests accepted, granted or offered a time after the version's maker last looked. Edits by hand see no further than the draft
 * that they start from, and a solve no further than its snapshot.
 */
async function promisedSince(tx: Tx, version: Basis): Promise<Set<string>> {
  const promised = await tx.$queryRaw<{ requestId: string }[]>`
    WITH RECURSIVE lineage AS (
      SELECT id, origin, "parentId", "runId", "createdAt" FROM "Version" WHERE id = ${version.id}::uuid
      UNION ALL
      SELECT v.id, v.origin, v."parentId", v."runId", v."createdAt" FROM lineage child JOIN "Version" v ON v.id = child."parentId"
      WHERE child.origin = 'manual_edit' AND NOT EXISTS (SELECT FROM "Publication" WHERE "versionId" = v.id)
    ), basis AS (
      SELECT min(coalesce(run."createdAt", lineage."createdAt")) AS at
      FROM lineage LEFT JOIN "Run" run ON run.id = lineage."runId" AND lineage.origin IN ('solve', 'sweep_point')
    )
    SELECT "requestId" FROM "Offer", basis
    WHERE "periodId" = ${version.periodId}::uuid AND status = 'accepted' AND "answeredAt" > basis.at
    UNION
    SELECT h."requestId" FROM basis, "Publication" p
    JOIN "Version" v ON v.id = p."versionId" JOIN "Holding" h ON h."publicationId" = p.id
    WHERE p."periodId" = ${version.periodId}::uuid AND p."publishedAt" > basis.at AND v.origin IN ('granted_request', 'offered_time')`;
  return new Set(promised.map(({ requestId }) => requestId));
}

function brokenPromise({ row, next }: Comparison): InputChange | null {
  if ((next ? timeOf(next) : null) === row.heldTimeMinutes) return null;
  if (row.status === "accepted") return changeTo(row, "offer_answered", "had its offer accepted, at another time");
  if (row.status === "offered") return changeTo(row, "request_granted", "was offered another time");
  return row.status === "confirmed" ? changeTo(row, "request_granted", "was granted its requested time") : null;
}

/** Whether the version knows nothing of the request's latest revision. */
export function lags({ row, next, defers }: Comparison): boolean {
  return !defers && next?.revisionId !== row.revisionId;
}

/** What has changed since a version was made, and would be lost or wronged by publishing it. */
export async function inputChanges(
  tx: Tx,
  { version, problem }: StoredAllocation,
  comparisons: readonly Comparison[],
): Promise<InputChange[]> {
  const lagging = comparisons.filter((one) => one.next && lags(one)).map(({ row }) => row.id);
  const revisions = groupBy(
    await tx.$queryRaw<RequestRevision[]>`
      SELECT * FROM "RequestRevision" WHERE "requestId" = ANY (${lagging}::uuid[]) ORDER BY id`,
    (revision) => revision.requestId,
  );
  const withdrawn = new Set(comparisons.flatMap(({ row }) => (row.status === "withdrawn" ? row.reference : [])));
  // Rejecting a withdrawn request harms nobody, unless that takes a live one along, or it still raises a limit.
  const parting = problem.links.filter(({ fromId, toId }) => withdrawn.has(fromId) !== withdrawn.has(toId));
  const parted = new Set(parting.flatMap(({ fromId, toId }) => [fromId, toId]));
  const promised = await promisedSince(tx, version);

  function changeOf(comparison: Comparison): InputChange | null {
    const { row, next } = comparison;
    if (row.status === "withdrawn") {
      const matters =
        next && (next.shiftMinutes !== null || parted.has(row.reference) || raisesLimit(problem, next.request));
      return matters ? changeTo(row, "request_withdrawn", "was withdrawn") : null;
    }
    if (lags(comparison)) {
      if (!next) return changeTo(row, "request_added", "was added");
      const since = (revisions.get(row.id) ?? []).filter(({ id }) => id >= next.revisionId);
      const change = revisionChange(row, next.shiftMinutes, since, withdrawn, problem);
      if (change) return change;
    }
    return promised.has(row.id) ? brokenPromise(comparison) : null;
  }
  return [...(await changedDeclarations(tx, version)), ...comparisons.flatMap((one) => changeOf(one) ?? [])];
}
