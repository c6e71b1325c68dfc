import { randomUUID } from "node:crypto";
import { announce, type Author, type PeriodChange } from "#libs/coordination/platform/index.ts";
import { Prisma, type Run, runPrepared, sql, type Tx, type VersionOrigin } from "#libs/db/index.ts";
import { allocationOfSolution, proofFor, type Solution } from "./run-allocation.ts";
import { type StoredAllocation, keepAllocation, readHeldTimes, underCapacity } from "./stored-allocations.ts";
import { foldLayers, layersToKeep, writeLayer } from "./layers.ts";
import { type Allocation, type Layer, allocationOf, withLayer } from "./allocation.ts";
import {
  asJson,
  figuresFrom,
  figuresOf,
  ruleSummaryOf,
  summariseRules,
  type VersionRow,
  WITHOUT_SOLVER,
} from "./records.ts";
import { rescore } from "./rescore.ts";
import { evaluateAllocation, refuseFaults, requireFeasible, toleratingExcess } from "./rule-broken.ts";

interface Derivation {
  readonly origin: Exclude<VersionOrigin, "solve" | "sweep_point">;
  readonly note?: string | null;
  /** By default the parent's, or the latest revision in the layer if that is later. */
  readonly revisionsUpTo?: number;
  /** The parent's by default. */
  readonly capacityDeclarationId?: string;
  /** The part of the layer that only gives room up, and so is stored even where it leaves others over a limit. */
  readonly handedBack?: Layer;
}

type VersionData = Omit<Prisma.VersionUncheckedCreateInput, "number">;

const COLUMNS = Object.keys(Prisma.VersionScalarFieldEnum).filter((name) => !(name in WITHOUT_SOLVER));
const RETURNED = Prisma.raw(COLUMNS.map((name) => `"${name}"`).join(", "));

/** The caller holds the period's lock, so the next number is free. */
async function insertVersion(tx: Tx, data: VersionData): Promise<VersionRow> {
  await announce(tx, data.periodId, "versions", "coordinator");
  const [version] = await runPrepared<VersionRow>(
    tx,
    sql`INSERT INTO "Version" SELECT * FROM json_populate_record(
        (SELECT json_populate_record(null::"Version", json_build_object('number', coalesce(max(number), 0) + 1))
          FROM "Version" WHERE "periodId" = ${data.periodId}::uuid),
        ${JSON.stringify({ ...data, createdAt: new Date() })}::json)
      RETURNING ${RETURNED}`,
  );
  return version;
}

/**
 * Stores a private version that differs from its parent by some slots, and writes only those. It keeps the parent's
 * scenarios, weights and rules. Throws RuleBroken. The caller holds the period's exclusive lock, and audits.
 */
export async function deriveVersion(
  { tx, actor, access }: Pick<PeriodChange, "tx" | "actor" | "access">,
  parent: StoredAllocation,
  layer: Layer,
  { origin, note, revisionsUpTo, handedBack, capacityDeclarationId = parent.version.capacityDeclarationId }: Derivation,
): Promise<StoredAllocation> {
  const from = parent.version;
  const before = await underCapacity(tx, parent, capacityDeclarationId);
  const allocation = withLayer(before, layer);
  const score =
    before === parent ? rescore(parent, figuresOf(from), layer, allocation) : evaluateAllocation(allocation);
  const earlier = (): Allocation[] => (handedBack ? [before, withLayer(before, handedBack)] : [before]);
  const evaluation = refuseFaults(toleratingExcess(allocation, score, earlier), access);
  const lastRevisionId = [...layer.slots, ...layer.removed].reduce(
    (last, { revisionId }) => Math.max(last, revisionId),
    from.revisionsUpTo,
  );
  const id = randomUUID();
  const kept = await layersToKeep(tx, from.layerIds);
  const version = await insertVersion(tx, {
    id,
    origin,
    note,
    periodId: from.periodId,
    parentId: from.id,
    layerIds: [...from.layerIds.slice(0, kept), id],
    revisionsUpTo: revisionsUpTo ?? lastRevisionId,
    capacityDeclarationId,
    scenarioSetId: from.scenarioSetId,
    weights: asJson(allocation.weights),
    rules: asJson({ ...ruleSummaryOf(from), pinCount: allocation.slots.filter(({ pinned }) => pinned).length }),
    figures: asJson(figuresFrom(evaluation, allocation.slots.length)),
    authorName: actor.name,
  });
  await writeLayer(tx, id, layer);
  await foldLayers(tx, id, from.layerIds.slice(kept));
  return keepAllocation(version, allocation);
}

/** Stores what a run found as a private version. Throws RuleBroken. The caller holds the period's exclusive lock. */
export async function storeSolution(
  { tx, actor }: { readonly tx: Tx; readonly actor: Author },
  run: Run,
  solution: Solution,
): Promise<VersionRow> {
  const allocation = await allocationOfSolution(tx, run, solution);
  const { problem, slots, weights } = allocation;
  const { held: _held, ...rules } = allocation.rules;
  const evaluation = requireFeasible(allocation, { readsDrafts: true });
  const id = randomUUID();
  const version = await insertVersion(tx, {
    id,
    origin: run.kind === "solve" ? "solve" : "sweep_point",
    periodId: run.periodId,
    parentId: run.baseVersionId,
    runId: run.id,
    layerIds: [id],
    revisionsUpTo: run.revisionsUpTo,
    capacityDeclarationId: run.capacityDeclarationId,
    scenarioSetId: run.scenarioSetId,
    weights: asJson(weights),
    rules: asJson(summariseRules(run.id, rules)),
    figures: asJson(figuresFrom(evaluation, slots.length)),
    solver: asJson({ ...solution.solver, proof: proofFor(run, solution.solver.proof, evaluation.objective) }),
    authorName: actor.name,
  });
  await writeLayer(tx, id, { slots, removed: [] });
  const heldTimes = await readHeldTimes(tx, version);
  return keepAllocation(version, { ...allocationOf(problem, slots, weights, rules), heldTimes }).version;
}
