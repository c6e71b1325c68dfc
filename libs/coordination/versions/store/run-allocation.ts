// Between a run's record and the solver: which revisions it solves, and which slots its answer stands for.
import type { Run, Tx } from "#libs/db/index.ts";
import type { RequestReference, Rules, Shifts, Weights } from "#libs/domain/index.ts";
import { type Allocation, type Slot, slotFor } from "./allocation.ts";
import { problemOf } from "./problems.ts";
import type { Proof, SolverRecord } from "./records.ts";
import { loadRevisions } from "./revisions.ts";
import { loadSnapshot, type Snapshot } from "./snapshots.ts";
import { countedUnder } from "./traits.ts";

/** What is in force for a request that has asked for a change, and that a run keeps if the change is not made. */
export interface KeptSlot {
  readonly reference: RequestReference;
  /** Absent where the run leaves the request out. */
  readonly slot?: Pick<Slot, "revisionId" | "shiftMinutes" | "pinned">;
  /** The latest revision's shift that means this slot. Without it, the run does not consider the change at all. */
  readonly fallbackShiftMinutes?: number;
}

/** `Run.rules`. */
export interface RunRules extends Rules {
  readonly keptSlots?: readonly KeptSlot[];
}

/** One allocation that a run found. */
export interface Solution {
  readonly weights: Weights;
  readonly shifts: Shifts;
  readonly solver: SolverRecord;
}

async function loadKept(
  tx: Tx,
  { periodId, problem }: Snapshot,
  kept: readonly KeptSlot[],
): Promise<Map<RequestReference, Slot>> {
  const slots = kept.flatMap(({ slot }) => slot ?? []);
  const revisions = await loadRevisions(
    tx,
    periodId,
    slots.map(({ revisionId }) => revisionId),
  );
  return new Map(
    countedUnder(problem, revisions).map((one, at) => [
      one.request.id,
      slotFor(one, slots[at].shiftMinutes, slots[at].pinned),
    ]),
  );
}

/** The snapshot with each change that is not considered undone. */
export async function withoutDeferred(tx: Tx, snapshot: Snapshot, kept: readonly KeptSlot[] = []): Promise<Snapshot> {
  const deferred = kept.filter(({ fallbackShiftMinutes }) => fallbackShiftMinutes === undefined);
  if (deferred.length === 0) return snapshot;
  const references = new Set(deferred.map(({ reference }) => reference));
  const slots = await loadKept(tx, snapshot, deferred);
  const revisions = snapshot.revisions.flatMap((one) =>
    references.has(one.request.id) ? (slots.get(one.request.id) ?? []) : one,
  );
  return { ...snapshot, revisions, problem: problemOf(snapshot.problem, revisions) };
}

/** What a run's solver is given. */
export async function loadRunInputs(tx: Tx, run: Run): Promise<{ snapshot: Snapshot; rules: Rules }> {
  const { keptSlots, ...rules } = run.rules as RunRules;
  return { snapshot: await withoutDeferred(tx, await loadSnapshot(tx, run), keptSlots), rules };
}

/** A run's allocation, held to the run's own rules. A request that fell back has the very slot that it had. */
export async function allocationOfSolution(tx: Tx, run: Run, { weights, shifts }: Solution): Promise<Allocation> {
  const { snapshot, rules } = await loadRunInputs(tx, run);
  const kept = new Map((run.rules as RunRules).keptSlots?.map((one) => [one.reference, one]));
  const old = await loadKept(tx, snapshot, [...kept.values()]);
  const pinned = new Set(rules.pins?.map(({ requestId }) => requestId));
  const fellBack = new Map<RequestReference, Slot>();
  const slots = snapshot.revisions.map((revision, index) => {
    const [{ id }, shift] = [revision.request, shifts[index]];
    const before = old.get(id);
    if (!before) return slotFor(revision, shift, pinned.has(id));
    const { fallbackShiftMinutes } = kept.get(id)!;
    if (fallbackShiftMinutes === undefined)
      return slotFor(revision, shift, before.pinned && shift === before.shiftMinutes);
    if (shift === 0 || shift !== fallbackShiftMinutes || pinned.has(id))
      return slotFor(revision, shift, pinned.has(id));
    fellBack.set(id, before);
    return before;
  });
  if (fellBack.size === 0) return { problem: snapshot.problem, slots, shifts, weights, rules };
  const held = rules.held?.map((one) => ({
    ...one,
    shiftMinutes: fellBack.get(one.requestId)?.shiftMinutes ?? one.shiftMinutes,
  }));
  const problem = problemOf(snapshot.problem, slots);
  return { problem, slots, shifts: slots.map(({ shiftMinutes }) => shiftMinutes), weights, rules: { ...rules, held } };
}

/**
 * A request that fell back is scored against what it asked for then, which changes the objective by the same amount
 * in every allocation that leaves the same changes waiting. The bound moves with it, and is a bound for those.
 */
export function proofFor(run: Run, proof: Proof, objective: number): Proof {
  const hasFallbacks = (run.rules as RunRules).keptSlots?.some((one) => one.fallbackShiftMinutes !== undefined);
  if (!hasFallbacks || proof.gap >= 1) return proof;
  const slack = Math.min(objective, (proof.lowerBound * proof.gap) / (1 - proof.gap));
  return { ...proof, lowerBound: objective - slack, gap: slack === 0 ? 0 : slack / objective };
}
