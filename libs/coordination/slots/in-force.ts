import { wrongState } from "#libs/coordination/platform/index.ts";
import {
  type StoredAllocation,
  AllocationIndex,
  evaluateAllocation,
  loadAllocation,
  memoised,
  type Allocation,
  underCapacity,
} from "#libs/coordination/versions/index.ts";
import { runPrepared, sql, type Tx } from "#libs/db/index.ts";

/** The published allocation, ready for questions and for small changes. */
export interface InForce {
  readonly allocation: StoredAllocation;
  readonly index: AllocationIndex;
  /** What a version made from it is held against. */
  readonly capacityDeclarationId: string;
}

interface HeldAgainst {
  readonly checked: Allocation;
  readonly capacityDeclarationId: string;
}

const byCapacity = memoised((_allocation: StoredAllocation) => new Map<string, HeldAgainst>());

/**
 * Capacity may have been published since the version. Where the slots keep the new limits, those hold from now on.
 * Otherwise the coordinator has to replan, and until then a slot is given only where both declarations have room.
 */
function underLatest(allocation: StoredAllocation, latest: Allocation, capacityDeclarationId: string): HeldAgainst {
  if (latest === allocation || evaluateAllocation(latest).feasible) return { checked: latest, capacityDeclarationId };
  const capacities = [...allocation.problem.capacities, ...latest.problem.capacities];
  // Rows of one name would add up to one quota.
  const earlier = (allocation.problem.quotas ?? []).map((row) => ({
    ...row,
    name: `${row.name} (as declared before)`,
  }));
  const quotas = [...(latest.problem.quotas ?? []), ...earlier];
  const checked = { ...latest, problem: { ...latest.problem, capacities, quotas } };
  return { checked, capacityDeclarationId: allocation.version.capacityDeclarationId };
}

/** Null before the first publication. It reads the period anew, since one transaction may publish several times. */
export async function loadInForce(tx: Tx, periodId: string): Promise<InForce | null> {
  const [ids] = await runPrepared<{ versionId: string; capacityId: string }>(
    tx,
    sql`
    SELECT p."publishedVersionId" AS "versionId", c.id AS "capacityId"
    FROM "Period" p JOIN "CapacityDeclaration" c ON c."periodId" = p.id AND c.number IS NOT NULL
    WHERE p.id = ${periodId}::uuid AND p."publishedVersionId" IS NOT NULL ORDER BY c.number DESC LIMIT 1`,
  );
  if (!ids) return null;
  const allocation = await loadAllocation(tx, ids.versionId);
  const known = byCapacity(allocation);
  const held =
    known.get(ids.capacityId) ??
    underLatest(allocation, await underCapacity(tx, allocation, ids.capacityId), ids.capacityId);
  known.set(ids.capacityId, held);
  return { allocation, index: new AllocationIndex(held.checked), capacityDeclarationId: held.capacityDeclarationId };
}

export async function requireInForce(tx: Tx, periodId: string): Promise<InForce> {
  const inForce = await loadInForce(tx, periodId);
  if (!inForce) throw wrongState("No version of this period is published yet.");
  return inForce;
}
