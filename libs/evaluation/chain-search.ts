import { MINUTES_PER_DAY, modulo, STEP_MINUTES, type Rules, type RequestReference } from "#libs/domain/index.ts";
import type { LoadGrid } from "./load-grid.ts";
import type { Network } from "./network.ts";
import { brokenShiftRule, historicShiftMinutes, shiftCaps } from "./shift-rules.ts";
import type { Alternative, NearestTimes, Placement } from "./types.ts";

// Only two members that compete for one window make the search go back, so this is rarely reached.
const MAX_TRIALS = 2000;

/** The shifts still open to each member, in minutes. */
type Ranges = Map<number, readonly [low: number, high: number]>;

export interface SearchContext {
  /** Holds the chain's requests and links. */
  readonly network: Network;
  /** Holds everything but the chain. */
  readonly grid: LoadGrid;
  readonly rules: Rules;
  readonly pins: Pick<ReadonlyMap<string, number | null>, "get">;
  /** Where a linked request would rather be. */
  readonly preferredShift: (request: number) => number;
}

/** Finds timings of one chain that keep its links, its shift limits and declared capacity. */
export class ChainSearch {
  readonly #context: SearchContext;
  readonly #members: readonly number[];
  readonly #open = new Map<number, Map<number, boolean>>();
  #trials = 0;

  /** Each member after the first is linked to one before it. */
  constructor(context: SearchContext, members: readonly number[]) {
    this.#context = context;
    this.#members = members;
    for (const member of members) this.#open.set(member, new Map());
  }

  /** Where else the first member could go, on either side of its requested time. */
  nearestTimes(): NearestTimes {
    const ranges = this.#openRanges();
    if (!ranges) return { earlier: null, later: null };
    return { earlier: this.#nearest(ranges, -STEP_MINUTES), later: this.#nearest(ranges, STEP_MINUTES) };
  }

  /** A timing near the preferred one, with shifts in the order of the members. */
  place(): Placement {
    this.#trials = 0;
    const ranges = this.#openRanges();
    const placed = ranges && this.#placeFrom(ranges, 0);
    if (placed) return this.#members.map((member) => rangeOf(placed, member)[0]);
    return this.#hasGivenUp ? "undecided" : "impossible";
  }

  get #hasGivenUp(): boolean {
    return this.#trials > MAX_TRIALS + this.#members.length;
  }

  #openRanges(): Ranges | null {
    const ranges: Ranges = new Map(this.#members.map((member) => [member, this.#widestRange(member)]));
    const possible = this.#members.every((member) => this.#narrow(ranges, member, -Infinity, Infinity));
    return possible && this.#propagate(ranges, this.#members) ? ranges : null;
  }

  #nearest(ranges: Ranges, stride: number): Alternative | null {
    const { requests } = this.#context.network.problem;
    const [target] = this.#members;
    const [low, high] = rangeOf(ranges, target);
    for (let shift = stride; stride < 0 ? shift >= low : shift <= high; shift += stride) {
      this.#trials = 0;
      const placed = this.#tryShift(ranges, 0, shift);
      if (!placed) continue;
      return {
        shiftMinutes: shift,
        timeMinutes: modulo(requests[target].timeMinutes + shift, MINUTES_PER_DAY),
        chain: [...placed].map(([member, [shiftMinutes]]) => ({ requestId: requests[member].id, shiftMinutes })),
      };
    }
    return null;
  }

  /** Fixes the member at `position`, and then all after it. */
  #tryShift(ranges: Ranges, position: number, shift: number): Ranges | null {
    const member = this.#members[position];
    const [low, high] = rangeOf(ranges, member);
    if (shift < low || shift > high || !this.#isOpen(member, shift)) return null;
    const narrowed: Ranges = new Map(ranges).set(member, [shift, shift]);
    if (!this.#propagate(narrowed, [member])) return null;
    if (this.#collides(narrowed, position)) return null;
    return this.#placeFrom(narrowed, position + 1);
  }

  #placeFrom(ranges: Ranges, position: number): Ranges | null {
    if (position === this.#members.length) return ranges;
    for (const shift of this.#candidates(ranges, this.#members[position])) {
      this.#trials++;
      if (this.#hasGivenUp) return null;
      const placed = this.#tryShift(ranges, position, shift);
      if (placed) return placed;
    }
    return null;
  }

  /** Whether a member that fits alone is crowded out by the members fixed before it. */
  #collides(ranges: Ranges, position: number): boolean {
    const { network, grid } = this.#context;
    const placed = this.#members.slice(0, position + 1).map((m) => network.movementOf(m, rangeOf(ranges, m)[0]));
    const movement = placed[position];
    const rivals = placed.slice(0, position).filter(({ airport }) => airport === movement.airport);
    return rivals.length > 0 && !grid.with(rivals, 1, () => grid.hasRoom(movement));
  }

  /** Outward from the shift that keeps a flight's duration, or else from the preferred one. */
  *#candidates(ranges: Ranges, member: number): Generator<number> {
    const { network, preferredShift } = this.#context;
    const [low, high] = rangeOf(ranges, member);
    const otherEnd = network
      .linksOf(member)
      .filter((link) => link.isFlight)
      .map((link) => rangeOf(ranges, link.from === member ? link.to : link.from))
      .find(([from, to]) => from === to);
    const centre = Math.min(high, Math.max(low, otherEnd?.[0] ?? preferredShift(member)));
    for (let distance = 0; centre - distance >= low || centre + distance <= high; distance += STEP_MINUTES) {
      if (centre + distance <= high) yield centre + distance;
      if (distance > 0 && centre - distance >= low) yield centre - distance;
    }
  }

  /** Narrows ranges along links until all agree. Links only bound differences, so a timing then exists. */
  #propagate(ranges: Ranges, changed: readonly number[]): boolean {
    const queue = [...changed];
    for (let member = queue.pop(); member !== undefined; member = queue.pop()) {
      for (const link of this.#context.network.linksOf(member)) {
        const [low, high] = rangeOf(ranges, member);
        const [least, most] = [link.minMinutes - link.requestedMinutes, link.maxMinutes - link.requestedMinutes];
        const other = link.from === member ? link.to : link.from;
        const [from, to] = link.from === member ? [low + least, high + most] : [low - most, high - least];
        const before = rangeOf(ranges, other);
        if (from <= before[0] && to >= before[1]) continue;
        if (!this.#narrow(ranges, other, from, to)) return false;
        queue.push(other);
      }
    }
    return true;
  }

  #narrow(ranges: Ranges, member: number, from: number, to: number): boolean {
    const before = rangeOf(ranges, member);
    // Adding 0 turns a negative zero into the plain one.
    let low = Math.ceil(Math.max(before[0], from) / STEP_MINUTES) * STEP_MINUTES + 0;
    let high = Math.floor(Math.min(before[1], to) / STEP_MINUTES) * STEP_MINUTES + 0;
    while (low <= high && !this.#isOpen(member, low)) low += STEP_MINUTES;
    while (low <= high && !this.#isOpen(member, high)) high -= STEP_MINUTES;
    ranges.set(member, [low, high]);
    return low <= high;
  }

  #pinOf(member: number): number | null | undefined {
    const { network, pins } = this.#context;
    return pins.get(network.problem.requests[member].id);
  }

  #widestRange(member: number): [number, number] {
    const pin = this.#pinOf(member);
    if (pin !== undefined) return pin === null ? [STEP_MINUTES, 0] : [pin, pin];
    const request = this.#context.network.problem.requests[member];
    const { earlierMinutes, laterMinutes } = shiftCaps(request, this.#context.rules);
    const historic = historicShiftMinutes(request, this.#context.rules);
    return historic === null ? [-earlierMinutes, laterMinutes] : [Math.min(0, historic), Math.max(0, historic)];
  }

  /** Whether a member could take a shift if it stood alone. */
  #isOpen(member: number, shift: number): boolean {
    const known = this.#open.get(member)?.get(shift);
    if (known !== undefined) return known;
    const { network, grid, rules } = this.#context;
    const movement = network.movementOf(member, shift);
    const isOpen =
      network.staysInPeriod(movement.days, movement.step) &&
      (this.#pinOf(member) !== undefined || !brokenShiftRule(network.problem.requests[member], shift, rules)) &&
      grid.hasRoom(movement);
    this.#open.get(member)?.set(shift, isOpen);
    return isOpen;
  }
}

/** Asking where else a request could go sets its own pin aside. */
export function withoutPinOf(requestId: RequestReference, pins: SearchContext["pins"]): SearchContext["pins"] {
  return { get: (id) => (id === requestId ? undefined : pins.get(id)) };
}

function rangeOf(ranges: Ranges, member: number): readonly [number, number] {
  return ranges.get(member) ?? [-Infinity, Infinity];
}
