import type {
  PriorityOrder,
  Problem,
  Rules,
  Shifts,
  SlotRequest,
  Weights,
  RequestReference,
} from "#libs/domain/index.ts";
import { dayNumber, STEP_MINUTES, STEPS_PER_DAY } from "#libs/domain/index.ts";
import { ChainSearch, withoutPinOf } from "./chain-search.ts";
import { Costs } from "./costs.ts";
import { sumOf } from "./evaluate.ts";
import { keepsLink } from "./faults.ts";
import { LoadGrid } from "./load-grid.ts";
import { countConflicts, requestsInWindow } from "./loads.ts";
import { networkOf, type Movement, type Network } from "./network.ts";
import * as say from "./reasons.ts";
import { FairnessLedger } from "./fairness.ts";
import { byRequestId, historicShiftMinutes } from "./shift-rules.ts";
import type { Explanation, FullWindow, NearestTimes, Reason } from "./types.ts";

/**
 * Says why a request does not have its time, by trying it: the request and the linked ones that would have to follow
 * go back to their requested times, with all else as allocated, and whatever then breaks or costs more is the reason.
 * Build one per allocation; each request is worked out only when asked for.
 */
export class Explainer {
  readonly #network: Network;
  readonly #grid: LoadGrid;
  readonly #shifts: Shifts;
  readonly #tau: number;
  readonly #rules: Rules;
  readonly #costs: Costs;
  readonly #pins: ReadonlyMap<string, number | null>;
  #conflicts?: readonly number[];
  #fairness?: FairnessLedger;

  constructor(problem: Problem, shifts: Shifts, weights: Weights, rules: Rules = {}) {
    this.#network = networkOf(problem);
    this.#grid = new LoadGrid(this.#network, shifts);
    this.#shifts = shifts;
    this.#tau = weights.tau;
    this.#rules = rules;
    this.#costs = new Costs(this.#network, weights, rules);
    this.#pins = byRequestId(rules.pins);
  }

  /** Null for a request that has its time, or that the allocation does not know. */
  explain(requestId: RequestReference): Explanation | null {
    const reasons = this.reasons(requestId);
    if (reasons.length === 0) return null;
    return { reasons, summary: summaryOf(reasons), ...this.#nearestTimes(this.#network.indexOf(requestId)) };
  }

  /** The reasons as one text, or "". Quicker than `explain`, as it does not look for other times. */
  summary(requestId: RequestReference): string {
    return summaryOf(this.reasons(requestId));
  }

  reasons(requestId: RequestReference): Reason[] {
    const index = this.#network.indexById.get(requestId);
    if (index === undefined || this.#shifts[index] === 0) return [];
    const request = this.#request(index);
    const followers = this.#followers(index);
    const found = [...(this.#pins.has(requestId) ? [say.PINNED] : []), ...this.#hardReasons(followers)];
    if (found.length === 0) found.push(...this.#costReasons(followers));
    const shift = this.#shifts[index];
    if (shift !== null && shift === historicShiftMinutes(request, this.#rules)) found.push(say.fallbackReason(request));
    return found.length > 0 ? found : [say.UNFORCED];
  }

  #request(index: number): SlotRequest {
    return this.#network.problem.requests[index];
  }

  /** The request, then those that it would drag back to their own times, by breaking a link or stretching a flight. */
  #followers(request: number): number[] {
    const followers = new Set([request]);
    for (const member of followers) {
      const own = this.#shifts[member];
      for (const link of this.#network.linksOf(member)) {
        const other = link.from === member ? link.to : link.from;
        const shift = this.#shifts[other];
        if (shift === 0) continue;
        const breaks =
          shift === null || !(link.from === member ? keepsLink(link, 0, shift) : keepsLink(link, shift, 0));
        if (breaks || this.#costs.duration(link, 0, shift) > this.#costs.duration(link, own, shift))
          followers.add(other);
      }
    }
    return [...followers];
  }

  #hardReasons(followers: readonly number[]): Reason[] {
    const request = this.#request(followers[0]);
    const windows = this.#fullWindows(followers);
    if (windows[0].length > 0) {
      return [say.capacityReason(windows[0]), ...(this.#isOutranked(request, windows[0][0]) ? [say.OUTRANKED] : [])];
    }
    for (const [position, member] of followers.entries()) {
      const isHeld = position > 0 && (windows[position].length > 0 || this.#pins.has(this.#request(member).id));
      if (isHeld) return [say.linkReason(request, this.#request(member), windows[position])];
      const link = this.#network.linksOf(member).find((each) => !keepsLink(each, 0, 0));
      if (!link) continue;
      const other = link.from === followers[0] ? link.to : link.from;
      return [say.impossibleLinkReason(request, this.#request(other), link)];
    }
    return [];
  }

  #costReasons(followers: readonly number[]): Reason[] {
    const replanCost = (shiftOf: (member: number) => number | null): number =>
      sumOf(followers, (member) => this.#costs.replan(member, shiftOf(member)));
    const keepsPublished = replanCost(() => 0) > replanCost((member) => this.#shifts[member]);
    const weather = this.#weatherReason(followers);
    const reasons = [
      ...(keepsPublished ? [say.KEEPS_PUBLISHED] : []),
      ...(weather?.isWorstCase ? [weather.reason] : []),
    ];
    if (reasons.length > 0) return reasons;
    const factor = this.#rules.fairnessFactor;
    if (factor !== undefined) this.#fairness ??= new FairnessLedger(this.#network, this.#shifts, factor);
    if (this.#fairness?.worsensWithout(followers)) return [say.KEEPS_FAIRNESS];
    return weather ? [weather.reason] : [];
  }

  /**
   * The worst of the scenarios to which the requested times would add conflicts. A solve leaves several scenarios
   * equally bad, and one later change can part them, so a move may guard against one that is not the very worst.
   */
  #weatherReason(followers: readonly number[]): { reason: Reason; isWorstCase: boolean } | null {
    const { scenarios } = this.#network.problem;
    if (this.#tau === 0 || scenarios.length === 0) return null;
    const before = (this.#conflicts ??= countConflicts(this.#network, this.#grid.loads).byScenario);
    const asked = followers.map((member) => this.#network.movementOf(member, 0));
    const held = this.#held(followers);
    const [lost, gained] = this.#grid.with(held, -1, () => [held, asked].map((set) => this.#grid.conflictsOf(set)));
    const added = gained.map((conflicts, scenario) => conflicts - lost[scenario]);
    const after = before.map((conflicts, scenario) => (added[scenario] > 0 ? conflicts + added[scenario] : -1));
    const worst = after.indexOf(Math.max(...after));
    if (after[worst] < 0) return null;
    const isWorstCase = after[worst] > Math.max(...before);
    const addedConflicts = isWorstCase ? after[worst] - Math.max(...before) : added[worst];
    const windows = this.#fullWindows(followers, worst);
    const position = windows.findIndex((list) => list.length > 0);
    const cause = { scenario: scenarios[worst].name, addedConflicts, isWorstCase, windows: windows[position] };
    const other = position === 0 ? null : this.#request(followers[position]);
    return { reason: say.scenarioReason(this.#request(followers[0]), other, cause), isWorstCase };
  }

  #held(members: readonly number[]): Movement[] {
    return members.flatMap((member) => {
      const shift = this.#shifts[member];
      return shift === null ? [] : [this.#network.movementOf(member, shift)];
    });
  }

  #fullWindows(members: readonly number[], scenario?: number): FullWindow[][] {
    const asked = members.map((member) => this.#network.movementOf(member, 0));
    return this.#grid.with(this.#held(members), -1, () => this.#grid.fullWindowsOfEach(asked, scenario));
  }

  #isOutranked(request: SlotRequest, window: FullWindow): boolean {
    const order = this.#rules.priorityOrder;
    if (!order) return false;
    const day = dayNumber(window.dates[0]) - this.#network.originDay;
    const start = day * STEPS_PER_DAY + window.startMinutes / STEP_MINUTES;
    return requestsInWindow(this.#network, this.#shifts, window, start).some(
      (other) => priorityRank(this.#request(other), order) < priorityRank(request, order),
    );
  }

  #nearestTimes(request: number): NearestTimes {
    const chain = this.#network.chainOf(request);
    const preferredShift = (member: number): number => this.#shifts[member] ?? 0;
    const pins = withoutPinOf(this.#request(request).id, this.#pins);
    const context = { network: this.#network, grid: this.#grid, rules: this.#rules, pins, preferredShift };
    const { earlier, later } = this.#grid.with(this.#held(chain), -1, () =>
      new ChainSearch(context, chain).nearestTimes(),
    );
    const isOwn = ({ requestId }: { requestId: RequestReference }): boolean =>
      this.#request(this.#network.indexOf(requestId)).airline === this.#request(request).airline;
    return {
      earlier: earlier && { ...earlier, chain: earlier.chain.filter(isOwn) },
      later: later && { ...later, chain: later.chain.filter(isOwn) },
    };
  }
}

function summaryOf(reasons: readonly Reason[]): string {
  return reasons.map(({ message }) => message).join(" ");
}

/** Lower goes first. New entrants share the pool with others, so they do not outrank them. */
function priorityRank({ priorityClass }: SlotRequest, order: PriorityOrder): number {
  if (priorityClass === "historic") return 0;
  return priorityClass === "changed_historic" && order === "changes_first" ? 1 : 2;
}
