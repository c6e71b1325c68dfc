import {
  type CountedTraits,
  groupBy,
  modulo,
  type Problem,
  type RequestReference,
  type Rules,
  type Shifts,
  type SlotRequest,
  STEP_MINUTES,
  STEPS_PER_DAY,
} from "#libs/domain/index.ts";
import { IndexedProblem, indexProblem, type Movement } from "./indexed-problem.ts";
import { countConflicts, countLoads, everyLoad, type Loads } from "./load/count.ts";
import { excessOn, windowsFurtherOver } from "./load/excess.ts";
import type { FullWindow, MovementLoad, WindowLoad } from "./load/limit-load.ts";
import { limitsFor, protectsHistorics, type IndexedLimits } from "./load/limits.ts";
import type { FamilyLoad } from "./load/window-load.ts";
import { altersHistorics, holdAgainst, limitsWith, loweredBelowLoad } from "./occupancy/historics.ts";
import { Holdings, type Holding, type HoldingChanges } from "./occupancy/holdings.ts";
import { changesOf } from "./occupancy/proposal.ts";
import type { AvailabilityQuery, FitCheck, FreeCapacity, Proposal } from "./occupancy/proposal.ts";
import { StandChange, type Stands } from "./occupancy/stand-change.ts";
import { ChainSearch, type NearestTimes, type Placement, type Timed } from "./rules/chain-search.ts";
import { findFaults } from "./rules/faults.ts";

/** A proposal with all that it replaces lifted out. */
interface Lifted {
  readonly stands: StandChange | null;
  /** Where it takes away room that its historics gave, and that others use. No time would mend that. */
  readonly lowered: readonly FullWindow[];
}

/**
 * What an allocation leaves free under every limit that binds. Build it once and keep it: questions leave it unchanged
 * and take milliseconds.
 */
export class Occupancy {
  readonly #indexed: IndexedProblem;
  readonly #holdings: Holdings;
  readonly #loads: Loads;
  readonly #windowsByAirport: ReadonlyMap<string, readonly FamilyLoad[]>;
  readonly #stands: Stands | null;
  readonly #protectsHistorics: boolean;
  /** Null from a change to the historics until the next question. */
  #limits: IndexedLimits | null;
  #lastFullPosition = 0;

  /**
   * In a complete allocation a request with no slot is rejected, and the other end of its turnaround stays as if it had
   * none. Otherwise it may yet get one, so that aircraft takes a stand for only its shortest ground time.
   */
  constructor(problem: Problem, shifts: Shifts, { isComplete = false }: { readonly isComplete?: boolean } = {}) {
    this.#indexed = indexProblem(problem);
    this.#holdings = new Holdings(this.#indexed, [...shifts]);
    this.#limits = limitsFor(problem);
    this.#loads = countLoads(this.#indexed, shifts, this.#limits, isComplete);
    this.#windowsByAirport = groupBy(this.#loads.windows, ({ measure }) => measure.airport);
    const { stands } = this.#loads;
    this.#stands = stands.length > 0 ? { loads: stands, originDay: this.#indexed.originDay, isComplete } : null;
    this.#protectsHistorics = !problem.whole && protectsHistorics(problem);
  }

  /** Gives a request a slot, in place of any that it held. It does not check for room. */
  add(request: SlotRequest, shiftMinutes: number): void {
    this.set(request.id, { request, shiftMinutes, links: this.#holdings.get(request.id)?.links ?? [] });
  }

  /** Takes a request's slot away. It stays in the schedule. */
  remove(requestId: RequestReference): void {
    const held = this.#holdings.get(requestId);
    if (held) this.set(requestId, { ...held, shiftMinutes: null });
  }

  /** Replaces a request, its slot and its links, or takes it out of the schedule. */
  set(requestId: RequestReference, holding: Holding | undefined): void {
    const changes = new Map([[requestId, holding]]);
    if (this.#altersLimits(changes)) this.#limits = null;
    if (this.#stands) new StandChange(this.#stands, this.#holdings, changes).apply();
    this.#count(this.#held([requestId]), -1);
    this.#holdings.change(changes);
    this.#count(this.#held([requestId]), 1);
  }

  /** The first window that the changes would put over its limit, or further over. It makes none of them. */
  overfilledBy(changes: HoldingChanges): WindowLoad | undefined {
    const limits = this.#currentLimits();
    const loads = everyLoad(this.#loads);
    const known = excessOn(loads);
    const before = [...changes.keys()].map((id) => [id, this.#holdings.get(id)] as const);
    for (const [id, holding] of changes) this.set(id, holding);
    this.#currentLimits();
    const [overfilled] = loads.flatMap((load, at) => {
      const window = windowsFurtherOver(load, at, [known]).at(0);
      return window === undefined ? [] : load.describe(window);
    });
    for (const [id, holding] of before) this.set(id, holding);
    holdAgainst(this.#loads, (this.#limits = limits));
    return overfilled;
  }

  /** Room for a series at each of the day's 288 times. */
  freeCapacity(query: AvailabilityQuery): FreeCapacity[] {
    const series = { traits: query, days: this.#indexed.daysOf(query) };
    const scenario = this.#indexed.scenarioIndex(query.scenario);
    const [own] = query.without ?? [];
    const groundMinutes = query.groundMinutes ?? (own ? this.#holdings.groundMinutesOf(own) : undefined);
    const groundSteps = groundMinutes && Math.ceil(groundMinutes / STEP_MINUTES);
    const room = new Array<number>(STEPS_PER_DAY).fill(Infinity);
    this.#lifting({ requests: [], without: query.without }, () => {
      for (const load of this.#loadsOver(query)) load.limitRoom(room, series, scenario);
      for (const load of this.#loads.stands) load.limitRoom(room, series, groundSteps);
    });
    return room.map((free, step) => ({ timeMinutes: step * STEP_MINUTES, free: free === Infinity ? null : free }));
  }

  /** Whether the proposal keeps every hard rule, and if not, what blocks it. */
  check(proposal: Proposal): FitCheck {
    const shifts = proposal.shifts ?? proposal.requests.map(() => 0);
    const { faults } = findFaults(this.#index(proposal), shifts, null, proposal.rules ?? {});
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
      this.#loadsOver(movement.traits).flatMap((load) => load.fullWindows(movement, scenario));
    return this.#lifting(proposal, ({ stands, lowered }) => {
      const flow =
        movements.length === 1
          ? movements.map(windowsOf)
          : this.#with(movements, 1, () =>
              movements.map((movement) => this.#with([movement], -1, () => windowsOf(movement))),
            );
      const ground = stands?.fullWindows(proposal.requests);
      return flow.map((windows, position) =>
        [...windows, ...(ground?.[position] ?? []), ...(position === 0 ? lowered : [])].sort(
          (a, b) => b.dates.length - a.dates.length,
        ),
      );
    });
  }

  /** The conflicts in each of the problem's scenarios. */
  conflicts(): number[] {
    this.#currentLimits();
    return countConflicts(this.#indexed, this.#loads).byScenario;
  }

  /** By how many the proposal would raise each of those, in the windows that the scenario lowers. */
  addedConflicts(proposal: Proposal): number[] {
    const held = this.#held(changesOf(proposal, this.#holdings).keys());
    const [lost, gained] = this.#lifting(proposal, () =>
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
    const rules = { ...proposal.rules, pins };
    return this.#lifting(proposal, (lifted) => this.#search(proposal, rules, lifted).nearestTimes());
  }

  /** Shifts near the proposal's own at which all of one linked chain fits, keeping the pins of its `rules`. */
  place(proposal: Proposal): Placement {
    return this.#lifting(proposal, (lifted) => this.#search(proposal, proposal.rules ?? {}, lifted).place());
  }

  #search(proposal: Proposal, rules: Rules, { stands, lowered }: Lifted): ChainSearch {
    const quotaTests = this.#loads.quotas.map((load) => load.roomTest());
    const hasRoom = (tried: Timed, fixed: readonly Timed[] = []): boolean => {
      const { request, movement } = tried;
      const others = fixed.map((each) => each.movement);
      if (lowered.length > 0 || !quotaTests.every((test) => test(movement, others))) return false;
      const rivals = others.filter(({ traits }) => traits.airport === request.airport);
      if (fixed.length > 0 && rivals.length === 0) return true;
      const shifts = stands && new Map([tried, ...fixed].map((each) => [each.request.id, each.shiftMinutes]));
      const hasStand = (): boolean => !shifts || stands.hasRoom(request, shifts);
      if (rivals.length === 0) return this.#hasRoom(movement) && hasStand();
      const near = rivals.filter((rival) => this.#mayShareWindow(rival, movement));
      return hasStand() && (near.length === 0 || this.#with(near, 1, () => this.#hasRoom(movement)));
    };
    return new ChainSearch({ indexed: this.#index(proposal), rules, preferredShifts: proposal.shifts, hasRoom });
  }

  #mayShareWindow(one: Movement, other: Movement): boolean {
    const apart = Math.min(modulo(one.step - other.step, STEPS_PER_DAY), modulo(other.step - one.step, STEPS_PER_DAY));
    return this.#windowsByAirport.get(one.traits.airport)?.some(({ family }) => apart < family.lengthSteps) ?? false;
  }

  #hasRoom({ traits, days, step }: Movement): boolean {
    const loads = this.#windowsOver(traits);
    const units = loads.map(({ family }) => family.unitsOf(traits));
    // A search asks about one time after another, and the date that was full at the last is the likeliest to be again.
    for (let tried = 0; tried < days.length; tried++) {
      const position = (this.#lastFullPosition + tried) % days.length;
      const at = days[position] * STEPS_PER_DAY + step;
      for (let index = 0; index < loads.length; index++) {
        if (loads[index].lastFullStart(at, units[index]) < 0) continue;
        this.#lastFullPosition = position;
        return false;
      }
    }
    return true;
  }

  #conflictsOf(movements: readonly Movement[]): number[] {
    const conflicts = this.#indexed.problem.scenarios.map(() => 0);
    const runwayOver = ({ traits }: Movement): FamilyLoad[] =>
      this.#windowsOver(traits).filter(({ family }) => family.isRunway);
    for (const movement of movements)
      for (const load of runwayOver(movement)) load.addWithConflicts(movement, conflicts);
    for (const movement of movements) for (const load of runwayOver(movement)) load.add(movement, -1);
    return conflicts;
  }

  #index({ requests, links = [] }: Proposal): IndexedProblem {
    return new IndexedProblem({ ...this.#indexed.problem, requests, links });
  }

  #proposed({ requests, shifts }: Proposal): Movement[] {
    return requests.map((request, index) => this.#indexed.movementOf(request, shifts?.[index] ?? 0));
  }

  #held(requestIds: Iterable<RequestReference>): Movement[] {
    return [...requestIds].flatMap((id) => {
      const held = this.#holdings.get(id);
      return held?.shiftMinutes == null ? [] : this.#indexed.movementOf(held.request, held.shiftMinutes);
    });
  }

  #windowsOver(traits: CountedTraits): FamilyLoad[] {
    return this.#windowsByAirport.get(traits.airport)?.filter((load) => load.counts(traits)) ?? [];
  }

  #loadsOver(traits: CountedTraits): MovementLoad[] {
    return [...this.#windowsOver(traits), ...this.#loads.quotas.filter((load) => load.counts(traits))];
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

  #altersLimits(changes: HoldingChanges): boolean {
    return this.#protectsHistorics && altersHistorics(this.#holdings, changes);
  }

  #currentLimits(): IndexedLimits {
    if (!this.#limits) holdAgainst(this.#loads, (this.#limits = limitsWith(this.#indexed.problem, this.#holdings)));
    return this.#limits;
  }

  /** Runs `work` without all that the proposal replaces, and under the limits that would then hold. */
  #lifting<T>(proposal: Proposal, work: (lifted: Lifted) => T): T {
    const changes = changesOf(proposal, this.#holdings);
    const limits = this.#currentLimits();
    const altersLimits = this.#altersLimits(changes);
    const stands = this.#stands && new StandChange(this.#stands, this.#holdings, changes);
    if (altersLimits) holdAgainst(this.#loads, limitsWith(this.#indexed.problem, this.#holdings.with(changes)));
    stands?.countReplaced(-1);
    try {
      return this.#with(this.#held(changes.keys()), -1, () =>
        work({ stands, lowered: altersLimits ? loweredBelowLoad(this.#loads, limits) : [] }),
      );
    } finally {
      stands?.countReplaced(1);
      if (altersLimits) holdAgainst(this.#loads, limits);
    }
  }
}
