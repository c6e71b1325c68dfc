import type { PriorityClass, SlotRequest } from "#libs/domain/index.ts";
import { requestsIn } from "../load/count.ts";
import type { FullWindow } from "../load/limit-load.ts";
import { Occupancy } from "../occupancy.ts";
import { priorityOrderOf } from "../rules/shifts.ts";
import type { Trials } from "./trials.ts";
import { type WeatherCause, WeatherCheck } from "./weather.ts";

const STAGES: Readonly<Record<PriorityClass, number>> = { historic: 0, changed_historic: 1, new_entrant: 2, other: 3 };

/** What the order of priority classes has to do with a full window. */
export class ClassCheck {
  readonly #trials: Trials;
  readonly #stages = new Map<number, { occupancy: Occupancy; weather: WeatherCheck }>();

  constructor(trials: Trials) {
    this.#trials = trials;
  }

  /** New entrants share the pool with others, so they do not outrank them. */
  isOutranked(request: SlotRequest, window: FullWindow): boolean {
    const { indexed, shifts } = this.#trials;
    const rank = Math.min(this.#stageOf(request), STAGES.new_entrant);
    if (rank === STAGES.historic || !priorityOrderOf(this.#trials.rules)) return false;
    const inside = requestsIn(indexed, shifts, { ...window, date: window.dates[0] });
    return inside.some((other) => this.#stageOf(other) < rank);
  }

  /** Weather as the first follower's class met it, where its time had room until lower classes came. */
  weatherBeforeLowerClasses(followers: readonly number[]): WeatherCause | null {
    const trials = this.#trials;
    const stage = this.#stageOf(trials.request(followers[0]));
    if (!trials.weather || stage === STAGES.other || (stage === STAGES.historic && trials.rules.guidelines))
      return null;
    const { occupancy, weather } = this.#upTo(stage);
    const proposal = trials.asRequested(followers);
    if (occupancy.fullWindows(proposal).some(({ length }) => length > 0)) return null;
    const cause = weather.causeAgainst(proposal);
    // The worst case of those classes alone is not the allocation's.
    return cause && { ...cause, isWorstCase: false };
  }

  #stageOf({ priorityClass = "other" }: SlotRequest): number {
    const order = priorityOrderOf(this.#trials.rules);
    const isInPool = !order || (priorityClass === "changed_historic" && order === "changes_in_pool");
    return STAGES[isInPool ? "other" : priorityClass];
  }

  #upTo(stage: number): { occupancy: Occupancy; weather: WeatherCheck } {
    let known = this.#stages.get(stage);
    if (known) return known;
    const { indexed, shifts } = this.#trials;
    const served = indexed.problem.requests.map((request, index) =>
      this.#stageOf(request) <= stage ? shifts[index] : null,
    );
    const occupancy = new Occupancy(indexed.problem, served);
    this.#stages.set(stage, (known = { occupancy, weather: new WeatherCheck(indexed.problem, occupancy) }));
    return known;
  }
}
