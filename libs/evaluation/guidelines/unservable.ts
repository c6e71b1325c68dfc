import { partOf, type Problem, type RequestReference, type Rules } from "#libs/domain/index.ts";
import { indexProblem, type IndexedLink, type IndexedProblem } from "../indexed-problem.ts";
import { limitsFor } from "../load/limits.ts";
import { Occupancy } from "../occupancy.ts";
import { pinOf } from "../rules/shifts.ts";

/** Finds out, when asked, which flights no times could serve even at empty airports. */
export class UnservableFlights {
  readonly #indexed: IndexedProblem;
  readonly #rules: Rules;
  readonly #known = new Map<number, boolean>();
  #empty: Occupancy | undefined;
  #emptyWithTurnarounds: Occupancy | undefined;

  constructor(indexed: IndexedProblem, rules: Rules) {
    this.#indexed = indexed;
    this.#rules = rules;
  }

  /** Whether the request is an end of such a flight. */
  has(request: number): boolean {
    if (!this.#known.has(request)) {
      const flight = this.flightOf(request);
      const isUnservable = this.hasNoTiming(flight);
      for (const end of flight) this.#known.set(end, isUnservable);
    }
    return this.#known.get(request) === true;
  }

  /** Whether the link is a turnaround of such a flight, which the guidelines release. */
  releases({ isFlight, from, to }: IndexedLink): boolean {
    return !isFlight && (this.has(from) || this.has(to));
  }

  flightOf(request: number): number[] {
    const ends = new Set([request]);
    for (const end of ends) {
      for (const { isFlight, from, to } of this.#indexed.linksOf(end)) if (isFlight) ends.add(from).add(to);
    }
    return [...ends];
  }

  /** For one request, or all the ends of a flight. A pinned time stands in for a request's range. */
  hasNoTiming(ends: readonly number[]): boolean {
    const { problem } = this.#indexed;
    const requests = ends.map((end) => problem.requests[end]);
    const flights = ends.length > 1 ? this.#indexed.linksAmong(ends).filter(({ isFlight }) => isFlight) : [];
    const pins = requests
      .flatMap((request) => pinOf(request, this.#rules) ?? [])
      .filter(({ shiftMinutes }) => shiftMinutes !== null);
    this.#empty ??= new Occupancy(partOf(problem, { requests: [], links: [] }), []);
    const proposal = { requests, links: flights.map(({ source }) => source), rules: { ...this.#rules, pins } };
    if (this.#empty.place(proposal) !== "impossible") return false;
    if (limitsFor(problem).stands.length === 0) return true;
    // A turnaround may need a stand for less time than a movement that has none.
    this.#emptyWithTurnarounds ??= new Occupancy(
      partOf(problem, {}),
      problem.requests.map(() => null),
    );
    return this.#emptyWithTurnarounds.place(proposal) === "impossible";
  }
}

/**
 * The requests that no time in their range could serve, even at an empty airport. Where each end of a flight has a
 * time but no two keep its duration, both are listed.
 */
export function unservableRequests(problem: Problem, rules: Rules = {}): RequestReference[] {
  const flights = new UnservableFlights(indexProblem(problem), rules);
  const isCause = (request: number): boolean =>
    flights.hasNoTiming([request]) || !flights.flightOf(request).some((end) => flights.hasNoTiming([end]));
  return problem.requests.flatMap(({ id }, request) => (flights.has(request) && isCause(request) ? id : []));
}

/** Under the guidelines, the problem without the turnarounds of the flights that no time could serve. */
export function withoutReleasedTurnarounds(problem: Problem, rules: Rules): Problem {
  if (!rules.guidelines) return problem;
  const indexed = indexProblem(problem);
  const flights = new UnservableFlights(indexed, rules);
  const links = indexed.links.flatMap((link) => (flights.releases(link) ? [] : link.source));
  return links.length === problem.links.length ? problem : partOf(problem, { links });
}
