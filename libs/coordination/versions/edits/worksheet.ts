import {
  type DateRange,
  dayNumber,
  horizonSteps,
  type Link,
  MINUTES_PER_DAY,
  modulo,
  operatingDays,
  type SlotRequest,
  STEP_MINUTES,
} from "#libs/domain/index.ts";
import { brokenShiftRule, linkedChain, Occupancy } from "#libs/evaluation/index.ts";
import {
  type Allocation,
  byReference,
  decisionOf,
  type Revision,
  type Slot,
  slotFor,
  type Snapshot,
} from "../store/index.ts";

/** One edit that has passed its checks. With neither a time nor `reject` it changes only the pin. */
export interface Decided {
  readonly reference: string;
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

/** Works out the slots that edits by hand give: their own, and those of the requests that must follow them. */
export class Worksheet {
  readonly #base: Allocation;
  readonly #present: Snapshot;
  readonly #before: (reference: string) => Slot | undefined;
  readonly #latest: (reference: string) => Revision | undefined;
  readonly #decided = new Map<string, Slot>();
  #occupancy?: Occupancy;

  constructor(base: Allocation, present: Snapshot) {
    this.#base = base;
    this.#present = present;
    this.#before = byReference(base.problem, base.slots);
    this.#latest = byReference(present.problem, present.revisions);
  }

  /** What is said outright goes first, so that nothing that merely follows can overrule it. */
  apply(edits: readonly Decided[]): Slot[] {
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

  #slot(reference: string): Slot | undefined {
    return this.#decided.get(reference) ?? this.#before(reference);
  }

  #heldShift(reference: string): number | null {
    return this.#before(reference)?.shiftMinutes ?? null;
  }

  /** The latest one; for a request that has been withdrawn since, the one in the version. */
  #revision(reference: string): Revision {
    const revision = this.#latest(reference) ?? this.#before(reference);
    if (!revision) throw new Error(`There is no request "${reference}".`);
    return revision;
  }

  #decide(reference: string, shiftMinutes: number | null, pinned = this.#before(reference)?.pinned ?? false): void {
    const revision = this.#revision(reference);
    this.#decided.set(reference, slotFor(revision, shiftMinutes, pinned));
    if (this.#occupancy) this.#occupy(this.#occupancy, reference);
  }

  #occupy(occupancy: Occupancy, reference: string): void {
    const slot = this.#slot(reference);
    if (slot?.shiftMinutes == null) occupancy.remove(reference);
    else occupancy.add(slot.request, slot.shiftMinutes);
  }

  /** The links of a request's chain, as they stand now and as the version has them. */
  #linksAround(reference: string): Link[] {
    const now = linkedChain(this.#present.problem, reference).links;
    if (!this.#before(reference)) return [...now];
    const then = linkedChain(this.#base.problem, reference).links;
    return [...now, ...then.filter(({ fromId, toId }) => !this.#latest(fromId) || !this.#latest(toId))];
  }

  /** A request that the version lacks takes no slot away from those that it is linked to. */
  #rejectLinked({ reference, pinned }: Decided): void {
    const isKnown = this.#before(reference) !== undefined;
    const { requests } = linkedChain(isKnown ? this.#base.problem : this.#present.problem, reference);
    for (const { id } of requests) {
      if (!this.#decided.has(id) && (this.#before(id) !== undefined) === isKnown) this.#decide(id, null, pinned);
    }
  }

  /** A flight keeps the duration that the version gave it, or else the one that it asks for. */
  #moveFlight({ reference, pinned }: Decided): void {
    const flights = this.#linksAround(reference).filter(
      ({ fromId }) => this.#revision(fromId).request.kind === "departure",
    );
    const standingShift = (id: string): number | null =>
      this.#before(id)?.request.timeMinutes === this.#revision(id).request.timeMinutes ? this.#heldShift(id) : null;
    const movers = [reference];
    for (const mover of movers) {
      for (const { fromId, toId } of flights) {
        const other = fromId === mover ? toId : toId === mover ? fromId : null;
        if (other === null || this.#decided.has(other)) continue;
        const [own, others] = [standingShift(mover), standingShift(other)];
        const stretch = own === null || others === null ? 0 : others - own;
        this.#decide(other, (this.#slot(mover)?.shiftMinutes ?? 0) + stretch, pinned);
        movers.push(other);
      }
    }
  }

  /** Linked requests without a time get one near their wish. Where there is none, the score names what is in the way. */
  #placeLinked({ reference, pinned }: Decided): void {
    const chain = linkedChain(this.#present.problem, reference);
    const isOpen = (id: string): boolean => !this.#decided.has(id) && this.#heldShift(id) === null;
    if (!chain.requests.some(({ id }) => isOpen(id))) return;
    if (!this.#occupancy) {
      this.#occupancy = new Occupancy(this.#base.problem, this.#base.shifts);
      for (const id of this.#decided.keys()) this.#occupy(this.#occupancy, id);
    }
    const settled = chain.requests.flatMap(({ id }) => (isOpen(id) ? [] : (this.#slot(id) ?? [])));
    const placement = this.#occupancy.place({
      requests: chain.requests.map((request) =>
        isOpen(request.id) ? request : (this.#slot(request.id)?.request ?? request),
      ),
      links: chain.links,
      rules: { ...this.#base.rules, pins: settled.map(decisionOf) },
    });
    const alongside = this.#slot(reference)?.shiftMinutes ?? 0;
    chain.requests.forEach(({ id }, index) => {
      if (isOpen(id)) this.#decide(id, typeof placement === "string" ? alongside : placement[index], pinned);
    });
  }
}
