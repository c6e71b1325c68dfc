import {
  audit,
  type Call,
  changeAsCoordinator,
  forbidden,
  invalid,
  type PeriodAccess,
  type PeriodChange,
  RevisionConflict,
  validNote,
} from "#libs/coordination/platform/index.ts";
import { counted } from "#libs/domain/index.ts";
import type { Tx } from "#libs/db/index.ts";
import type { Evaluation, Fault } from "#libs/evaluation/index.ts";
import { type Difference, differingPairs } from "../differences.ts";
import { isSameSlot } from "../revision-changes.ts";
import {
  type StoredAllocation,
  deriveVersion,
  evaluateAllocation,
  type Figures,
  figuresFrom,
  figuresOf,
  loadAllocation,
  type Allocation,
  latestSnapshot,
  refuseFaults,
  rescore,
  type Slot,
  slotOf,
  toleratingExcess,
  underCapacity,
  withLayer,
} from "../store/index.ts";
import { readVersion } from "../visibility.ts";
import { checkEdits, type SlotEdit } from "./check.ts";
import { applyEdits } from "./apply.ts";

export interface EditInput {
  readonly versionId: string;
  readonly edits: readonly SlotEdit[];
  readonly note?: string | null;
  /** The number of the period's latest version, as the caller read it. */
  readonly expectedRevision?: number | null;
}

export interface EditEffect {
  readonly periodId: string;
  readonly faults: readonly Fault[];
  readonly figures: Figures;
  readonly difference: Difference;
}

export function mayEdit(access: PeriodAccess): boolean {
  return access.coordinates && access.isOpen;
}

interface EditedAllocation {
  readonly base: StoredAllocation;
  /** Those that the edits change. */
  readonly slots: readonly Slot[];
  readonly allocation: Allocation;
  readonly evaluation: Evaluation;
  readonly revisionsUpTo: number;
  readonly capacityDeclarationId: string;
}

/** Only a pin lets the coordinator move a slot past the cap or the fallback rule of the solve. */
function withMovesBound(allocation: Allocation, base: Allocation, slots: readonly Slot[]): Allocation {
  const moved = slots.filter((slot) => !slot.pinned && !isSameSlot(base.problem, slotOf(base, slot), slot));
  const bound = new Set(moved.map(({ request }) => request.id));
  return {
    ...allocation,
    rules: { ...allocation.rules, pins: allocation.rules.pins?.filter(({ requestId }) => !bound.has(requestId)) },
  };
}

/**
 * Edits are held to the latest capacity. Where the version is over it both before and after them, they are held to the
 * version's own, so that a cut can be cleared a few slots at a time.
 */
async function planEdits(tx: Tx, input: EditInput): Promise<EditedAllocation> {
  const base = await loadAllocation(tx, input.versionId);
  const snapshot = await latestSnapshot(tx, base.version.periodId);
  const { revisionsUpTo } = snapshot;
  const ownId = base.version.capacityDeclarationId;
  const latestId = snapshot.capacityDeclarationId ?? ownId;
  const latest = { ...(await underCapacity(tx, base, latestId)), version: base.version };
  const slots = applyEdits(latest, snapshot, checkEdits(input.edits, base, snapshot)).filter((slot) => {
    const before = slotOf(base, slot);
    return (
      slot.revisionId !== before?.revisionId || slot.pinned !== before.pinned || !isSameSlot(base.problem, before, slot)
    );
  });
  const layer = { slots, removed: [] };
  if (latestId !== ownId) {
    const allocation = withLayer(latest, layer);
    const evaluation = evaluateAllocation(withMovesBound(allocation, base, slots));
    if (evaluation.feasible || evaluateAllocation(latest).feasible) {
      return { base, slots, allocation, evaluation, revisionsUpTo, capacityDeclarationId: latestId };
    }
  }
  const allocation = withLayer(base, layer);
  const bound = withMovesBound(allocation, base, slots);
  const evaluation = toleratingExcess(bound, rescore(base, figuresOf(base.version), layer, bound), () => [base]);
  return { base, slots, allocation, evaluation, revisionsUpTo, capacityDeclarationId: ownId };
}

export async function previewEdits(call: Call, input: EditInput): Promise<EditEffect> {
  const { period, access } = await readVersion(call, input.versionId, "versionId");
  if (!access.readsDrafts) throw forbidden("Only the period's coordinator may do this.");
  const { base, allocation, evaluation } = await planEdits(call.db.prisma, input);
  return {
    periodId: period.id,
    faults: evaluation.faults,
    figures: figuresFrom(evaluation, allocation.slots.length),
    difference: { before: base, after: allocation, pairs: differingPairs(base, allocation, true) },
  };
}

async function requireLatest({ tx, period }: PeriodChange, expected: number | null | undefined): Promise<void> {
  if (expected == null) return;
  const { _max } = await tx.version.aggregate({ where: { periodId: period.id }, _max: { number: true } });
  if (_max.number !== expected) throw new RevisionConflict("The allocation", _max.number);
}

/** Makes a new private version, and gives its id. The version that it starts from stays as it is. */
export async function editSlots(call: Call, input: EditInput, idempotencyKey?: string | null): Promise<string> {
  const { periodId } = (await readVersion(call, input.versionId, "versionId")).version;
  return changeAsCoordinator(call, { action: "editSlots", periodId, input, idempotencyKey }, async (change) => {
    await requireLatest(change, input.expectedRevision);
    const note = validNote(input.note);
    const { base, slots, evaluation, revisionsUpTo, capacityDeclarationId } = await planEdits(change.tx, input);
    if (slots.length === 0) throw invalid("edits", `These edits change nothing in version ${base.version.number}.`);
    refuseFaults(evaluation, change.access);
    const derivation = { origin: "manual_edit", note, revisionsUpTo, capacityDeclarationId } as const;
    const { version } = await deriveVersion(change, base, { slots, removed: [] }, derivation);
    const summary = `Edited ${counted(slots.length, "slot")} of version ${base.version.number}, as version ${version.number}.`;
    await audit(change, { summary });
    return version.id;
  });
}
