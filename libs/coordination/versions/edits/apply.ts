import {
  type DateRange,
  dayNumber,
  horizonSteps,
  type Link,
  MINUTES_PER_DAY,
  modulo,
  operatingDays,
  type RequestReference,
  type SlotRequest,
  STEP_MINUTES,
} from "#libs/domain/index.ts";
import { brokenShiftRule, linkedChain } from "#libs/evaluation/index.ts";
import { AllocationIndex } from "../allocation-index/index.ts";
import {
  type StoredAllocation,
  byReference,
  decisionOf,
  type Revision,
  type Slot,
  slotFor,
  type Snapshot,
} from "../store/index.ts";

/** One edit that has passed its checks. With neither a time nor `reject` it changes only the pin. */
export interface CheckedEdit {
  readonly reference: RequestReference;
  readonly timeMinutes?: number;
  readonly reject: boolean;
  readonly pinned?: boolean;
}

/** The shorter way round the clock, unless only the longer one keeps the request in its range and in the period. */
function shiftTo(timeMinutes: number, request: SlotRequest, period: DateRange): number {
  const later = modulo(timeMinutes - request.timeMinutes, MINUTES_PER_DAY);
  const ways = [later - MINUTES_PER_DAY, later].sort((a, b) => Math.abs(a) - Math.abs(b));
  const minutes = operatingDays(request, dayNumber(period.firstDate)).map(
    (day) => day * MINUTES_PER_DAY + request.timeMinutes,
  );
  const endMinutes = horizonSteps(period) * STEP_MINUTES;
  const isOpen = (shift: number): boolean =>
    !brokenShiftRule(request, shift, {}) &&
    minutes.every((minute) => minute + shift >= 0 && minute + shift < endMinutes);
  return ways.find(isOpen) ?? ways[0];
}

class SlotEditor {
  readonly #base: StoredAllocation;
  readonly #snapshot: Snapshot;
  readonly #before: (reference: RequestReference) => Slot | undefined;
  readonly #latest: (reference: RequestReference) => Revision | undefined;
  readonly #decided = new Map<string, Slot>();
  readonly #index: AllocationIndex;

  constructor(base: StoredAllocation, snapshot: Snapshot) {
    this.#base = base;
    this.#snapshot = snapshot;
    this.#index = new AllocationIndex(base);
    this.#before = byReference(base.problem, base.slots);
    this.#latest = byReference(snapshot.problem, snapshot.revisions);
  }

  /** What is said outright goes first, so that nothing that merely follows can overrule it. */
  apply(edits: readonly CheckedEdit[]): Slot[] {
    const rejections = edits.filter(({ reject }) => reject);
    const moves = edits.filter(({ timeMinutes }) => timeMinutes !== undefined);
    for (const { reference, pinned } of rejections) this.#decide(reference, null, pinned);
    for (const { reference, timeMinutes = 0, pinned } of moves) {
      this.#decide(reference, shiftTo(timeMinutes, this.#revision(reference).request, this.#base.problem), pinned);
    }
    for (const edit of rejections) this.#rejectLinked(edit);
    for (const edit of moves) this.#moveFlight(edit);
    for (const edit of moves) if (this.#heldShift(edit.reference) === null) this.#placeLinked(edit);
    for (const { reference, pinned } of edits) {
      const slot = this.#slot(reference);
      if (slot && pinned !== undefined) this.#decided.set(reference, { ...slot, pinned });
    }
    return [...this.#decided.values()];
  }

  #slot(reference: RequestReference): Slot | undefined {
    return this.#decided.get(reference) ?? this.#before(reference);
  }

  #heldShift(reference: RequestReference): number | null {
    return this.#before(reference)?.shiftMinutes ?? null;
  }

  /** The latest one; for a request that has been withdrawn since, the one in the version. */
  #revision(reference: RequestReference): Revision {
    const revision = this.#latest(reference) ?? this.#before(reference);
    if (!revision) throw new Error(`There is no request "${reference}".`);
    return revision;
  }

  #decide(
    reference: RequestReference,
    shiftMinutes: number | null,
    pinned = this.#before(reference)?.pinned ?? false,
  ): void {
    const slot = slotFor(this.#revision(reference), shiftMinutes, pinned);
    this.#decided.set(reference, slot);
    this.#index.put(slot);
  }

  /** The links of a request's chain, as they stand now and as the version has them. */
  #linksAround(reference: RequestReference): Link[] {
    const now = linkedChain(this.#snapshot.problem, reference).links;
    if (!this.#before(reference)) return [...now];
    const then = linkedChain(this.#base.problem, reference).links;
    return [...now, ...then.filter(({ fromId, toId }) => !this.#latest(fromId) || !this.#latest(toId))];
  }

  /** A request that the version lacks takes no slot away from those that it is linked to. */
  #rejectLinked({ reference, pinned }: CheckedEdit): void {
    const isKnown = this.#before(reference) !== undefined;
    const { requests } = linkedChain(isKnown ? this.#base.problem : this.#snapshot.problem, reference);
    for (const { id } of requests) {
      if (!this.#decided.has(id) && (this.#before(id) !== undefined) === isKnown) this.#decide(id, null, pinned);
    }
  }

  /** A flight keeps the duration that the version gave it, or else the one that it asks for. */
  #moveFlight({ reference, pinned }: CheckedEdit): void {
    const flights = this.#linksAround(reference).filter(
      ({ fromId }) => this.#revision(fromId).request.kind === "departure",
    );
    const keptShift = (id: RequestReference): number | null =>
      this.#before(id)?.request.timeMinutes === this.#revision(id).request.timeMinutes ? this.#heldShift(id) : null;
    const movers = [reference];
    for (const mover of movers) {
      for (const { fromId, toId } of flights) {
        const other = fromId === mover ? toId : toId === mover ? fromId : null;
        if (other === null || this.#decided.has(other)) continue;
        const [own, others] = [keptShift(mover), keptShift(other)];
        const stretch = own === null || others === null ? 0 : others - own;
        this.#decide(other, (this.#slot(mover)?.shiftMinutes ?? 0) + stretch, pinned);
        movers.push(other);
      }
    }
  }

  /** Linked requests without a time get one near their wish. Where there is none, the score names what is in the way. */
  #placeLinked({ reference, pinned }: CheckedEdit): void {
    const chain = linkedChain(this.#snapshot.problem, reference);
    const isOpen = (id: RequestReference): boolean => !this.#decided.has(id) && this.#heldShift(id) === null;
    if (!chain.requests.some(({ id }) => isOpen(id))) return;
    const fixed = chain.requests.flatMap(({ id }) => (isOpen(id) ? [] : (this.#slot(id) ?? [])));
    const placement = this.#index.place({
      requests: chain.requests.map((request) =>
        isOpen(request.id) ? request : (this.#slot(request.id)?.request ?? request),
      ),
      links: chain.links,
      rules: { ...this.#base.rules, pins: fixed.map(decisionOf) },
    });
    const alongside = this.#slot(reference)?.shiftMinutes ?? 0;
    chain.requests.forEach(({ id }, index) => {
      if (isOpen(id)) this.#decide(id, typeof placement === "string" ? alongside : placement[index], pinned);
    });
  }
}

/** The slots that edits by hand give: their own, and those of the requests that must follow them. */
export function applyEdits(base: StoredAllocation, snapshot: Snapshot, edits: readonly CheckedEdit[]): Slot[] {
  return new SlotEditor(base, snapshot).apply(edits);
}
