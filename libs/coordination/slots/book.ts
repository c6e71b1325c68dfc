import { decisionOf, type Plan, type Slot } from "#libs/coordination/versions/index.ts";
import { DEFAULT_WEIGHTS, type Link, type Rules } from "#libs/domain/index.ts";
import {
  type AvailabilityQuery,
  evaluate,
  type Fault,
  type FitCheck,
  type FreeCapacity,
  type NearestTimes,
} from "#libs/evaluation/index.ts";
import { type Ledger, ledgerFor } from "./ledger.ts";

/** New slots for a few requests. */
type Trial = readonly Slot[];

/** One request's slot before and after. `after` is null where it leaves the allocation. */
export interface BookChange {
  readonly reference: string;
  readonly before: Slot | undefined;
  readonly after: Slot | null;
}

/** Answers questions about one allocation and what it leaves free. Transactions share it, so only a `sketch` changes it. */
export class Book {
  readonly #plan: Plan;
  readonly #shared: Ledger;
  readonly #originals = new Map<string, Slot | undefined>();

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#shared = ledgerFor(plan);
  }

  get #ledger(): Ledger {
    return this.#shared.showing(this.#plan);
  }

  slot(reference: string): Slot | undefined {
    return this.#ledger.slot(reference);
  }

  freeCapacity(query: AvailabilityQuery): FreeCapacity[] {
    return this.#ledger.occupancy.freeCapacity(query);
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
      for (const [reference, slot] of this.#originals) this.#ledger.write(reference, slot);
      this.#originals.clear();
    }
  }

  /** Null takes the request out. It checks nothing. */
  put(reference: string, slot: Slot | null): void {
    if (!this.#originals.has(reference)) this.#originals.set(reference, this.slot(reference));
    this.#ledger.write(reference, slot ?? undefined);
  }

  /** A request and all that it reaches, through every link or through flights only. */
  chain(reference: string, through: "links" | "flights" = "links"): Slot[] {
    const reached = new Set([reference]);
    for (const member of reached) {
      for (const { fromId, toId } of [...(this.slot(member)?.links ?? []), ...this.#ledger.linksTo(member)]) {
        const follows = through === "links" || this.slot(fromId)?.request.kind === "departure";
        if (follows && this.slot(toId)) reached.add(fromId).add(toId);
      }
    }
    return [...reached].flatMap((member) => this.slot(member) ?? []);
  }

  /** The links that the trial would break, and the ends of the period that it would pass. */
  faults(trial: Trial): readonly Fault[] {
    const { members, links } = this.#around(trial);
    const { firstDate, lastDate } = this.#plan.problem;
    const requests = members.map(({ request }) => request);
    const problem = { firstDate, lastDate, requests, links, capacities: [], scenarios: [] };
    const shifts = members.map((member) => member.shiftMinutes);
    return evaluate(problem, shifts, DEFAULT_WEIGHTS, pinning(members)).faults;
  }

  /** For a trial that gives each of its requests a time. */
  check(trial: Trial): FitCheck {
    const faults = this.faults(trial);
    const { fullWindows } = this.#ledger.occupancy.check({
      requests: trial.map(({ request }) => request),
      shifts: trial.map((slot) => slot.shiftMinutes ?? 0),
    });
    return { fits: faults.length === 0 && fullWindows.length === 0, faults, fullWindows };
  }

  /** Where else the trial's first request fits. The others in the trial may follow it, and all else stays. */
  nearestTimes(trial: Trial): NearestTimes {
    const { members, links } = this.#around(trial);
    const { priorityOrder, maxShiftMinutes } = this.#plan.rules;
    return this.#ledger.occupancy.nearestFree({
      requests: members.map(({ request }) => request),
      links,
      shifts: members.map((member) => member.shiftMinutes ?? 0),
      rules: { priorityOrder, maxShiftMinutes, ...pinning(members.slice(trial.length)) },
    });
  }

  /** The trial's slots, then their neighbours in the book, and the links that would join them. */
  #around(slots: Trial): { members: Slot[]; links: Link[] } {
    const members = new Map(slots.map((slot) => [slot.request.id, slot]));
    const inward = slots.flatMap(({ request }) => this.#ledger.linksTo(request.id));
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
}

/** A pinned slot stays where it is, and is not asked again whether it may be so far from its requested time. */
function pinning(slots: readonly Slot[]): Rules {
  return { pins: slots.map(decisionOf) };
}
