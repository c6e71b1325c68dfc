import {
  STEP_MINUTES,
  type Link,
  type MovementKind,
  type Problem,
  type Rules,
  type SeriesDates,
  type Shifts,
  type SlotRequest,
  type RequestReference,
} from "#libs/domain/index.ts";
import { ChainSearch, withoutPinOf, type SearchContext } from "./chain-search.ts";
import { findFaults } from "./faults.ts";
import { LoadGrid } from "./load-grid.ts";
import { Network, networkOf, type Movement } from "./network.ts";
import { byRequestId } from "./shift-rules.ts";
import type { Fault, FullWindow, NearestTimes, Placement } from "./types.ts";

/** One request or a linked chain, new or already held. A held request never blocks itself. */
export interface Proposal {
  readonly requests: readonly SlotRequest[];
  /** Only links between those requests. */
  readonly links?: readonly Link[];
  /** In minutes, in the order of `requests`; as requested by default. */
  readonly shifts?: readonly number[];
  /** Ids of other held requests to lift out first. */
  readonly without?: readonly string[];
  readonly rules?: Rules;
}

export interface FitCheck {
  readonly fits: boolean;
  /** Declared windows without room, each with the proposed request that it blocks. */
  readonly fullWindows: readonly (FullWindow & { readonly requestId: RequestReference })[];
  /** Broken rules other than capacity: links, shift limits, pins, the period's ends. */
  readonly faults: readonly Fault[];
}

export interface AvailabilityQuery extends SeriesDates {
  readonly airport: string;
  readonly kind: MovementKind;
  /** A scenario's name; declared capacity by default. */
  readonly scenario?: string;
  /** Ids of held requests to lift out first. */
  readonly without?: readonly string[];
}

export interface FreeCapacity {
  readonly timeMinutes: number;
  /** How many more movements fit on every one of the dates: negative where over-full, null where no limit applies. */
  readonly free: number | null;
}

/** What an allocation leaves free. Build it once and keep it: questions leave it unchanged and take milliseconds. */
export class Occupancy {
  readonly #grid: LoadGrid;
  readonly #held = new Map<string, Movement>();

  constructor(problem: Problem, shifts: Shifts) {
    const network = networkOf(problem);
    this.#grid = new LoadGrid(network, shifts);
    shifts.forEach((shift, index) => {
      if (shift !== null) this.#held.set(problem.requests[index].id, network.movementOf(index, shift));
    });
  }

  /** Gives a request a slot, in place of any that it held. It does not check for room. */
  add(request: SlotRequest, shiftMinutes: number): void {
    const movement = this.#grid.network.movementFor(request, shiftMinutes);
    this.remove(request.id);
    this.#held.set(request.id, movement);
    this.#grid.add(movement);
  }

  remove(requestId: RequestReference): void {
    const movement = this.#held.get(requestId);
    if (movement) this.#grid.add(movement, -1);
    this.#held.delete(requestId);
  }

  /** Room for a series at each of the day's 288 times. */
  freeCapacity(query: AvailabilityQuery): FreeCapacity[] {
    const { network } = this.#grid;
    const series = { airport: query.airport, kind: query.kind, days: network.daysOf(query) };
    const scenario = network.scenarioIndex(query.scenario);
    return this.#lifting(query.without ?? [], () => this.#grid.roomByStep(series, scenario)).map((room, step) => ({
      timeMinutes: step * STEP_MINUTES,
      free: room === Infinity ? null : room,
    }));
  }

  /** Whether the proposal keeps every hard rule, and if not, what blocks it. */
  check(proposal: Proposal): FitCheck {
    const network = this.#networkFor(proposal);
    const shifts = proposal.shifts ?? proposal.requests.map(() => 0);
    const movements = shifts.map((shift, index) => network.movementOf(index, shift));
    const { faults } = findFaults(network, shifts, [], proposal.rules ?? {});
    const fullWindows = this.#lifting(liftedIds(proposal), () =>
      this.#grid
        .fullWindowsOfEach(movements)
        .flatMap((windows, index) => windows.map((window) => ({ ...window, requestId: proposal.requests[index].id }))),
    );
    return { fits: faults.length === 0 && fullWindows.length === 0, fullWindows, faults };
  }

  /**
   * The nearest times before and after its requested one at which the proposal's first request fits. Requests linked
   * to it move as far as they must from their `shifts`, unless `rules` pins them.
   */
  nearestFree(proposal: Proposal): NearestTimes {
    const context = this.#contextFor(proposal);
    const pins = withoutPinOf(proposal.requests[0].id, context.pins);
    const search = new ChainSearch({ ...context, pins }, context.network.chainOf(0));
    return this.#lifting(liftedIds(proposal), () => search.nearestTimes());
  }

  /** Shifts near the proposal's own at which all of one linked chain fits, keeping the pins of its `rules`. */
  place(proposal: Proposal): Placement {
    const context = this.#contextFor(proposal);
    const members = context.network.chainOf(0);
    const placement = this.#lifting(liftedIds(proposal), () => new ChainSearch(context, members).place());
    return typeof placement === "string" ? placement : members.map((_, index) => placement[members.indexOf(index)]);
  }

  #contextFor(proposal: Proposal): SearchContext {
    const rules = proposal.rules ?? {};
    const preferredShift = (request: number): number => proposal.shifts?.[request] ?? 0;
    return {
      network: this.#networkFor(proposal),
      grid: this.#grid,
      rules,
      pins: byRequestId(rules.pins),
      preferredShift,
    };
  }

  #networkFor({ requests, links = [] }: Proposal): Network {
    return new Network({ ...this.#grid.network.problem, requests, links, capacities: [], scenarios: [] });
  }

  #lifting<T>(requestIds: readonly RequestReference[], work: () => T): T {
    const movements = [...new Set(requestIds)].flatMap((id) => this.#held.get(id) ?? []);
    return this.#grid.with(movements, -1, work);
  }
}

function liftedIds({ requests, without = [] }: Proposal): string[] {
  return [...requests.map(({ id }) => id), ...without];
}
