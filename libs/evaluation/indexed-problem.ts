import {
  type CountedTraits,
  dayNumber,
  groupBy,
  type IsoDate,
  type Link,
  MINUTES_PER_DAY,
  type Problem,
  type RequestReference,
  type SeriesDates,
  type Shifts,
  type SlotRequest,
  STEP_MINUTES,
  STEPS_PER_DAY,
} from "#libs/domain/index.ts";
import { calendarOf, type Calendar } from "./calendar.ts";

/** A link between two positions of `Problem.requests`. */
export interface IndexedLink {
  readonly source: Link;
  /** In `Problem.links`. */
  readonly position: number;
  readonly from: number;
  readonly to: number;
  readonly isFlight: boolean;
  readonly requestedMinutes: number;
  readonly minMinutes: number;
  readonly maxMinutes: number;
  /** The dates on which both ends operate. */
  readonly operations: number;
}

/** A series at one time. */
export interface Movement {
  readonly traits: CountedTraits;
  readonly days: readonly number[];
  /** Counted from each day's midnight. */
  readonly step: number;
}

/** A problem laid out for look-up. Requests are named by their position; days and steps count from its start. */
export class IndexedProblem {
  readonly problem: Problem;
  readonly originDay: number;
  readonly horizon: number;
  readonly days: readonly (readonly number[])[];
  readonly indexById: ReadonlyMap<RequestReference, number>;
  readonly links: readonly IndexedLink[];
  readonly #linksByRequest: (IndexedLink[] | undefined)[];
  readonly #requestsByAirport: ReadonlyMap<string, readonly number[]>;
  readonly #calendar: Calendar;

  constructor(problem: Problem) {
    this.problem = problem;
    this.#calendar = calendarOf(problem);
    this.originDay = this.#calendar.originDay;
    this.horizon = this.#calendar.horizon;
    this.days = problem.requests.map((request) => this.daysOf(request));
    const indexById = new Map<string, number>();
    problem.requests.forEach(({ id }, index) => indexById.set(id, index));
    this.indexById = indexById;
    this.links = problem.links.map((link, position) => this.#indexLink(link, position));
    this.#linksByRequest = problem.requests.map(() => undefined);
    for (const link of this.links) {
      (this.#linksByRequest[link.from] ??= []).push(link);
      (this.#linksByRequest[link.to] ??= []).push(link);
    }
    this.#requestsByAirport = groupBy(problem.requests.keys(), (index) => problem.requests[index].airport);
  }

  daysOf(series: SeriesDates): readonly number[] {
    return this.#calendar.daysOf(series);
  }

  indexOf(requestId: RequestReference): number {
    const index = this.indexById.get(requestId);
    if (index === undefined) throw new Error(`There is no request "${requestId}".`);
    return index;
  }

  /** No name means declared capacity, and gives no index. */
  scenarioIndex(name: string | undefined): number | undefined {
    if (name === undefined) return undefined;
    const index = this.problem.scenarios.findIndex((scenario) => scenario.name === name);
    if (index < 0) throw new Error(`There is no scenario "${name}".`);
    return index;
  }

  dayOf(date: IsoDate): number {
    const day = dayNumber(date) - this.originDay;
    if (day >= 0 && day * STEPS_PER_DAY < this.horizon) return day;
    throw new Error(`${date} is outside the period, ${this.problem.firstDate} to ${this.problem.lastDate}.`);
  }

  /** The step, counted from the period's start, at which a window on a date starts. */
  startOf(date: IsoDate, startMinutes: number): number {
    return this.dayOf(date) * STEPS_PER_DAY + startMinutes / STEP_MINUTES;
  }

  linksOf(request: number): readonly IndexedLink[] {
    return this.#linksByRequest[request] ?? [];
  }

  get airports(): string[] {
    return [...this.#requestsByAirport.keys()].sort();
  }

  requestsAt(airport: string): readonly number[] {
    return this.#requestsByAirport.get(airport) ?? [];
  }

  /** The arrival end of a flight pays for a changed duration, and not for its own shift. */
  endsFlight(request: number): boolean {
    return this.linksOf(request).some((link) => link.isFlight && link.to === request);
  }

  /** The requests that stand or fall with this one, itself first and nearer ones before further. */
  chainOf(request: number): number[] {
    const chain = new Set([request]);
    for (const member of chain) for (const { from, to } of this.linksOf(member)) chain.add(from).add(to);
    return [...chain];
  }

  linksAmong(chain: readonly number[]): IndexedLink[] {
    return [...new Set(chain.flatMap((member) => this.linksOf(member)))];
  }

  /** The step of the day at which a request operates after a shift; it may lie outside 0..287. */
  stepOf(request: number, shiftMinutes: number): number {
    return Math.floor((this.problem.requests[request].timeMinutes + shiftMinutes) / STEP_MINUTES);
  }

  /** The request need not be one of the problem's. */
  movementOf(request: SlotRequest, shiftMinutes: number): Movement {
    const step = Math.floor((request.timeMinutes + shiftMinutes) / STEP_MINUTES);
    return { traits: request, days: this.daysOf(request), step };
  }

  staysInPeriod(days: readonly number[], step: number): boolean {
    if (days.length === 0) return true;
    return days[0] * STEPS_PER_DAY + step >= 0 && days[days.length - 1] * STEPS_PER_DAY + step < this.horizon;
  }

  #indexLink(link: Link, position: number): IndexedLink {
    const [from, to] = [this.indexOf(link.fromId), this.indexOf(link.toId)];
    const [first, second] = [this.problem.requests[from], this.problem.requests[to]];
    return {
      source: link,
      position,
      from,
      to,
      isFlight: first.kind === "departure",
      requestedMinutes: second.timeMinutes + link.dayOffset * MINUTES_PER_DAY - first.timeMinutes,
      minMinutes: link.minMinutes,
      maxMinutes: link.maxMinutes ?? Infinity,
      operations: countShared(this.days[from], this.days[to], link.dayOffset),
    };
  }
}

/** How many of the days have one of `laterDays` so many days after them. Both lists rise. */
function countShared(days: readonly number[], laterDays: readonly number[], dayOffset: number): number {
  let count = 0;
  let position = 0;
  for (const day of days) {
    while (position < laterDays.length && laterDays[position] < day + dayOffset) position++;
    if (laterDays[position] === day + dayOffset) count++;
  }
  return count;
}

const indexes = new WeakMap<Problem, IndexedProblem>();

/** Problems are immutable, so each is laid out once and forgotten with the object. */
export function indexProblem(problem: Problem): IndexedProblem {
  const indexed = indexes.get(problem) ?? new IndexedProblem(problem);
  indexes.set(problem, indexed);
  return indexed;
}

/** The schedule with nothing moved. */
export function asRequested(problem: Problem): Shifts {
  return problem.requests.map(() => 0);
}

export interface LinkedChain {
  readonly requests: readonly SlotRequest[];
  readonly links: readonly Link[];
}

/** The requests that stand or fall with one, itself first, and the links between them. */
export function linkedChain(problem: Problem, requestId: RequestReference): LinkedChain {
  const indexed = indexProblem(problem);
  const members = indexed.chainOf(indexed.indexOf(requestId));
  const links = indexed.linksAmong(members).map(({ source }) => source);
  return { requests: members.map((member) => problem.requests[member]), links };
}
