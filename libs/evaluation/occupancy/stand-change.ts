import type { RequestReference, SlotRequest } from "#libs/domain/index.ts";
import type { FullWindow } from "../load/limit-load.ts";
import type { StandLoad } from "../load/stand-load.ts";
import { endsOf, requestedStays, timed, type RequestedStay, type ShiftOf, type TimedStay } from "../load/stays.ts";
import type { HoldingChanges, Holdings } from "./holdings.ts";

export interface Stands {
  readonly loads: readonly StandLoad[];
  readonly originDay: number;
  /** Whether a request with no slot is rejected, or may yet be given one. */
  readonly isComplete: boolean;
}

/**
 * What changing some requests does to the stands. It reaches beyond them: the other end of a turnaround that is parted
 * then stays by itself, which may take a stand for longer.
 */
export class StandChange {
  readonly #stands: Stands;
  readonly #changes: HoldingChanges;
  readonly #after: Holdings;
  readonly #lifted: readonly TimedStay[];
  readonly #added: readonly RequestedStay[];

  constructor(stands: Stands, before: Holdings, changes: HoldingChanges) {
    this.#stands = stands;
    this.#changes = changes;
    const after = (this.#after = before.with(changes));
    const changed = [...changes.keys()];
    const near = new Set([...changed, ...changed.flatMap((id) => [...before.partnersOf(id), ...after.partnersOf(id)])]);
    const [was, is] = [this.#staysOf(before, near), this.#staysOf(after, near)];
    this.#lifted = this.#lacking(was, is).flatMap((stay) => timed(stay, this.#shiftIn(before)));
    this.#added = this.#lacking(is, was);
  }

  /** Takes out (-1) or puts back (1) the stays that the change replaces. */
  countReplaced(sign: 1 | -1): void {
    this.#count(this.#lifted, sign);
  }

  apply(): void {
    this.countReplaced(-1);
    this.#count(this.#timed(this.#added, this.#shiftIn(this.#after)), 1);
  }

  /** For each of the changed requests, where its aircraft finds no stand. The replaced stays must be out. */
  fullWindows(requests: readonly SlotRequest[]): FullWindow[][] {
    const shiftOf = this.#shiftIn(this.#after);
    return this.#with(this.#timed(this.#added, shiftOf), () =>
      requests.map((request) =>
        this.#timed(this.#causedBy(request), shiftOf).flatMap((stay) =>
          this.#stands.loads.flatMap((load) => load.fullWindow(stay)),
        ),
      ),
    );
  }

  /** Whether a request finds a stand, with those in `shifts` at those times. The other proposed ones have none yet. */
  hasRoom(request: SlotRequest, shifts: ReadonlyMap<RequestReference, number>): boolean {
    const held = this.#shiftIn(this.#after);
    const shiftOf: ShiftOf = (end) =>
      this.#changes.get(end.id)?.shiftMinutes == null ? held(end) : shifts.get(end.id);
    const own = this.#timed(this.#causedBy(request), shiftOf);
    const fit = (spare: 0 | 1): boolean =>
      own.every((stay) => this.#stands.loads.every((load) => load.hasRoom(stay, spare)));
    // Most times fail the first test, which changes no load.
    return fit(1) && this.#with(this.#timed(this.#added, shiftOf), () => fit(0));
  }

  /** Its own stays, and those at its airport of which no proposed request is an end. */
  #causedBy({ id, airport }: SlotRequest): RequestedStay[] {
    return this.#added.filter((stay) => {
      const proposed = endsOf(stay).filter((end) => this.#changes.get(end.id)?.shiftMinutes != null);
      return proposed.length > 0 ? proposed.some((end) => end.id === id) : endsOf(stay)[0].airport === airport;
    });
  }

  #staysOf(holdings: Holdings, near: ReadonlySet<RequestReference>): RequestedStay[] {
    const links = [...new Set([...near].flatMap((id) => holdings.turnaroundsOf(id)))];
    const ids = new Set([...near, ...links.flatMap(({ fromId, toId }) => [fromId, toId])]);
    const requests = [...ids]
      .flatMap((id) => holdings.get(id)?.request ?? [])
      .filter(({ airport }) => this.#stands.loads.some(({ measure }) => measure.airport === airport));
    return requestedStays(requests, links, this.#stands.originDay).filter((stay) =>
      endsOf(stay).some(({ id }) => (stay.link ? this.#changes : near).has(id)),
    );
  }

  /** The stays of changed requests, and those of their partners on the days when `others` has not the same. */
  #lacking(stays: readonly RequestedStay[], others: readonly RequestedStay[]): RequestedStay[] {
    return stays.flatMap((stay) => {
      const [end] = endsOf(stay);
      if (stay.link || this.#changes.has(end.id)) return stay;
      const kept = new Set(others.find((other) => !other.link && endsOf(other)[0] === end)?.days);
      const days = stay.days.filter((day) => !kept.has(day));
      return days.length > 0 ? { ...stay, days } : [];
    });
  }

  #shiftIn(holdings: Holdings): ShiftOf {
    return ({ id }) => holdings.get(id)?.shiftMinutes ?? (this.#stands.isComplete ? null : undefined);
  }

  #timed(stays: readonly RequestedStay[], shiftOf: ShiftOf): TimedStay[] {
    return stays.flatMap((stay) => timed(stay, shiftOf));
  }

  #count(stays: readonly TimedStay[], sign: 1 | -1): void {
    for (const stay of stays) for (const load of this.#stands.loads) load.add(stay, sign);
  }

  #with<T>(stays: readonly TimedStay[], work: () => T): T {
    this.#count(stays, 1);
    const result = work();
    this.#count(stays, -1);
    return result;
  }
}
