import {
  MINUTES_PER_DAY,
  modulo,
  STEP_MINUTES,
  type RequestReference,
  type Rules,
  type SlotRequest,
} from "#libs/domain/index.ts";
import type { IndexedProblem, Movement } from "../indexed-problem.ts";
import { longestMinutes } from "./ground-time.ts";
import { brokenShiftRule, byRequestId, changeRange, heldSlotOf, historicShiftMinutes, shiftCaps } from "./shifts.ts";

/** A time at which a request would fit, with the times that its linked requests would then take. */
export interface Alternative {
  readonly shiftMinutes: number;
  /** Minutes after midnight. */
  readonly timeMinutes: number;
  /** Every request of the chain, this one first. */
  readonly chain: readonly { readonly requestId: RequestReference; readonly shiftMinutes: number }[];
}

/** Null where nothing fits on that side, as far as the request may move. */
export interface NearestTimes {
  readonly earlier: Alternative | null;
  readonly later: Alternative | null;
}

/** Shifts in minutes. `impossible` is proven; `undecided` means that the search gave up. */
export type Placement = readonly number[] | "impossible" | "undecided";

// Only two members that compete for one window make the search go back, so this is rarely reached.
const MAX_TRIALS = 2000;

/** The shifts still open to each member, in minutes. */
type Ranges = Map<number, readonly [low: number, high: number]>;

/** A member at one time. */
export interface Timed {
  readonly request: SlotRequest;
  readonly shiftMinutes: number;
  readonly movement: Movement;
}

type Fixed = Map<number, Timed>;

interface SearchContext {
  /** Holds the chain's requests and links. */
  readonly indexed: IndexedProblem;
  readonly rules: Rules;
  /** Where each request would rather be; at its requested time by default. */
  readonly preferredShifts?: readonly number[];
  /** Whether declared capacity has room beside all that is outside the chain, and beside the `fixed` members. */
  readonly hasRoom: (tried: Timed, fixed?: readonly Timed[]) => boolean;
}

/** Finds timings of the first request's chain that keep its links, its shift limits and declared capacity. */
export class ChainSearch {
  readonly #context: SearchContext;
  /** Each after the first is linked to one before it. */
  readonly #members: readonly number[];
  readonly #pins: ReadonlyMap<RequestReference, number | null>;
  /** By link. */
  readonly #longestMinutes: readonly number[];
  readonly #open = new Map<number, Map<number, boolean>>();
  #trials = 0;

  constructor(context: SearchContext) {
    this.#context = context;
    this.#members = context.indexed.chainOf(0);
    this.#pins = byRequestId(context.rules.pins);
    this.#longestMinutes = context.indexed.links.map((link) => longestMinutes(context.indexed, link, context.rules));
    for (const member of this.#members) this.#open.set(member, new Map());
  }

  /** Where else the first member could go, on either side of its requested time. */
  nearestTimes(): NearestTimes {
    const ranges = this.#openRanges();
    if (!ranges) return { earlier: null, later: null };
    return { earlier: this.#nearest(ranges, -STEP_MINUTES), later: this.#nearest(ranges, STEP_MINUTES) };
  }

  /** A timing near the preferred one, with shifts in the order of the requests. */
  place(): Placement {
    this.#trials = 0;
    const ranges = this.#openRanges();
    const placed = ranges && this.#placeRest(ranges, new Map());
    if (placed) return this.#members.map((_, request) => rangeOf(placed, request)[0]);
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
    const { requests } = this.#context.indexed.problem;
    const [target] = this.#members;
    const [low, high] = rangeOf(ranges, target);
    for (let shift = stride; stride < 0 ? shift >= low : shift <= high; shift += stride) {
      this.#trials = 0;
      const placed = this.#tryShift(ranges, new Map(), target, shift);
      if (!placed) continue;
      return {
        shiftMinutes: shift,
        timeMinutes: modulo(requests[target].timeMinutes + shift, MINUTES_PER_DAY),
        chain: [...placed].map(([member, [shiftMinutes]]) => ({ requestId: requests[member].id, shiftMinutes })),
      };
    }
    return null;
  }

  /** Fixes one more member, and then all the others. */
  #tryShift(ranges: Ranges, fixed: Fixed, member: number, shift: number): Ranges | null {
    const [low, high] = rangeOf(ranges, member);
    if (shift < low || shift > high || !this.#isOpen(member, shift)) return null;
    const narrowed: Ranges = low === high ? ranges : new Map(ranges).set(member, [shift, shift]);
    if (!this.#propagate(narrowed, [member])) return null;
    // A member that fits alone may be crowded out by those fixed before it.
    const tried = this.#timed(member, shift);
    if (fixed.size > 0 && !this.#context.hasRoom(tried, [...fixed.values()])) return null;
    const placed = this.#placeRest(narrowed, fixed.set(member, tried));
    fixed.delete(member);
    return placed;
  }

  /** A member with one time left goes next, so that a dead end shows right after the choice that led to it. */
  #placeRest(ranges: Ranges, fixed: Fixed): Ranges | null {
    const open = this.#members.filter((member) => !fixed.has(member));
    if (open.length === 0) return ranges;
    const next = open.find((member) => rangeOf(ranges, member)[0] === rangeOf(ranges, member)[1]) ?? open[0];
    for (const shift of this.#candidates(ranges, next)) {
      this.#trials++;
      if (this.#hasGivenUp) return null;
      const placed = this.#tryShift(ranges, fixed, next, shift);
      if (placed) return placed;
    }
    return null;
  }

  #timed(member: number, shiftMinutes: number): Timed {
    const { indexed } = this.#context;
    const request = indexed.problem.requests[member];
    const movement = { traits: request, days: indexed.days[member], step: indexed.stepOf(member, shiftMinutes) };
    return { request, shiftMinutes, movement };
  }

  /** Outward from the shift that keeps a flight's duration, or else from the preferred one. */
  *#candidates(ranges: Ranges, member: number): Generator<number> {
    const { indexed, preferredShifts } = this.#context;
    const [low, high] = rangeOf(ranges, member);
    const otherEnd = indexed
      .linksOf(member)
      .filter((link) => link.isFlight)
      .map((link) => rangeOf(ranges, link.from === member ? link.to : link.from))
      .find(([from, to]) => from === to);
    const centre = Math.min(high, Math.max(low, otherEnd?.[0] ?? preferredShifts?.[member] ?? 0));
    for (let distance = 0; centre - distance >= low || centre + distance <= high; distance += STEP_MINUTES) {
      if (centre + distance <= high) yield centre + distance;
      if (distance > 0 && centre - distance >= low) yield centre - distance;
    }
  }

  /** Narrows ranges along links until all agree. Links only bound differences, so a timing then exists. */
  #propagate(ranges: Ranges, changed: readonly number[]): boolean {
    const queue = [...changed];
    for (let member = queue.pop(); member !== undefined; member = queue.pop()) {
      for (const link of this.#context.indexed.linksOf(member)) {
        const [low, high] = rangeOf(ranges, member);
        const [least, most] = [
          link.minMinutes - link.requestedMinutes,
          this.#longestMinutes[link.position] - link.requestedMinutes,
        ];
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
    return this.#pins.get(this.#context.indexed.problem.requests[member].id);
  }

  #widestRange(member: number): [number, number] {
    const pin = this.#pinOf(member);
    if (pin !== undefined) return pin === null ? [STEP_MINUTES, 0] : [pin, pin];
    const request = this.#context.indexed.problem.requests[member];
    const { earlierMinutes, laterMinutes } = shiftCaps(request, this.#context.rules);
    const historic = historicShiftMinutes(request, this.#context.rules);
    const held = heldSlotOf(request, this.#context.rules)?.shiftMinutes ?? 0;
    const ends =
      historic === null
        ? [-earlierMinutes, laterMinutes, held]
        : [...changeRange(request, historic, this.#context.rules), historic, held];
    const { days, horizon } = this.#context.indexed;
    const minutesAt = (day = 0): number => day * MINUTES_PER_DAY + request.timeMinutes;
    const [first, last] = [-minutesAt(days[member][0]), horizon * STEP_MINUTES - minutesAt(days[member].at(-1))];
    return [Math.max(first, Math.min(...ends)), Math.min(last, Math.max(...ends))];
  }

  /** Whether a member could take a shift if it stood alone. */
  #isOpen(member: number, shift: number): boolean {
    const known = this.#open.get(member)?.get(shift);
    if (known !== undefined) return known;
    const { indexed, hasRoom, rules } = this.#context;
    const tried = this.#timed(member, shift);
    const { request, movement } = tried;
    const isOpen =
      indexed.staysInPeriod(movement.days, movement.step) &&
      (this.#pinOf(member) !== undefined || !brokenShiftRule(request, shift, rules)) &&
      hasRoom(tried);
    this.#open.get(member)?.set(shift, isOpen);
    return isOpen;
  }
}

function rangeOf(ranges: Ranges, member: number): readonly [number, number] {
  return ranges.get(member) ?? [-Infinity, Infinity];
}
