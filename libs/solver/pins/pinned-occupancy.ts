import type { Decision, Problem, Rules, SlotRequest } from "#libs/domain/index.ts";
import { linkedChain, Occupancy, type LinkedChain, type Placement } from "#libs/evaluation/index.ts";
import { shiftsById, type ShiftsById } from "../model/shift-domains.ts";

export interface Pin extends Decision {
  readonly request: SlotRequest;
  readonly chain: LinkedChain;
}

/** Holds any subset of the pins at their times, with all other requests rejected, and tries chains against them. */
export class PinnedOccupancy {
  /** Those of requests that the problem has. */
  readonly pins: readonly Pin[];
  readonly occupancy: Occupancy;
  readonly #rules: Rules;
  #held = new Map<string, Pin>();
  #byChain = new Map<LinkedChain, Pin[]>();

  constructor(problem: Problem, { pins = [], ...rules }: Rules) {
    const requests = new Map(problem.requests.map((request) => [request.id, request]));
    const chains = new Map<string, LinkedChain>();
    this.pins = pins.flatMap(({ requestId, shiftMinutes }) => {
      const request = requests.get(requestId);
      if (!request) return [];
      const chain = chains.get(requestId) ?? linkedChain(problem, requestId);
      if (!chains.has(requestId)) for (const { id } of chain.requests) chains.set(id, chain);
      return { requestId, shiftMinutes, request, chain };
    });
    this.#rules = rules;
    const nothing = problem.requests.map(() => null);
    this.occupancy = new Occupancy(problem, nothing);
  }

  /** The chains that the held pins keep from being rejected. */
  get chains(): LinkedChain[] {
    return [...this.#byChain].filter(([, pins]) => pins.some(isTimed)).map(([chain]) => chain);
  }

  /** Holds these pins, in place of those that it held. */
  setPins(pins: readonly Pin[]): void {
    const held = new Map(pins.filter(isTimed).map((pin) => [pin.requestId, pin]));
    for (const id of this.#held.keys()) if (!held.has(id)) this.occupancy.remove(id);
    for (const [id, pin] of held)
      if (this.#held.get(id) !== pin) this.occupancy.add(pin.request, pin.shiftMinutes ?? 0);
    this.#held = held;
    this.#byChain = new Map();
    for (const pin of pins) {
      const ofChain = this.#byChain.get(pin.chain);
      if (ofChain) ofChain.push(pin);
      else this.#byChain.set(pin.chain, [pin]);
    }
  }

  /** A timing of a chain that keeps its held pins, in the room that `occupancy` has left. */
  place(chain: LinkedChain, preferred?: ShiftsById): Placement {
    const pins = this.#byChain.get(chain) ?? [];
    const pinned = shiftsById(pins);
    if (pins.some((pin) => !isTimed(pin) || pinned.get(pin.requestId) !== pin.shiftMinutes)) return "impossible";
    const shifts = chain.requests.map(({ id }) => preferred?.get(id) ?? 0);
    return this.occupancy.place({ ...chain, shifts, rules: { ...this.#rules, pins } });
  }

  /** Whether the held pins demand a chain and provably leave it no timing. */
  blocks(chain: LinkedChain): boolean {
    return (this.#byChain.get(chain) ?? []).some(isTimed) && this.place(chain) === "impossible";
  }
}

function isTimed({ shiftMinutes }: Pin): boolean {
  return shiftMinutes !== null;
}
