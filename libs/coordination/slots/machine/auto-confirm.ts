// Who gets room in a period that confirms what fits: first the waitlist, and then those who have just asked.
import type { AllocationIndex, Slot } from "#libs/coordination/versions/index.ts";
import { freesRoom } from "./freed-room.ts";
import { findExchanges } from "./exchanges.ts";
import { asAsked, type Group, inOrderOfService } from "./waiting.ts";

export interface Confirmed {
  readonly fromWaitlist: readonly Group[];
  readonly atOnce: readonly Group[];
}

class AutoConfirm {
  readonly fromWaitlist: Group[] = [];
  readonly atOnce: Group[] = [];
  readonly #waiting: Set<Group>;
  /** Slots that were given up, and that the waitlist has not been tried on yet. */
  readonly #freed: Slot[];

  constructor(
    private readonly before: AllocationIndex,
    private readonly index: AllocationIndex,
    waiting: readonly Group[],
  ) {
    this.#waiting = new Set(inOrderOfService(waiting));
    this.#freed = index.changes().flatMap((change) => (freesRoom(index, change) && change.before) || []);
  }

  /** One that fitted all along was kept from its time on purpose, as for weather, and nothing has changed for it. */
  serveWaitlist(): void {
    const freed: Slot[] = [];
    while (this.#freed.length > 0) {
      freed.push(...this.#freed.splice(0));
      for (const group of this.#waitingNear(freed)) {
        if (this.#fits(group) && !this.before.check(asAsked(group)).fits) this.#confirmWaiting(group);
        // What it gave up may suit one that stands before the rest.
        if (this.#freed.length > 0) break;
      }
    }
  }

  /** Confirms a group that fits, unless that would take the room of one that waits. */
  admit(group: Group): boolean {
    if (!this.#fits(group)) return false;
    for (const rival of this.#waitingNear(asAsked(group))) {
      if (!this.#fits(rival) || this.#fits([...group, ...rival])) continue;
      this.#confirmWaiting(rival);
      this.serveWaitlist();
      return this.admit(group);
    }
    this.confirmTogether([group]);
    return true;
  }

  confirmTogether(groups: readonly Group[]): void {
    for (const group of groups) this.#put(group);
    this.atOnce.push(...groups);
    this.serveWaitlist();
  }

  #confirmWaiting(group: Group): void {
    this.#put(group);
    this.#waiting.delete(group);
    this.fromWaitlist.push(group);
  }

  #put(group: Group): void {
    for (const after of asAsked(group)) {
      const before = this.index.slot(after.request.id);
      if (before && freesRoom(this.index, { before, after })) this.#freed.push(before);
      this.index.put(after);
    }
  }

  #fits(group: Group): boolean {
    return this.index.check(asAsked(group)).fits;
  }

  #waitingNear(slots: readonly Slot[]): Group[] {
    if (this.#waiting.size === 0) return [];
    const isNear = this.index.canShareLimitWith(slots);
    return [...this.#waiting].filter((group) => asAsked(group).some(isNear));
  }
}

/** Puts into `index` the requested times of the groups that get them. `before` is the allocation in force. */
export function confirmWhatFits(
  before: AllocationIndex,
  index: AllocationIndex,
  waiting: readonly Group[],
  asking: readonly Group[],
): Confirmed {
  const confirmer = new AutoConfirm(before, index, waiting);
  const admitting = (groups: readonly Group[]): Group[] => groups.filter((group) => !confirmer.admit(group));
  confirmer.serveWaitlist();
  const left = admitting(asking);
  const exchanges = new Set(findExchanges(index, left));
  confirmer.confirmTogether([...exchanges]);
  // One may now fit in the room that a later one of its batch has given up.
  if (confirmer.atOnce.length > 0) admitting(left.filter((group) => !exchanges.has(group)));
  return confirmer;
}
