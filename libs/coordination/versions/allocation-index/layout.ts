import { setImmediate } from "node:timers/promises";
import type { CapacityRow, Link, RequestReference } from "#libs/domain/index.ts";
import { Occupancy } from "#libs/evaluation/index.ts";
import type { Allocation, Slot } from "../store/index.ts";

/** Past this many, laying an allocation out anew is quicker than changing the last one's slots. */
const MAX_DIFFERENCES = 2000;

/** Slots by reference, in place of an allocation's own. Undefined takes a request out. */
export type Overrides = ReadonlyMap<string, Slot | undefined>;

type Difference = readonly [reference: RequestReference, slot: Slot | undefined];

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

function occupancyOf({ problem, shifts }: Allocation): Occupancy {
  return new Occupancy(problem, shifts, { isComplete: true });
}

/**
 * The loads and links of one allocation at a time. It is as large as a season, so all indexes under the same limits
 * share one, and each has it show its own slots before every question.
 */
export class Layout {
  #allocation?: Allocation;
  #overrides?: Overrides;
  #occupancy!: Occupancy;
  readonly #slots = new Map<string, Slot>();
  /** The allocation's own slots, where overrides hide them. */
  readonly #hidden = new Map<string, Slot | undefined>();
  /** Each request that links, or ever linked, to the key. */
  readonly #sources = new Map<string, string[]>();

  get occupancy(): Occupancy {
    return this.#occupancy;
  }

  show(allocation: Allocation, overrides: Overrides): this {
    if (overrides === this.#overrides) return this;
    for (const [reference, slot] of this.#hidden) this.#write(reference, slot);
    this.#hidden.clear();
    if (allocation !== this.#allocation) {
      const changed = this.#allocation && differences(this.#allocation.slots, allocation.slots);
      if (changed) for (const [reference, slot] of changed) this.#write(reference, slot);
      else this.#layOut(allocation, occupancyOf(allocation));
    }
    [this.#allocation, this.#overrides] = [allocation, overrides];
    for (const reference of overrides.keys()) this.refresh(overrides, reference);
    return this;
  }

  /** Lets other callers have their turn between the steps. */
  static async inSteps(allocation: Allocation): Promise<Layout> {
    await setImmediate();
    const [layout, occupancy] = [new Layout(), occupancyOf(allocation)];
    await setImmediate();
    layout.#layOut(allocation, occupancy);
    layout.#allocation = allocation;
    return layout;
  }

  /** Takes in one entry of these overrides, if they are the ones shown. */
  refresh(overrides: Overrides, reference: RequestReference): void {
    if (overrides !== this.#overrides) return;
    if (!this.#hidden.has(reference)) this.#hidden.set(reference, this.slot(reference));
    this.#write(reference, overrides.get(reference));
  }

  slot(reference: RequestReference): Slot | undefined {
    return this.#slots.get(reference);
  }

  /** The slot that the allocation itself has, whatever overrides it. */
  original(reference: RequestReference): Slot | undefined {
    return this.#hidden.has(reference) ? this.#hidden.get(reference) : this.slot(reference);
  }

  linksTo(reference: RequestReference): Link[] {
    const sources = this.#sources.get(reference) ?? [];
    return sources.flatMap((source) => this.slot(source)?.links ?? []).filter(({ toId }) => toId === reference);
  }

  #write(reference: RequestReference, slot: Slot | undefined): void {
    if (slot) this.#add(slot);
    else this.#slots.delete(reference);
    this.#occupancy.set(reference, slot);
  }

  #layOut({ slots }: Allocation, occupancy: Occupancy): void {
    this.#occupancy = occupancy;
    this.#slots.clear();
    this.#sources.clear();
    for (const slot of slots) this.#add(slot);
    // The problem lacks a link to a request that has no slot yet, which counts as soon as that gets one.
    for (const slot of slots)
      if (slot.links.some(({ toId }) => !this.#slots.has(toId))) this.#occupancy.set(slot.request.id, slot);
  }

  #add(slot: Slot): void {
    this.#slots.set(slot.request.id, slot);
    for (const { fromId, toId } of slot.links) {
      const sources = this.#sources.get(toId);
      if (!sources) this.#sources.set(toId, [fromId]);
      else if (!sources.includes(fromId)) sources.push(fromId);
    }
  }
}

// Only `byAllocation` keeps a layout alive, so that it goes with the last cached version that uses it.
const byCapacities = new WeakMap<readonly CapacityRow[], WeakRef<Layout>>();
const byAllocation = new WeakMap<Allocation, Layout>();

/** Gives an allocation a layout of its own, which those made from it share once it has been asked anything. */
export async function layOutAhead(allocation: Allocation): Promise<void> {
  if (!byAllocation.has(allocation)) byAllocation.set(allocation, await Layout.inSteps(allocation));
}

export function layoutFor(allocation: Allocation): Layout {
  const { capacities } = allocation.problem;
  const layout = byAllocation.get(allocation) ?? byCapacities.get(capacities)?.deref() ?? new Layout();
  byCapacities.set(capacities, new WeakRef(layout));
  byAllocation.set(allocation, layout);
  return layout;
}
