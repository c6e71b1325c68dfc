import type { Decision, Problem, RequestReference, Rules, Shifts, SlotRequest, Weights } from "#libs/domain/index.ts";
import { sameTimeGroups } from "../guidelines/same-time.ts";
import { UnservableFlights } from "../guidelines/unservable.ts";
import { indexProblem, type IndexedLink, type IndexedProblem } from "../indexed-problem.ts";
import { Occupancy } from "../occupancy.ts";
import type { Proposal } from "../occupancy/proposal.ts";
import type { NearestTimes } from "../rules/chain-search.ts";
import { Costs } from "../rules/costs.ts";
import { keepsLink } from "../rules/faults.ts";
import { longestMinutes } from "../rules/ground-time.ts";
import { byRequestId } from "../rules/shifts.ts";
import { WeatherCheck } from "./weather.ts";

/** The rule of the guidelines without which one request would not take another along. */
export type GuidelineTie = "ground_time" | "one_time";

/** An allocation, laid out for trying its requests at other times. Requests are named by their position. */
export class Trials {
  readonly indexed: IndexedProblem;
  readonly occupancy: Occupancy;
  readonly shifts: Shifts;
  readonly tau: number;
  readonly rules: Rules;
  readonly costs: Costs;
  readonly pins: ReadonlyMap<RequestReference, Decision>;
  /** Null where weather has no price. */
  readonly weather: WeatherCheck | null;
  readonly unservable: UnservableFlights;
  readonly #heldShifts: ReadonlyMap<RequestReference, number | null>;
  readonly #sameTimeAs: ReadonlyMap<number, readonly number[]>;
  readonly #nearest = new Map<number, NearestTimes>();

  constructor(problem: Problem, shifts: Shifts, weights: Weights, rules: Rules) {
    this.indexed = indexProblem(problem);
    this.unservable = new UnservableFlights(this.indexed, rules);
    this.occupancy = new Occupancy(problem, shifts, { isComplete: true });
    this.shifts = shifts;
    this.tau = weights.tau;
    this.rules = rules;
    this.costs = new Costs(this.indexed, weights, rules);
    this.pins = new Map(rules.pins?.map((pin) => [pin.requestId, pin]));
    this.weather = weights.tau > 0 && problem.scenarios.length > 0 ? new WeatherCheck(problem, this.occupancy) : null;
    this.#heldShifts = byRequestId([...(rules.replan?.published ?? []), ...(rules.held ?? [])]);
    const groups = rules.guidelines ? sameTimeGroups(problem, rules) : [];
    this.#sameTimeAs = new Map(groups.flatMap((group) => group.map((member) => [member, group] as const)));
  }

  request(index: number): SlotRequest {
    return this.indexed.problem.requests[index];
  }

  /** Whether it has the slot that it held before the solve. */
  keepsHeldSlot(request: number): boolean {
    return this.shifts[request] !== null && this.shifts[request] === this.#heldShifts.get(this.request(request).id);
  }

  /** The links that bind a request. Those that the guidelines release are found as asked for, not for a whole season. */
  linksOf(request: number): IndexedLink[] {
    return this.indexed.linksOf(request).filter((link) => !this.rules.guidelines || !this.unservable.releases(link));
  }

  /** The requests that stand or fall with this one, itself first. */
  chainOf(request: number): number[] {
    const chain = new Set([request]);
    for (const member of chain) for (const { from, to } of this.linksOf(member)) chain.add(from).add(to);
    return [...chain];
  }

  /** In the problem's order, which decides between timings that are as near as each other. */
  linksAmong(chain: readonly number[]): IndexedLink[] {
    return [...new Set(chain.flatMap((member) => this.linksOf(member)))].sort((a, b) => a.position - b.position);
  }

  /** The other series that must have the same shift as this one, and that have a slot. */
  servedSeries(request: number): number[] {
    return this.#sameTimeAs.get(request)?.filter((other) => other !== request && this.shifts[other] !== null) ?? [];
  }

  /**
   * The request, then those that it would drag back to their own times: by breaking a link, stretching a flight, or
   * parting a flight's series. Each comes with the guideline that does so, if one does.
   */
  followers(request: number): Map<number, GuidelineTie | undefined> {
    const followers = new Map<number, GuidelineTie | undefined>([[request, undefined]]);
    for (const [member, tie] of followers) {
      const own = this.shifts[member];
      for (const link of this.linksOf(member)) {
        const other = link.from === member ? link.to : link.from;
        const shift = this.shifts[other];
        if (shift === 0 || followers.has(other)) continue;
        const [from, to] = link.from === member ? [0, shift] : [shift, 0];
        if (from === null || to === null || !keepsLink(link, from, to)) followers.set(other, tie);
        else if (link.requestedMinutes + to - from > longestMinutes(this.indexed, link, this.rules))
          followers.set(other, tie ?? "ground_time");
        else if (this.costs.duration(link, 0, shift) > this.costs.duration(link, own, shift)) followers.set(other, tie);
      }
      for (const other of this.servedSeries(member)) {
        if (this.shifts[other] !== 0 && !followers.has(other)) followers.set(other, tie ?? "one_time");
      }
    }
    return followers;
  }

  asRequested(members: readonly number[]): Proposal {
    return { requests: members.map((member) => this.request(member)) };
  }

  /** A request's chain with itself first, each as near to its allocated time as can be. */
  chainProposal(chain: readonly number[]): Proposal {
    const requests = chain.map((member) => this.request(member));
    return {
      requests,
      links: this.linksAmong(chain).map(({ source }) => source),
      shifts: chain.map((member) => this.shifts[member] ?? 0),
      rules: { ...this.rules, pins: requests.flatMap(({ id }) => this.pins.get(id) ?? []) },
    };
  }

  /** Their chains may hold other airlines' requests. */
  nearestTimes(request: number): NearestTimes {
    const times = this.#nearest.get(request) ?? this.occupancy.nearestFree(this.chainProposal(this.chainOf(request)));
    this.#nearest.set(request, times);
    return times;
  }
}
