import { DEFAULT_WEIGHTS, type Link, type Problem, type Rules } from "#libs/domain/index.ts";
import { evaluate, type Fault, type FitCheck, type NearestTimes, Occupancy } from "#libs/evaluation/index.ts";
import { decisionOf, type Plan, type Slot } from "#libs/coordination/versions/index.ts";

/** New slots for a few requests. */
type Trial = readonly Slot[];

/** One request's slot before and after. `after` is null where it leaves the allocation. */
export interface BookChange {
  readonly reference: string;
  readonly before: Slot | undefined;
  readonly after: Slot | null;
}

/** An allocation by reference, with what it leaves free. Many transactions share one, so it changes only in `sketch`. */
export class Book {
  readonly occupancy: Occupancy;
  readonly #problem: Problem;
  readonly #rules: Rules;
  readonly #slots = new Map<string, Slot>();
  /** Each request that links, or ever linked, to the key. */
  readonly #sources = new Map<string, string[]>();
  readonly #originals = new Map<string, Slot | undefined>();

  constructor({ problem, slots, shifts, rules: { priorityOrder, maxShiftMinutes } }: Plan) {
    this.#problem = problem;
    this.#rules = { priorityOrder, maxShiftMinutes };
    this.occupancy = new Occupancy(problem, shifts);
    for (const slot of slots) this.#file(slot);
  }

  slot(reference: string): Slot | undefined {
    return this.#slots.get(reference);
  }

  /** Runs `work`, which may `put` slots, and then undoes them. It must not await. */
  sketch<T>(work: () => T): { value: T; changes: BookChange[] } {
    try {
      const value = work();
      const changes = [...this.#originals].map(([reference, before]) => ({
        reference,
        before,
        after: this.slot(reference) ?? null,
      }));
      return { value, changes };
    } finally {
      for (const [reference, slot] of this.#originals) this.#write(reference, slot);
      this.#originals.clear();
    }
  }

  /** Null takes the request out. It checks nothing. */
  put(reference: string, slot: Slot | null): void {
    if (!this.#originals.has(reference)) this.#originals.set(reference, this.slot(reference));
    this.#write(reference, slot ?? undefined);
  }

  /** A request and all that it reaches, through every link or through flights only. */
  chain(reference: string, through: "links" | "flights" = "links"): Slot[] {
    const reached = new Set([reference]);
    for (const member of reached) {
      for (const { fromId, toId } of [...(this.slot(member)?.links ?? []), ...this.#linksTo(member)]) {
        const follows = through === "links" || this.slot(fromId)?.request.kind === "departure";
        if (follows && this.#slots.has(toId)) reached.add(fromId).add(toId);
      }
    }
    return [...reached].flatMap((member) => this.slot(member) ?? []);
  }

  /** The links that the trial would break, and the ends of the period that it would pass. */
  faults(trial: Trial): readonly Fault[] {
    const { members, links } = this.#around(trial);
    const { firstDate, lastDate } = this.#problem;
    const requests = members.map(({ request }) => request);
    const problem = { firstDate, lastDate, requests, links, capacities: [], scenarios: [] };
    const shifts = members.map((member) => member.shiftMinutes);
    return evaluate(problem, shifts, DEFAULT_WEIGHTS, pinning(members)).faults;
  }

  /** For a trial that gives each of its requests a time. */
  check(trial: Trial): FitCheck {
    const faults = this.faults(trial);
    const { fullWindows } = this.occupancy.check({
      requests: trial.map(({ request }) => request),
      shifts: trial.map((slot) => slot.shiftMinutes ?? 0),
    });
    return { fits: faults.length === 0 && fullWindows.length === 0, faults, fullWindows };
  }

  /** Where else the trial's first request fits. The others in the trial may follow it, and all else stays. */
  nearestTimes(trial: Trial): NearestTimes {
    const { members, links } = this.#around(trial);
    return this.occupancy.nearestFree({
      requests: members.map(({ request }) => request),
      links,
      shifts: members.map((member) => member.shiftMinutes ?? 0),
      rules: { ...this.#rules, ...pinning(members.slice(trial.length)) },
    });
  }

  /** The trial's slots, then their neighbours in the book, and the links that would join them. */
  #around(slots: Trial): { members: Slot[]; links: Link[] } {
    const members = new Map(slots.map((slot) => [slot.request.id, slot]));
    const inward = slots.flatMap(({ request }) => this.#linksTo(request.id));
    const links = [...slots.flatMap((slot) => slot.links), ...inward.filter(({ fromId }) => !members.has(fromId))];
    for (const end of links.flatMap(({ fromId, toId }) => [fromId, toId])) {
      const slot = members.get(end) ?? this.slot(end);
      if (slot) members.set(end, slot);
    }
    return {
      members: [...members.values()],
      links: links.filter(({ fromId, toId }) => members.has(fromId) && members.has(toId)),
    };
  }

  #linksTo(reference: string): Link[] {
    const sources = this.#sources.get(reference) ?? [];
    return sources.flatMap((source) => this.slot(source)?.links ?? []).filter(({ toId }) => toId === reference);
  }

  #file(slot: Slot): void {
    this.#slots.set(slot.request.id, slot);
    for (const { fromId, toId } of slot.links) {
      const sources = this.#sources.get(toId);
      if (!sources) this.#sources.set(toId, [fromId]);
      else if (!sources.includes(fromId)) sources.push(fromId);
    }
  }

  #write(reference: string, slot: Slot | undefined): void {
    if (slot) this.#file(slot);
    else this.#slots.delete(reference);
    if (slot?.shiftMinutes == null) this.occupancy.remove(reference);
    else this.occupancy.add(slot.request, slot.shiftMinutes);
  }
}

/** A pinned slot stays where it is, and is not asked again whether it may be so far from its requested time. */
function pinning(slots: readonly Slot[]): Rules {
  return { pins: slots.map(decisionOf) };
}
