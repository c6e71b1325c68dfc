import { sumOf } from "../sum.ts";
import * as say from "./reasons.ts";
import type { Reason } from "./reasons.ts";
import type { Trials } from "./trials.ts";

/** Says why a request whose own time is blocked was rejected, and not moved. */
export class RejectionCheck {
  readonly #trials: Trials;

  constructor(trials: Trials) {
    this.#trials = trials;
  }

  /** `blocking` is what keeps it from its own time, and is all that is said where the search for room gives up. */
  reason(index: number, blocking: Reason): Reason {
    const trials = this.#trials;
    const request = trials.request(index);
    const chain = trials.chainOf(index);
    const proposal = trials.chainProposal(chain);
    // A linked request that is pinned to be rejected is in the way of any time.
    if (proposal.rules?.pins?.some(({ shiftMinutes }) => shiftMinutes === null)) return blocking;
    const placed = trials.occupancy.place(proposal);
    if (placed === "undecided") return blocking;
    if (placed === "impossible") {
      const unservable = chain.find((member) => trials.unservable.hasNoTiming([member]));
      if (unservable === undefined) return say.noRoomReason(blocking, chain.length > 1);
      return say.unservableReason(blocking, request, trials.request(unservable));
    }
    const room = say.roomInWords(request, placed[0]);
    if (trials.rules.guidelines) {
      return this.#fitsBesideItsSeries(chain)
        ? say.unusedRoomReason(blocking, room)
        : say.noRoomAtOneTimeReason(blocking);
    }
    const savedByMoving =
      this.#cost(
        chain,
        chain.map(() => null),
      ) - this.#cost(chain, placed);
    if (savedByMoving <= 0) return say.priceReason(blocking, room, savedByMoving === 0);
    const weather = trials.weather?.causeAgainst({ ...proposal, shifts: placed });
    return weather && weather.addedConflicts * trials.tau >= savedByMoving
      ? say.weatherPriceReason(blocking, room, weather)
      : say.unusedRoomReason(blocking, room);
  }

  #fitsBesideItsSeries(chain: readonly number[]): boolean {
    const trials = this.#trials;
    const pins = chain.flatMap((member) =>
      trials
        .servedSeries(member)
        .slice(0, 1)
        .map((other) => ({ requestId: trials.request(member).id, shiftMinutes: trials.shifts[other] })),
    );
    if (pins.length === 0) return true;
    return (
      trials.occupancy.place({ ...trials.chainProposal(chain), rules: { ...trials.rules, pins } }) !== "impossible"
    );
  }

  #cost(chain: readonly number[], shifts: readonly (number | null)[]): number {
    const { costs } = this.#trials;
    const shiftOf = (member: number): number | null => shifts[chain.indexOf(member)];
    const own = (member: number): number => {
      const shift = shiftOf(member);
      return costs.rejection(member, shift) + costs.displacement(member, shift) + costs.replan(member, shift);
    };
    return (
      sumOf(chain, own) +
      sumOf(this.#trials.linksAmong(chain), (link) => costs.duration(link, shiftOf(link.from), shiftOf(link.to)))
    );
  }
}
