import {
  airportsWithIndirectLimits,
  canShareLimit,
  DEFAULT_WEIGHTS,
  type Link,
  type RequestReference,
  type Rules,
  type ShiftedRequest,
  type TraitRules,
} from "#libs/domain/index.ts";
import {
  type AvailabilityQuery,
  evaluate,
  type Fault,
  type FitCheck,
  type FreeCapacity,
  type NearestTimes,
  type Placement,
  type Proposal,
  type WindowLoad,
} from "#libs/evaluation/index.ts";
import { decisionOf, type Allocation, type Slot } from "../store/index.ts";
import { type Layout, layoutFor } from "./layout.ts";

/** New slots for a few requests. */
type Trial = readonly Slot[];

/** One request before and after. A side is missing where the allocation lacks the request. */
export interface SlotChange {
  readonly before?: Slot;
  readonly after?: Slot;
}

/** Answers "does it fit?" of one allocation. It is cheap to make, and what is `put` into it no other index sees. */
export class AllocationIndex {
  readonly #allocation: Allocation;
  readonly #layout: Layout;
  readonly #overrides: Map<string, Slot | undefined>;

  constructor(allocation: Allocation, overrides: Iterable<[string, Slot | undefined]> = []) {
    this.#allocation = allocation;
    this.#layout = layoutFor(allocation);
    this.#overrides = new Map(overrides);
  }

  get #shown(): Layout {
    return this.#layout.show(this.#allocation, this.#overrides);
  }

  get limits(): TraitRules {
    return this.#allocation.problem;
  }

  copy(): AllocationIndex {
    return new AllocationIndex(this.#allocation, this.#overrides);
  }

  /** Gives a request a slot, in place of any that it has. It checks nothing. */
  put(slot: Slot): void {
    this.#override(slot.request.id, slot);
  }

  remove(reference: RequestReference): void {
    this.#override(reference, undefined);
  }

  #override(reference: RequestReference, slot: Slot | undefined): void {
    this.#overrides.set(reference, slot);
    this.#layout.refresh(this.#overrides, reference);
  }

  /** How it differs from the allocation that it was made of. */
  changes(): SlotChange[] {
    return [...this.#overrides].map(([reference, after]) => ({ before: this.#shown.original(reference), after }));
  }

  slot(reference: RequestReference): Slot | undefined {
    return this.#shown.slot(reference);
  }

  freeCapacity(query: AvailabilityQuery): FreeCapacity[] {
    return this.#shown.occupancy.freeCapacity(query);
  }

  /** A test that passes at least every slot that counts toward some limit together with one of these. */
  canShareLimitWith(slots: readonly Slot[]): (other: Slot) => boolean {
    const shifted = ({ request, shiftMinutes }: Slot): ShiftedRequest => ({ request, shiftMinutes: shiftMinutes ?? 0 });
    const test = canShareLimit(this.#allocation.problem, slots.map(shifted));
    return (other) => test(shifted(other));
  }

  /** A request and all that it reaches, through every link or through flights only. */
  chain(reference: RequestReference, through: "links" | "flights" = "links"): Slot[] {
    const reached = new Set([reference]);
    for (const member of reached) {
      for (const { fromId, toId } of [...(this.slot(member)?.links ?? []), ...this.#shown.linksTo(member)]) {
        const follows = through === "links" || this.slot(fromId)?.request.kind === "departure";
        if (follows && this.slot(toId) && !isReleased(this.slot(fromId), this.slot(toId)))
          reached.add(fromId).add(toId);
      }
    }
    return [...reached].flatMap((member) => this.slot(member) ?? []);
  }

  /** The links that the trial would break, and the ends of the period that it would pass. */
  faults(trial: Trial): readonly Fault[] {
    const { members, links } = this.#around(trial);
    const { firstDate, lastDate } = this.#allocation.problem;
    const requests = members.map(({ request }) => request);
    const problem = { firstDate, lastDate, requests, links, capacities: [], scenarios: [] };
    const shifts = members.map((member) => member.shiftMinutes);
    return evaluate(problem, shifts, DEFAULT_WEIGHTS, pinning(members)).faults;
  }

  /** For a trial that gives each of its requests a time. */
  check(trial: Trial): FitCheck {
    const faults = this.faults(trial);
    const { fullWindows } = this.#shown.occupancy.check({
      requests: trial.map(({ request }) => request),
      shifts: trial.map((slot) => slot.shiftMinutes ?? 0),
      linksFrom: linksFrom(trial),
    });
    return { fits: faults.length === 0 && fullWindows.length === 0, faults, fullWindows };
  }

  /**
   * A window that these changes would put over its limit, or further over, though they take no room themselves: an
   * aircraft stays longer for a turnaround that is made or parted, or a historic no longer raises a `new_only` limit.
   */
  overfilledBy(changes: readonly SlotChange[]): WindowLoad | undefined {
    const airports = airportsWithIndirectLimits(this.limits);
    const holdings = changes.flatMap(({ before, after }) => {
      const { request } = (after ?? before)!;
      return airports.has(request.airport) ? [[request.id, after] as const] : [];
    });
    return holdings.length > 0 ? this.#shown.occupancy.overfilledBy(new Map(holdings)) : undefined;
  }

  /** Where else the trial's first request fits. The others in the trial may follow it, and all else stays. */
  nearestTimes(trial: Trial): NearestTimes {
    const { members, links } = this.#around(trial);
    return this.#shown.occupancy.nearestFree(this.#proposal(members, links, members.slice(trial.length)));
  }

  /** The trial itself if it fits, or else moved as little as `nearestTimes` can. Null where no time has room. */
  nearestFit(trial: Trial): Slot[] | null {
    if (this.check(trial).fits) return [...trial];
    const { earlier, later } = this.nearestTimes(trial);
    const nearest = earlier && (!later || -earlier.shiftMinutes < later.shiftMinutes) ? earlier : later;
    if (!nearest) return null;
    const shifts = new Map(nearest.chain.map(({ requestId, shiftMinutes }) => [requestId, shiftMinutes]));
    return trial.map((slot) => ({ ...slot, shiftMinutes: shifts.get(slot.request.id) ?? slot.shiftMinutes }));
  }

  /** Where `followers`, which are linked to `fixed`, fit beside them, as near to their own shifts as can be. */
  placeBeside(fixed: Trial, followers: Trial): Slot[] | null {
    if (followers.length === 0) return [];
    const { members, links } = this.#around([...followers, ...fixed]);
    const shifts = this.place(this.#proposal(members, links, members.slice(followers.length)));
    return typeof shifts === "string" ? null : followers.map((slot, at) => ({ ...slot, shiftMinutes: shifts[at] }));
  }

  #proposal(members: readonly Slot[], links: readonly Link[], fixed: readonly Slot[]): Proposal {
    const { guidelines, priorityOrder, maxShiftMinutes } = this.#allocation.rules;
    return {
      requests: members.map(({ request }) => request),
      links,
      linksFrom: linksFrom(members),
      shifts: members.map((member) => member.shiftMinutes ?? 0),
      rules: { guidelines, priorityOrder, maxShiftMinutes, ...pinning(fixed) },
    };
  }

  /** Shifts at which all of one linked chain fits, keeping the pins of the proposal's rules. */
  place(proposal: Proposal): Placement {
    return this.#shown.occupancy.place(proposal);
  }

  /** The trial's slots, then their neighbours in the allocation, and the links that would join them. */
  #around(slots: Trial): { members: Slot[]; links: Link[] } {
    const members = new Map(slots.map((slot) => [slot.request.id, slot]));
    const inward = slots.flatMap(({ request }) => this.#shown.linksTo(request.id));
    const links = [...slots.flatMap((slot) => slot.links), ...inward.filter(({ fromId }) => !members.has(fromId))];
    for (const { fromId, toId } of links) {
      const ends = [this.slot(fromId), this.slot(toId)] as const;
      for (const slot of ends) {
        const isLeftOut = slot?.shiftMinutes === null && isReleased(...ends);
        if (slot && !isLeftOut && !members.has(slot.request.id)) members.set(slot.request.id, slot);
      }
    }
    return {
      members: [...members.values()],
      links: links.filter(({ fromId, toId }) => members.has(fromId) && members.has(toId)),
    };
  }
}

/** The guidelines part a turnaround from a flight that no time could serve. No other link in force has one end allocated. */
function isReleased(from: Slot | undefined, to: Slot | undefined): boolean {
  if (!from || !to || (from.shiftMinutes === null) === (to.shiftMinutes === null)) return false;
  return from.links.some(({ toId }) => toId === to.request.id);
}

function linksFrom(slots: readonly Slot[]): Proposal["linksFrom"] {
  return new Map(slots.map(({ request, links }) => [request.id, links]));
}

/** A pinned slot stays where it is, and is not asked again whether it may be so far from its requested time. */
function pinning(slots: readonly Slot[]): Rules {
  return { pins: slots.map(decisionOf) };
}
