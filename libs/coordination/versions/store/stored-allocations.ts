import type { Call } from "#libs/coordination/platform/index.ts";
import type { Tx } from "#libs/db/index.ts";
import type { Replan } from "#libs/domain/index.ts";
import { ImmutableCache, MEGABYTE } from "./cache.ts";
import { readLayers } from "./layers.ts";
import { type Allocation, allocationOf, type Slot, underLimits, withLayer } from "./allocation.ts";
import { bytesOfProblem, loadLimits, problemOf } from "./problems.ts";
import { ruleSummaryOf, type VersionRow, weightsOf, WITHOUT_SOLVER } from "./records.ts";
import { loadRunInputs } from "./run-allocation.ts";
import { countedUnder } from "./traits.ts";
import { takingTurns } from "./turns.ts";

/** A version with its slots. It is shared by all readers, who must change nothing in it. */
export interface StoredAllocation extends Allocation {
  readonly version: VersionRow;
}

const allocations = new ImmutableCache<StoredAllocation>(192 * MEGABYTE, ({ problem }) => bytesOfProblem(problem));

export function keepAllocation(version: VersionRow, allocation: Allocation): StoredAllocation {
  return allocations.keep(version.id, { ...allocation, version });
}

/** The run's published times, for the requests that still ask for the time that they asked for then. */
async function readReplan(tx: Tx, runId: string, slots: readonly Slot[]): Promise<Replan | undefined> {
  const run = await tx.run.findUniqueOrThrow({ where: { id: runId } });
  const { snapshot, rules } = await loadRunInputs(tx, run);
  const { replan } = rules;
  const then = new Map(snapshot.problem.requests.map(({ id, timeMinutes }) => [id, timeMinutes]));
  const retimed = slots.filter(({ request }) => request.timeMinutes !== then.get(request.id));
  const references = new Set(retimed.map(({ request }) => request.id));
  return replan && { ...replan, published: replan.published.filter(({ requestId }) => !references.has(requestId)) };
}

/** What each request held when the solve behind a version was started. */
export async function readHeldTimes(tx: Tx, { layerIds }: VersionRow): Promise<Map<string, number>> {
  const [{ json }] = await tx.$queryRaw<[{ json: string | null }]>`
    SELECT json_agg(json_build_array("requestId", "timeMinutes"))::text AS json FROM (
      SELECT DISTINCT ON ("requestId") "requestId", "timeMinutes"
      FROM "Version" v JOIN "Run" r ON r.id = v."runId"
        JOIN "Publication" p ON p."periodId" = v."periodId" AND p."publishedAt" <= r."createdAt"
        JOIN "Holding" ON "publicationId" = p.id
      WHERE v.id = ${layerIds[0]}::uuid ORDER BY "requestId", p.id DESC
    ) last WHERE "timeMinutes" IS NOT NULL`;
  return new Map(JSON.parse(json ?? "[]") as [string, number][]);
}

async function readWhole(tx: Tx, version: VersionRow): Promise<Allocation> {
  const layer = await readLayers(tx, version.periodId, version.layerIds);
  const limits = await loadLimits(tx, version);
  const slots = countedUnder(limits, layer.slots).toSorted((a, b) => a.position - b.position);
  const { replanRunId, guidelines, priorityOrder, maxShiftMinutes, fairnessFactor } = ruleSummaryOf(version);
  const replan = replanRunId === undefined ? undefined : await readReplan(tx, replanRunId, slots);
  const rules = { replan, guidelines, priorityOrder, maxShiftMinutes, fairnessFactor };
  const problem = problemOf(limits, slots);
  return { ...allocationOf(problem, slots, weightsOf(version), rules), heldTimes: await readHeldTimes(tx, version) };
}

/** The same slots, held against another capacity declaration. */
export async function underCapacity(
  tx: Tx,
  allocation: StoredAllocation,
  capacityDeclarationId: string,
): Promise<Allocation> {
  const { version } = allocation;
  if (capacityDeclarationId === version.capacityDeclarationId) return allocation;
  return underLimits(allocation, await loadLimits(tx, { ...version, capacityDeclarationId }));
}

/** From the cache, or else from its cached parent and its own layer, or else from all of its layers. */
export function loadAllocation(tx: Tx, versionId: string): Promise<StoredAllocation> {
  return allocations.get(tx, versionId, async () => {
    const version = await tx.version.findUniqueOrThrow({ where: { id: versionId }, omit: WITHOUT_SOLVER });
    const parent = version.runId === null && version.parentId !== null && allocations.peek(version.parentId);
    if (!parent) return { ...(await readWhole(tx, version)), version };
    const layer = await readLayers(tx, version.periodId, [versionId]);
    return { ...withLayer(await underCapacity(tx, parent, version.capacityDeclarationId), layer), version };
  });
}

const inTurn = takingTurns();

/** For reads, with no check of rights. A call loads one at a time, or a long list of versions could fill the memory. */
export function readAllocation(call: Call, versionId: string): Promise<StoredAllocation> {
  const known = allocations.peek(versionId);
  return known ? Promise.resolve(known) : inTurn(call, () => loadAllocation(call.db.prisma, versionId));
}
