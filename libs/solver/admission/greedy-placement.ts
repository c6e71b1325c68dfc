import type { Decision, Link, Shifts, SlotRequest } from "#libs/domain/index.ts";
import { brokenShiftRule, heldSlotOf, Occupancy, type Placement } from "#libs/evaluation/index.ts";
import { shiftsById, type ShiftsById } from "../model/shift-domains.ts";
import { rejectedChains, type Admission, type PartialAllocation } from "./admission.ts";

/** The most requests that may move so that a series can share their time. */
const MAX_MOVED_ALONG = 60;

type ShiftsByRequest = ReadonlyMap<number, number>;

/** Adds chains to an allocation one at a time, each wherever it has room. */
class GreedyPlacement {
  readonly shifts: (number | null)[];
  readonly occupancy: Occupancy;
  private readonly requests: readonly SlotRequest[];
  private readonly pins: ShiftsById;
  private readonly published: ShiftsById;
  private readonly linksAt: { readonly link: Link; readonly other: number }[][];

  constructor(
    private readonly admission: Admission,
    private readonly start: PartialAllocation,
    private readonly preferred: Shifts = [],
  ) {
    const { problem, constraints } = admission.whole.network;
    const { pins, replan } = admission.settings.rules;
    this.requests = problem.requests;
    this.shifts = [...start.shifts];
    this.occupancy = new Occupancy(problem, start.shifts);
    this.pins = shiftsById(pins);
    this.published = shiftsById(replan?.published);
    this.linksAt = problem.requests.map(() => []);
    constraints.forEach(({ from, to }, position) => {
      this.linksAt[from].push({ link: problem.links[position], other: to });
      this.linksAt[to].push({ link: problem.links[position], other: from });
    });
  }

  /** False if the chain has no room, even with the other series of its flights moved along. */
  place(chain: readonly number[], required: ShiftsByRequest = new Map()): boolean {
    if (this.placeTogether(new Set(chain), required)) return true;
    const moving = new Set(chain);
    for (const request of moving) {
      for (const other of this.neighboursOf(request, moving)) {
        const isFree = !this.start.fixed.has(other) && !required.has(other);
        if (isFree && moving.size < chain.length + MAX_MOVED_ALONG) moving.add(other);
      }
    }
    return moving.size > chain.length && this.placeTogether(moving, required);
  }

  isImpossible(chain: readonly number[]): boolean {
    return this.search(new Set(chain), new Map()).placed === "impossible";
  }

  private sameTimeAs(request: number, moving: ReadonlySet<number>): number[] {
    const group = this.admission.sameTimeAs.get(request) ?? [];
    return group.filter((other) => other !== request && (this.shifts[other] !== null || moving.has(other)));
  }

  private neighboursOf(request: number, moving: ReadonlySet<number>): number[] {
    return [...this.linksAt[request].map(({ other }) => other), ...this.sameTimeAs(request, moving)];
  }

  /** The requests next to the moving ones take part too, pinned where they are. */
  private search(moving: ReadonlySet<number>, required: ShiftsByRequest): { members: number[]; placed: Placement } {
    const { rules } = this.admission.settings;
    const members = [...new Set([...moving, ...[...moving].flatMap((request) => this.neighboursOf(request, moving))])];
    const pins = members.flatMap((member): Decision[] => {
      const { id } = this.requests[member];
      const shift = !moving.has(member)
        ? this.shifts[member]
        : this.pins.has(id)
          ? this.pins.get(id)
          : required.get(member);
      return shift === undefined ? [] : [{ requestId: id, shiftMinutes: shift }];
    });
    const links = [...moving].flatMap((request): Link[] => [
      ...this.linksAt[request].map(({ link }) => link),
      ...this.sameTimeAs(request, moving).map((other) => {
        const [fromId, toId] = [this.requests[request].id, this.requests[other].id];
        return { fromId, toId, dayOffset: 0, minMinutes: 0, maxMinutes: 0 };
      }),
    ]);
    const requests = members.map((member) => this.requests[member]);
    const shifts = requests.map(
      (request, place) =>
        this.shifts[members[place]] ??
        this.preferred[members[place]] ??
        heldSlotOf(request, rules)?.shiftMinutes ??
        this.published.get(request.id) ??
        0,
    );
    const placed = this.occupancy.place({ requests, links: [...new Set(links)], shifts, rules: { ...rules, pins } });
    return { members, placed };
  }

  private placeTogether(moving: ReadonlySet<number>, required: ShiftsByRequest): boolean {
    const { members, placed } = this.search(moving, required);
    if (typeof placed === "string") return false;
    members.forEach((member, place) => {
      if (this.shifts[member] !== placed[place]) this.occupancy.add(this.requests[member], placed[place]);
      this.shifts[member] = placed[place];
    });
    return true;
  }
}

/** Places the chains of these requests, in their order, until none that is left has a timing with room. */
export function placeWhereRoom(
  admission: Admission,
  start: PartialAllocation,
  requests: readonly number[],
  preferred?: Shifts,
): Shifts {
  let left = rejectedChains(admission, start.shifts, requests);
  if (left.length === 0) return start.shifts;
  const placement = new GreedyPlacement(admission, start, preferred);
  for (let before = Infinity; left.length < before;) {
    before = left.length;
    left = left.filter((chain) => !placement.place(chain));
    // Only series that moved along can have left room behind.
    if (admission.sameTimeAs.size === 0) break;
  }
  return placement.shifts;
}

/** Those of the requests whose chain has no room beside the fixed ones alone, and so is lost whatever the others do. */
export function withoutRoom(
  admission: Admission,
  { shifts, fixed }: PartialAllocation,
  requests: readonly number[],
): number[] {
  if (requests.length === 0) return [];
  const onlyFixed = shifts.map((shift, request) => (fixed.has(request) ? shift : null));
  const placement = new GreedyPlacement(admission, { shifts: onlyFixed, fixed });
  const lost = new Set(rejectedChains(admission, shifts, requests).filter((chain) => placement.isImpossible(chain)));
  return requests.filter((request) => lost.has(admission.chainOf[request]));
}

/** Places the chains in which these requests can have just these shifts. The earlier in the map goes first. */
export function placeAt(admission: Admission, start: PartialAllocation, wanted: ShiftsByRequest): Shifts {
  const { requests } = admission.whole.network.problem;
  const isOpen = (request: number, shift: number): boolean =>
    !brokenShiftRule(requests[request], shift, admission.settings.rules);
  const required = new Map([...wanted].filter(([request, shift]) => isOpen(request, shift)));
  const chains = rejectedChains(admission, start.shifts, required.keys());
  if (chains.length === 0) return start.shifts;
  const placement = new GreedyPlacement(admission, start);
  const { occupancy } = placement;
  // Their times are taken first, so that no request that is merely linked to one takes another's.
  for (const [request, shift] of required) {
    if (start.shifts[request] !== null) continue;
    const [full] = occupancy.fullWindows({ requests: [requests[request]], shifts: [shift] });
    if (full.length === 0) occupancy.add(requests[request], shift);
  }
  for (const chain of chains) {
    if (!placement.place(chain, required)) for (const request of chain) occupancy.remove(requests[request].id);
  }
  return placement.shifts;
}
