import {
  type Link,
  MINUTES_PER_DAY,
  type Problem,
  type RequestReference,
  type Shifts,
  type SlotRequest,
} from "#libs/domain/index.ts";
import type { IndexedProblem } from "../indexed-problem.ts";

/** A request with the slot that it holds, if any. */
export interface Holding {
  readonly request: SlotRequest;
  readonly shiftMinutes: number | null;
  /** Those that start at it. */
  readonly links: readonly Link[];
}

/** By request. Undefined takes one out of the schedule. */
export type HoldingChanges = ReadonlyMap<RequestReference, Holding | undefined>;

/** A schedule and its allocation, as changes to another. */
export class Holdings {
  readonly #indexed: IndexedProblem;
  readonly #shifts: Shifts;
  readonly #base?: Holdings;
  readonly #changes = new Map<RequestReference, Holding | undefined>();
  /** Each changed request that links, or ever linked, to the key. */
  readonly #sources = new Map<RequestReference, Set<RequestReference>>();

  constructor(indexed: IndexedProblem, shifts: Shifts, base?: Holdings) {
    this.#indexed = indexed;
    this.#shifts = shifts;
    this.#base = base;
  }

  get(id: RequestReference): Holding | undefined {
    if (this.#changes.has(id)) return this.#changes.get(id);
    if (this.#base) return this.#base.get(id);
    const index = this.#indexed.indexById.get(id);
    if (index === undefined) return undefined;
    const links = this.#indexed.linksOf(index).flatMap(({ from, source }) => (from === index ? source : []));
    return { request: this.#indexed.problem.requests[index], shiftMinutes: this.#shifts[index], links };
  }

  change(changes: HoldingChanges): this {
    for (const [id, holding] of changes) {
      this.#changes.set(id, holding);
      for (const { toId } of holding?.links ?? [])
        this.#sources.set(toId, (this.#sources.get(toId) ?? new Set()).add(id));
    }
    return this;
  }

  /** What they would be after the changes. These stay as they are. */
  with(changes: HoldingChanges): Holdings {
    return new Holdings(this.#indexed, this.#shifts, this).change(changes);
  }

  /** The turnarounds of a request whose other end is in the schedule. */
  turnaroundsOf(id: RequestReference): Link[] {
    const kindOf = (end: RequestReference): string | undefined => this.get(end)?.request.kind;
    if (kindOf(id) === "arrival") return this.get(id)?.links.filter(({ toId }) => kindOf(toId) === "departure") ?? [];
    if (kindOf(id) === undefined) return [];
    const arrivals = [...new Set(this.#sourcesOf(id))].filter((source) => kindOf(source) === "arrival");
    return arrivals.flatMap((source) => this.get(source)?.links.filter(({ toId }) => toId === id) ?? []);
  }

  /** The requests at the other ends of those. */
  partnersOf(id: RequestReference): RequestReference[] {
    return this.turnaroundsOf(id).map(({ fromId, toId }) => (fromId === id ? toId : fromId));
  }

  /** The longest of a request's turnarounds, as requested. */
  groundMinutesOf(id: RequestReference): number | undefined {
    const timeOf = (end: RequestReference): number => this.get(end)!.request.timeMinutes;
    const minutes = this.turnaroundsOf(id).map(
      ({ fromId, toId, dayOffset }) => timeOf(toId) + dayOffset * MINUTES_PER_DAY - timeOf(fromId),
    );
    return minutes.length > 0 ? Math.max(0, ...minutes) : undefined;
  }

  schedule(): Pick<Problem, "requests" | "links"> {
    const all = [...new Set(this.#ids())].flatMap((id) => this.get(id) ?? []);
    return { requests: all.map(({ request }) => request), links: all.flatMap(({ links }) => links) };
  }

  #ids(): RequestReference[] {
    return [...(this.#base ? this.#base.#ids() : this.#indexed.indexById.keys()), ...this.#changes.keys()];
  }

  #sourcesOf(id: RequestReference): RequestReference[] {
    const changed = [...(this.#sources.get(id) ?? [])];
    if (this.#base) return [...this.#base.#sourcesOf(id), ...changed];
    const index = this.#indexed.indexById.get(id);
    return [
      ...(index === undefined ? [] : this.#indexed.linksOf(index)).map(({ source }) => source.fromId),
      ...changed,
    ];
  }
}
