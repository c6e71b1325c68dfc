import type { Plan, Slot } from "#libs/coordination/versions/index.ts";
import type { CapacityRow, Link } from "#libs/domain/index.ts";
import { Occupancy } from "#libs/evaluation/index.ts";

/** Past this many, laying a plan out anew is quicker than changing the last one's slots. */
const MAX_DIFFERENCES = 2000;

type Difference = readonly [reference: string, slot: Slot | undefined];

/**
 * Removals first, since a reference may have passed to another request. Null where there are too many. Both lists are
 * in the order of submission, and share the slots that they agree on.
 */
function differences(from: readonly Slot[], to: readonly Slot[]): Difference[] | null {
  const found: Difference[] = [];
  for (let [old, next] = [0, 0]; old < from.length || next < to.length;) {
    const order = (from[old]?.position ?? Infinity) - (to[next]?.position ?? Infinity);
    if (order < 0) found.unshift([from[old].request.id, undefined]);
    else if (from[old] !== to[next]) found.push([to[next].request.id, to[next]]);
    if (order <= 0) old++;
    if (order >= 0) next++;
    if (found.length > MAX_DIFFERENCES) return null;
  }
  return found;
}

/**
 * One plan at a time, laid out for questions. Versions under the same limits share a ledger, so that after a one-slot
 * version only that slot is laid out again.
 */
export class Ledger {
  #plan!: Plan;
  #occupancy!: Occupancy;
  readonly #slots = new Map<string, Slot>();
  /** Each request that links, or ever linked, to the key. */
  readonly #sources = new Map<string, string[]>();

  get occupancy(): Occupancy {
    return this.#occupancy;
  }

  /** What it then says holds only until the next await. */
  showing(plan: Plan): this {
    if (plan === this.#plan) return this;
    const changed = this.#plan && differences(this.#plan.slots, plan.slots);
    if (changed) for (const [reference, slot] of changed) this.write(reference, slot);
    else this.#layOut(plan);
    this.#plan = plan;
    return this;
  }

  slot(reference: string): Slot | undefined {
    return this.#slots.get(reference);
  }

  linksTo(reference: string): Link[] {
    const sources = this.#sources.get(reference) ?? [];
    return sources.flatMap((source) => this.slot(source)?.links ?? []).filter(({ toId }) => toId === reference);
  }

  write(reference: string, slot: Slot | undefined): void {
    if (slot) this.#file(slot);
    else this.#slots.delete(reference);
    if (slot?.shiftMinutes == null) this.#occupancy.remove(reference);
    else this.#occupancy.add(slot.request, slot.shiftMinutes);
  }

  #layOut({ problem, shifts, slots }: Plan): void {
    this.#occupancy = new Occupancy(problem, shifts);
    this.#slots.clear();
    this.#sources.clear();
    for (const slot of slots) this.#file(slot);
  }

  #file(slot: Slot): void {
    this.#slots.set(slot.request.id, slot);
    for (const { fromId, toId } of slot.links) {
      const sources = this.#sources.get(toId);
      if (!sources) this.#sources.set(toId, [fromId]);
      else if (!sources.includes(fromId)) sources.push(fromId);
    }
  }
}

// Held weakly, so that a ledger goes with the last cached version that uses it.
const ledgers = new WeakMap<readonly CapacityRow[], WeakRef<Ledger>>();

export function ledgerFor({ problem: { capacities } }: Plan): Ledger {
  const ledger = ledgers.get(capacities)?.deref() ?? new Ledger();
  ledgers.set(capacities, new WeakRef(ledger));
  return ledger;
}
