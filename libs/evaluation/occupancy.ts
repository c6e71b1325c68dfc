import {
  STEP_MINUTES,
  STEPS_PER_DAY,
  type Link,
  type MovementTraits,
  type Problem,
  type RequestReference,
  type Rules,
  type SeriesDates,
  type Shifts,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { groupBy } from "./collections.ts";
import { IndexedProblem, indexProblem, type Movement } from "./indexed-problem.ts";
import { countConflicts, countLoads } from "./load/count.ts";
import type { FamilyLoad } from "./load/family-load.ts";
import type { FullWindow } from "./load/windows.ts";
import { ChainSearch, type NearestTimes, type Placement } from "./rules/chain-search.ts";
import { findFaults, type Fault } from "./rules/faults.ts";

/** One request or a linked chain, new or already held. A held request never blocks itself. */
export interface Proposal {
  readonly requests: readonly SlotRequest[];
  /** Only links between those requests. */
  readonly links?: readonly Link[];
  /** In minutes, in the order of `requests`; as requested by default. */
  readonly shifts?: readonly number[];
  /** Ids of other held requests to lift out first. */
  readonly without?: readonly RequestReference[];
  readonly rules?: Rules;
}

export interface FitCheck {
  readonly fits: boolean;
  /** Declared windows without room, each with the proposed request that it blocks. */
  readonly fullWindows: readonly (FullWindow & { readonly requestId: RequestReference })[];
  /** Broken rules other than capacity: links, shift limits, pins, the period's ends. */
  readonly faults: readonly Fault[];
}

export interface AvailabilityQuery extends MovementTraits, SeriesDates {
  /** A scenario's name; declared capacity by default. */
  readonly scenario?: string;
  /** Ids of held requests to lift out first. */
  readonly without?: readonly RequestReference[];
}

export interface FreeCapacity {
  readonly timeMinutes: number;
  /** How many more movements fit on every one of the dates: negative where over-full, null where no limit applies. */
  readonly free: number | null;
}

/** What an allocation leaves free. Build it once and keep it: questions leave it unchanged and take milliseconds. */
export class Occupancy {
  readonly #indexed: IndexedProblem;
  readonly #shifts: Shifts;
  /** The slots that differ from `#shifts`; null for one that was removed. */
  readonly #changed = new Map<RequestReference, Movement | null>();
  readonly #loadsByAirport: ReadonlyMap<string, readonly FamilyLoad[]>;
  #lastFullPosition = 0;

  constructor(problem: Problem, shifts: Shifts) {
    this.#indexed = indexProblem(problem);
    this.#shifts = [...shifts];
    this.#loadsByAirport = groupBy(countLoads(this.#indexed, shifts), ({ family }) => family.declared.airport);
  }

  /** Gives a request a slot, in place of any that it held. It does not check for room. */
  add(request: SlotRequest, shiftMinutes: number): void {
    const movement = this.#indexed.movementOf(request, shiftMinutes);
    this.remove(request.id);
    this.#changed.set(request.id, movement);
    this.#count([movement], 1);
  }

  remove(requestId: RequestReference): void {
    this.#count(this.#held([requestId]), -1);
    if (this.#indexed.indexById.has(requestId)) this.#changed.set(requestId, null);
    else this.#changed.delete(requestId);
  }

  /** Room for a series at each of the day's 288 times. */
  freeCapacity(query: AvailabilityQuery): FreeCapacity[] {
    const series = { traits: query, days: this.#indexed.daysOf(query) };
    const scenario = this.#indexed.scenarioIndex(query.scenario);
    const room = new Array<number>(STEPS_PER_DAY).fill(Infinity);
    this.#with(this.#held(query.without ?? []), -1, () => {
      for (const load of this.#loadsOver(query)) load.limitRoom(room, series, scenario);
    });
    return room.map((free, step) => ({
      timeMinutes: step * STEP_MINUTES,
      free: free === Infinity ? null : free,
    }));
  }

  /** Whether the proposal keeps every hard rule, and if not, what blocks it. */
  check(proposal: Proposal): FitCheck {
    const shifts = proposal.shifts ?? proposal.requests.map(() => 0);
    const { faults } = findFaults(this.#index(proposal), shifts, [], proposal.rules ?? {});
    const fullWindows = this.fullWindows(proposal).flatMap((windows, index) =>
      windows.map((window) => ({ ...window, requestId: proposal.requests[index].id })),
    );
    return { fits: faults.length === 0 && fullWindows.length === 0, fullWindows, faults };
  }

  /**
   * For each proposed request, the windows in which it finds no room beside the rest, the most widely full first.
   * `scenario` is a position in the problem's scenarios; declared capacity by default.
   */
  fullWindows(proposal: Proposal, scenario?: number): FullWindow[][] {
    const movements = this.#proposed(proposal);
    const windowsOf = (movement: Movement): FullWindow[] =>
      this.#loadsOver(movement.traits)
        .flatMap((load) => load.fullWindows(movement, scenario))
        .sort((a, b) => b.dates.length - a.dates.length);
    return this.#with(this.#lifted(proposal), -1, () =>
      movements.length === 1
        ? movements.map(windowsOf)
        : this.#with(movements, 1, () =>
            movements.map((movement) => this.#with([movement], -1, () => windowsOf(movement))),
          ),
    );
  }

  /** The conflicts in each of the problem's scenarios. */
  conflicts(): number[] {
    return countConflicts(this.#indexed, [...this.#loadsByAirport.values()].flat()).byScenario;
  }

  /** By how many the proposal would raise each of those, in the windows that the scenario lowers. */
  addedConflicts(proposal: Proposal): number[] {
    const held = this.#lifted(proposal);
    const [lost, gained] = this.#with(held, -1, () =>
      [held, this.#proposed(proposal)].map((set) => this.#conflictsOf(set)),
    );
    return gained.map((conflicts, scenario) => conflicts - lost[scenario]);
  }

  /**
   * The nearest times before and after its requested one at which the proposal's first request fits. Requests linked
   * to it move as far as they must from their `shifts`, unless `rules` pins them.
   */
  nearestFree(proposal: Proposal): NearestTimes {
    const pins = proposal.rules?.pins?.filter(({ requestId }) => requestId !== proposal.requests[0].id);
    const search = this.#search(proposal, { ...proposal.rules, pins });
    return this.#with(this.#lifted(proposal), -1, () => search.nearestTimes());
  }

  /** Shifts near the proposal's own at which all of one linked chain fits, keeping the pins of its `rules`. */
  place(proposal: Proposal): Placement {
    const search = this.#search(proposal, proposal.rules ?? {});
    return this.#with(this.#lifted(proposal), -1, () => search.place());
  }

  #search(proposal: Proposal, rules: Rules): ChainSearch {
    const hasRoom = (movement: Movement, others?: readonly Movement[]): boolean =>
      others ? this.#with(others, 1, () => this.#hasRoom(movement)) : this.#hasRoom(movement);
    return new ChainSearch({ indexed: this.#index(proposal), rules, preferredShifts: proposal.shifts, hasRoom });
  }

  #hasRoom({ traits, days, step }: Movement): boolean {
    const loads = this.#loadsOver(traits);
    const amounts = loads.map(({ rule }) => rule.amountOf(traits));
    // A search asks about one time after another, and the date that was full at the last is the likeliest to be again.
    for (let tried = 0; tried < days.length; tried++) {
      const position = (this.#lastFullPosition + tried) % days.length;
      const at = days[position] * STEPS_PER_DAY + step;
      for (let index = 0; index < loads.length; index++) {
        if (loads[index].lastFullStart(at, amounts[index]) < 0) continue;
        this.#lastFullPosition = position;
        return false;
      }
    }
    return true;
  }

  #conflictsOf(movements: readonly Movement[]): number[] {
    const conflicts = this.#indexed.problem.scenarios.map(() => 0);
    for (const movement of movements) {
      for (const load of this.#loadsOver(movement.traits)) load.addWithConflicts(movement, conflicts);
    }
    this.#count(movements, -1);
    return conflicts;
  }

  #index({ requests, links = [] }: Proposal): IndexedProblem {
    return new IndexedProblem({ ...this.#indexed.problem, requests, links });
  }

  #proposed({ requests, shifts }: Proposal): Movement[] {
    return requests.map((request, index) => this.#indexed.movementOf(request, shifts?.[index] ?? 0));
  }

  #lifted({ requests, without = [] }: Proposal): Movement[] {
    return this.#held([...requests.map(({ id }) => id), ...without]);
  }

  #held(requestIds: readonly RequestReference[]): Movement[] {
    const { indexById, problem } = this.#indexed;
    return [...new Set(requestIds)].flatMap((id) => {
      if (this.#changed.has(id)) return this.#changed.get(id) ?? [];
      const index = indexById.get(id);
      const shift = index === undefined ? null : this.#shifts[index];
      return index === undefined || shift === null ? [] : this.#indexed.movementOf(problem.requests[index], shift);
    });
  }

  #loadsOver(traits: MovementTraits): FamilyLoad[] {
    return this.#loadsByAirport.get(traits.airport)?.filter(({ rule }) => rule.amountOf(traits) > 0) ?? [];
  }

  #count(movements: readonly Movement[], sign: 1 | -1): void {
    for (const movement of movements) for (const load of this.#loadsOver(movement.traits)) load.add(movement, sign);
  }

  /** Runs `work` with movements added (1) or lifted out (-1), and leaves the loads as they were. */
  #with<T>(movements: readonly Movement[], sign: 1 | -1, work: () => T): T {
    this.#count(movements, sign);
    try {
      return work();
    } finally {
      this.#count(movements, sign === 1 ? -1 : 1);
    }
  }
}
