import {
  audit,
  type Call,
  changePeriod,
  counted,
  forbidden,
  invalid,
  type PeriodAccess,
  type PeriodChange,
  requireCoordinator,
  requireOpen,
  RevisionConflict,
  validNote,
} from "#libs/coordination/core/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import type { Evaluation, Fault } from "#libs/evaluation/index.ts";
import { type Difference, differingPairs, isSameSlot } from "../differences.ts";
import {
  type Allocation,
  deriveVersion,
  type Figures,
  figuresFrom,
  figuresOf,
  loadAllocation,
  type Plan,
  presentSnapshot,
  refuseFaults,
  rescore,
  type Slot,
  slotOf,
  withLayer,
} from "../store/index.ts";
import { readVersion } from "../visibility.ts";
import { checkEdits, type SlotEdit } from "./check.ts";
import { Worksheet } from "./worksheet.ts";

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

export function mayEdit(period: Period, access: PeriodAccess): boolean {
  return access.coordinates && period.phase !== "closed";
}

interface Outcome {
  readonly base: Allocation;
  /** Those that the edits change. */
  readonly slots: readonly Slot[];
  readonly plan: Plan;
  readonly evaluation: Evaluation;
  readonly revisionsUpTo: number;
}

async function workOut(tx: Tx, input: EditInput): Promise<Outcome> {
  const base = await loadAllocation(tx, input.versionId);
  const present = await presentSnapshot(tx, base.version.periodId);
  const slots = new Worksheet(base, present).apply(checkEdits(input.edits, base, present)).filter((slot) => {
    const before = slotOf(base, slot);
    return slot.revisionId !== before?.revisionId || slot.pinned !== before.pinned || !isSameSlot(before, slot);
  });
  const layer = { slots, removed: [] };
  const plan = withLayer(base, layer);
  // Only a pin lets the coordinator move a slot past the cap or the fallback rule of the solve.
  const moved = slots.filter((slot) => !slot.pinned && !isSameSlot(slotOf(base, slot), slot));
  const bound = new Set(moved.map(({ request }) => request.id));
  const pins = plan.rules.pins?.filter(({ requestId }) => !bound.has(requestId));
  const evaluation = rescore(base, figuresOf(base.version), layer, { ...plan, rules: { ...plan.rules, pins } });
  return { base, slots, plan, evaluation, revisionsUpTo: present.revisionsUpTo };
}

export async function previewEdits(call: Call, input: EditInput): Promise<EditEffect> {
  const { period, access } = await readVersion(call, input.versionId, "versionId");
  if (!access.readsDrafts) throw forbidden("Only the period's coordinator may do this.");
  const { base, plan, evaluation } = await workOut(call.db.prisma, input);
  return {
    periodId: period.id,
    faults: evaluation.faults,
    figures: figuresFrom(evaluation, plan.slots.length),
    difference: { before: base, after: plan, pairs: differingPairs(base, plan, true) },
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
  return changePeriod(call, { action: "editSlots", periodId, input, idempotencyKey }, async (change) => {
    requireCoordinator(change.access);
    requireOpen(change.period);
    await requireLatest(change, input.expectedRevision);
    const note = validNote(input.note);
    const { base, slots, evaluation, revisionsUpTo } = await workOut(change.tx, input);
    if (slots.length === 0) throw invalid("edits", `These edits change nothing in version ${base.version.number}.`);
    refuseFaults(evaluation, change.access);
    const { version } = await deriveVersion(change, base, slots, { origin: "manual_edit", note, revisionsUpTo });
    const summary = `Edited ${counted(slots.length, "slot")} of version ${base.version.number}, as version ${version.number}.`;
    await audit(change, { action: change.action, periodId, summary });
    return version.id;
  });
}
