import { groupBy } from "#libs/coordination/platform/index.ts";
import { type Allocation, loadAllocation, type Slot, slotOf } from "#libs/coordination/versions/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import { type Comparison, type InputChange, inputChanges, type Row } from "./input-changes.ts";
import { type Outcome, settle, type Settled } from "#libs/coordination/slots/standing.ts";

export interface AirlineImpact {
  readonly airline: string;
  readonly confirmed: number;
  readonly offered: number;
  readonly rejected: number;
  readonly changed: number;
}

/** What publishing a version would do, and what stands in its way. */
export interface PublishPlan {
  readonly changes: readonly InputChange[];
  readonly settled: readonly Settled[];
  readonly airlines: readonly AirlineImpact[];
}

/** As one JSON value, which is read many times faster than a season's rows. */
async function loadRows(tx: Tx, periodId: string): Promise<Row[]> {
  const [{ json }] = await tx.$queryRaw<[{ json: string | null }]>`
    SELECT json_agg(found ORDER BY position)::text AS json FROM (
      SELECT r.id, r.position, r.reference, r.airline, r.flight, r.kind, r.airport, r.status,
        r."heldTimeMinutes", r."heldShiftMinutes", r."waitlistedAt", v.id AS "revisionId"
      FROM "Request" r JOIN "RequestRevision" v ON v."requestId" = r.id AND v.revision = r.revision
      WHERE r."periodId" = ${periodId}::uuid AND v."periodId" = ${periodId}::uuid
    ) found`;
  const rows = JSON.parse(json ?? "[]") as Row[];
  return rows.map((row) => (row.waitlistedAt ? { ...row, waitlistedAt: new Date(row.waitlistedAt) } : row));
}

function isSame(next: Slot | undefined, held: Slot | undefined): boolean {
  return next?.revisionId === held?.revisionId && next?.shiftMinutes === held?.shiftMinutes;
}

/** Nothing where the request's slot stays as it is, and with it its offer, its answer and its place on the waitlist. */
function outcomesOf({ row, next, held }: Comparison): Outcome[] {
  return !next || row.status === "withdrawn" || isSame(next, held) ? [] : [{ row, slot: next }];
}

function impacts(comparisons: readonly Comparison[], settled: readonly Settled[]): AirlineImpact[] {
  const byId = new Map(settled.map((one) => [one.standing.id, one]));
  const live = comparisons.filter(({ row }) => row.status !== "withdrawn");
  const airlines = [...groupBy(live, ({ row }) => row.airline)].map(([airline, own]) => {
    const impact = { airline, confirmed: 0, offered: 0, rejected: 0, changed: 0 };
    for (const { row } of own) {
      const { standing = row, newOffer } = byId.get(row.id) ?? {};
      if (standing.status === "confirmed") impact.confirmed++;
      if (standing.status === "rejected") impact.rejected++;
      if (newOffer) impact.offered++;
      if (row.heldTimeMinutes !== null && standing.heldTimeMinutes !== row.heldTimeMinutes) impact.changed++;
    }
    return impact;
  });
  return airlines.sort((a, b) => (a.airline < b.airline ? -1 : 1));
}

export async function planPublication(tx: Tx, period: Period, allocation: Allocation): Promise<PublishPlan> {
  const { version } = allocation;
  const inForce = period.publishedVersionId === null ? null : await loadAllocation(tx, period.publishedVersionId);
  const comparisons = (await loadRows(tx, period.id)).map((row): Comparison => {
    const [next, held] = [slotOf(allocation, row), inForce ? slotOf(inForce, row) : undefined];
    const knowsOfIt = row.revisionId <= version.revisionsUpTo && row.revisionId !== next?.revisionId;
    return { row, next, held, defers: inForce !== null && knowsOfIt && isSame(next, held) };
  });
  const changes = await inputChanges(tx, allocation, comparisons);
  const settled = await settle(tx, comparisons.flatMap(outcomesOf));
  return { changes, settled, airlines: impacts(comparisons, settled) };
}
