import {
  type Problem,
  type RequestReference,
  type Rules,
  type Shifts,
  STEP_MINUTES,
  type Weights,
} from "#libs/domain/index.ts";
import { sumOf } from "../sum.ts";
import type { FullWindow } from "../load/limit-load.ts";
import type { Alternative, NearestTimes } from "../rules/chain-search.ts";
import { keepsLink } from "../rules/faults.ts";
import { historicShiftMinutes } from "../rules/shifts.ts";
import { ClassCheck } from "./classes.ts";
import { FairnessCheck } from "./fairness.ts";
import * as say from "./reasons.ts";
import type { Reason } from "./reasons.ts";
import { RejectionCheck } from "./rejection.ts";
import { type GuidelineTie, Trials } from "./trials.ts";
import type { WeatherCause } from "./weather.ts";

export interface Explanation extends NearestTimes {
  /** Never empty; the main one first. */
  readonly reasons: readonly Reason[];
  /** The reasons' messages as one text. */
  readonly summary: string;
}

/**
 * Says why a request does not have its time, by trying it: the request and the linked ones that would have to follow
 * go back to their requested times, with all else as allocated, and whatever then breaks or costs more is the reason.
 * Build one per allocation; each request is worked out only when asked for.
 */
export class Explainer {
  readonly #trials: Trials;
  readonly #classes: ClassCheck;
  readonly #rejections: RejectionCheck;
  #fairness?: FairnessCheck;

  constructor(problem: Problem, shifts: Shifts, weights: Weights, rules: Rules = {}) {
    this.#trials = new Trials(problem, shifts, weights, rules);
    this.#classes = new ClassCheck(this.#trials);
    this.#rejections = new RejectionCheck(this.#trials);
  }

  /** Null for a request that has its time, or that the allocation does not know. */
  explain(requestId: RequestReference): Explanation | null {
    const reasons = this.reasons(requestId);
    if (reasons.length === 0) return null;
    const trials = this.#trials;
    const airlineOf = (id: RequestReference): string => trials.request(trials.indexed.indexOf(id)).airline;
    const ownPart = (time: Alternative | null): Alternative | null =>
      time && { ...time, chain: time.chain.filter((each) => airlineOf(each.requestId) === airlineOf(requestId)) };
    const { earlier, later } = trials.nearestTimes(trials.indexed.indexOf(requestId));
    return { reasons, summary: summaryOf(reasons), earlier: ownPart(earlier), later: ownPart(later) };
  }

  /** The reasons as one text, or "". Quicker than `explain`, as it looks for other times only where a reason needs them. */
  summary(requestId: RequestReference): string {
    return summaryOf(this.reasons(requestId));
  }

  reasons(requestId: RequestReference): Reason[] {
    const { indexed, shifts, pins, rules } = this.#trials;
    const index = indexed.indexById.get(requestId);
    if (index === undefined || shifts[index] === 0) return [];
    const request = this.#trials.request(index);
    const ties = this.#trials.followers(index);
    const isHeld = this.#trials.keepsHeldSlot(index);
    const all = pins.has(requestId) ? [say.PINNED, ...this.#hardReasons(ties)] : this.#unpinnedReasons(ties);
    // A replan pins a slot that its airline has accepted, which is no decision of the coordinator's.
    const found = isHeld ? [...all.filter(({ kind }) => kind !== "pin" && kind !== "replan"), say.KEEPS_HELD] : all;
    const shift = shifts[index];
    if (shift !== null && shift === historicShiftMinutes(request, rules)) found.push(say.fallbackReason(request));
    return found.length > 0 ? found : [say.UNFORCED];
  }

  #unpinnedReasons(ties: ReadonlyMap<number, GuidelineTie | undefined>): Reason[] {
    const followers = [...ties.keys()];
    const [index] = followers;
    const hard = this.#hardReasons(ties);
    if (hard.length === 0) return this.#costReasons(followers);
    const weather = hard[0].windows.length > 0 && this.#classes.weatherBeforeLowerClasses(followers);
    const isRejected = this.#trials.shifts[index] === null;
    if (weather && !(isRejected && this.#trials.rules.guidelines)) {
      return [this.#weatherReason(followers, weather), say.LOWER_CLASS_SINCE];
    }
    if (!isRejected) return [...hard, ...this.#furtherForWeather(index)];
    return [this.#rejections.reason(index, hard[0]), ...hard.slice(1)];
  }

  #hardReasons(ties: ReadonlyMap<number, GuidelineTie | undefined>): Reason[] {
    const trials = this.#trials;
    const followers = [...ties.keys()];
    const request = trials.request(followers[0]);
    const proposal = trials.asRequested(followers);
    const windows = trials.occupancy.fullWindows(proposal);
    if (windows[0].length > 0) {
      // The load that is quoted must be the allocation's, without the followers that are only tried there.
      const without = proposal.requests.map(({ id }) => id);
      const [alone] = followers.length === 1 ? windows : trials.occupancy.fullWindows({ requests: [request], without });
      // An aircraft's stay is that of its whole turnaround.
      const own = [...alone.filter((window) => !isOfStands(window)), ...windows[0].filter(isOfStands)].sort(
        (a, b) => b.dates.length - a.dates.length,
      );
      if (own.length === 0) return [say.crowdedTogetherReason(windows[0])];
      return [say.capacityReason(own), ...(this.#classes.isOutranked(request, own[0]) ? [say.OUTRANKED] : [])];
    }
    for (const [position, member] of followers.entries()) {
      const other = trials.request(member);
      if (position > 0 && (windows[position].length > 0 || trials.pins.has(other.id))) {
        const [tie, isHeld] = [ties.get(member), trials.keepsHeldSlot(member)];
        return [say.linkReason(request, other, windows[position], tie, trials.rules.guidelines, isHeld)];
      }
      const link = trials.linksOf(member).find((each) => !keepsLink(each, 0, 0));
      if (!link) continue;
      return [
        say.impossibleLinkReason(request, trials.request(link.from === followers[0] ? link.to : link.from), link),
      ];
    }
    return [];
  }

  #costReasons(followers: readonly number[]): Reason[] {
    const trials = this.#trials;
    const { costs, shifts, rules } = trials;
    const replanCost = (shiftOf: (member: number) => number | null): number =>
      sumOf(followers, (member) => costs.replan(member, shiftOf(member)));
    const keepsPublished = replanCost(() => 0) > replanCost((member) => shifts[member]);
    const isWeatherFree =
      rules.guidelines && (shifts[followers[0]] === null || trials.request(followers[0]).priorityClass === "historic");
    const weather = isWeatherFree ? null : trials.weather?.causeAgainst(trials.asRequested(followers));
    const reasons = [
      ...(keepsPublished ? [say.KEEPS_PUBLISHED] : []),
      ...(weather?.isWorstCase ? [this.#weatherReason(followers, weather)] : []),
    ];
    if (reasons.length > 0) return reasons;
    const factor = rules.fairnessFactor;
    if (factor !== undefined) this.#fairness ??= new FairnessCheck(trials.indexed, shifts, factor);
    if (this.#fairness?.worsensWithout(followers)) return [say.KEEPS_FAIRNESS];
    return weather ? [this.#weatherReason(followers, weather)] : [];
  }

  #weatherReason(followers: readonly number[], cause: WeatherCause): Reason {
    const trials = this.#trials;
    const other = cause.position === 0 ? null : trials.request(followers[cause.position]);
    return say.scenarioReason(trials.request(followers[0]), other, cause, trials.shifts[followers[0]] === null);
  }

  /** Why a request that had to move went past the nearest time with room. */
  #furtherForWeather(index: number): Reason[] {
    const trials = this.#trials;
    const distance = Math.abs(trials.shifts[index] ?? 0);
    if (!trials.weather || distance <= STEP_MINUTES || trials.keepsHeldSlot(index)) return [];
    const { earlier, later } = trials.nearestTimes(index);
    const [nearer] = [later, earlier]
      .filter((time): time is Alternative => time !== null && Math.abs(time.shiftMinutes) < distance)
      .sort((a, b) => Math.abs(a.shiftMinutes) - Math.abs(b.shiftMinutes));
    if (!nearer) return [];
    const cause = trials.weather.causeAgainst({
      requests: nearer.chain.map(({ requestId }) => trials.request(trials.indexed.indexOf(requestId))),
      shifts: nearer.chain.map(({ shiftMinutes }) => shiftMinutes),
    });
    return cause
      ? [say.furtherForWeatherReason(say.roomInWords(trials.request(index), nearer.shiftMinutes), cause)]
      : [];
  }
}

function isOfStands({ measure }: FullWindow): boolean {
  return measure?.counts === "stands";
}

function summaryOf(reasons: readonly Reason[]): string {
  return reasons.map(({ message }) => message).join(" ");
}
