import type {
  Decision,
  PriorityOrder,
  Problem,
  RequestReference,
  Rules,
  Shifts,
  SlotRequest,
  Weights,
} from "#libs/domain/index.ts";
import { sumOf } from "../collections.ts";
import { indexProblem, type IndexedProblem } from "../indexed-problem.ts";
import type { FullWindow } from "../load/windows.ts";
import { Occupancy, type Proposal } from "../occupancy.ts";
import { requestsIn } from "../reports/windows.ts";
import type { NearestTimes } from "../rules/chain-search.ts";
import { Costs } from "../rules/costs.ts";
import { keepsLink } from "../rules/faults.ts";
import { historicShiftMinutes } from "../rules/shifts.ts";
import { FairnessCheck } from "./fairness.ts";
import * as say from "./reasons.ts";
import type { Reason } from "./reasons.ts";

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
  readonly #indexed: IndexedProblem;
  readonly #occupancy: Occupancy;
  readonly #shifts: Shifts;
  readonly #tau: number;
  readonly #rules: Rules;
  readonly #costs: Costs;
  readonly #pins: ReadonlyMap<RequestReference, Decision>;
  #conflicts?: readonly number[];
  #fairness?: FairnessCheck;

  constructor(problem: Problem, shifts: Shifts, weights: Weights, rules: Rules = {}) {
    this.#indexed = indexProblem(problem);
    this.#occupancy = new Occupancy(problem, shifts);
    this.#shifts = shifts;
    this.#tau = weights.tau;
    this.#rules = rules;
    this.#costs = new Costs(this.#indexed, weights, rules);
    this.#pins = new Map(rules.pins?.map((pin) => [pin.requestId, pin]));
  }

  /** Null for a request that has its time, or that the allocation does not know. */
  explain(requestId: RequestReference): Explanation | null {
    const reasons = this.reasons(requestId);
    if (reasons.length === 0) return null;
    return { reasons, summary: summaryOf(reasons), ...this.#nearestTimes(requestId) };
  }

  /** The reasons as one text, or "". Quicker than `explain`, as it does not look for other times. */
  summary(requestId: RequestReference): string {
    return summaryOf(this.reasons(requestId));
  }

  reasons(requestId: RequestReference): Reason[] {
    const index = this.#indexed.indexById.get(requestId);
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
    return this.#indexed.problem.requests[index];
  }

  /** The request, then those that it would drag back to their own times, by breaking a link or stretching a flight. */
  #followers(request: number): number[] {
    const followers = new Set([request]);
    for (const member of followers) {
      const own = this.#shifts[member];
      for (const link of this.#indexed.linksOf(member)) {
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
    const windows = this.#occupancy.fullWindows(this.#asRequested(followers));
    if (windows[0].length > 0) {
      return [say.capacityReason(windows[0]), ...(this.#isOutranked(request, windows[0][0]) ? [say.OUTRANKED] : [])];
    }
    for (const [position, member] of followers.entries()) {
      const isHeld = position > 0 && (windows[position].length > 0 || this.#pins.has(this.#request(member).id));
      if (isHeld) return [say.linkReason(request, this.#request(member), windows[position])];
      const link = this.#indexed.linksOf(member).find((each) => !keepsLink(each, 0, 0));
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
    if (factor !== undefined) this.#fairness ??= new FairnessCheck(this.#indexed, this.#shifts, factor);
    if (this.#fairness?.worsensWithout(followers)) return [say.KEEPS_FAIRNESS];
    return weather ? [weather.reason] : [];
  }

  /**
   * The worst of the scenarios to which the requested times would add conflicts. A solve leaves several scenarios
   * equally bad, and one later change can part them, so a move may guard against one that is not the very worst.
   */
  #weatherReason(followers: readonly number[]): { reason: Reason; isWorstCase: boolean } | null {
    const { scenarios } = this.#indexed.problem;
    if (this.#tau === 0 || scenarios.length === 0) return null;
    const before = (this.#conflicts ??= this.#occupancy.conflicts());
    const proposal = this.#asRequested(followers);
    const added = this.#occupancy.addedConflicts(proposal);
    const after = before.map((conflicts, scenario) => (added[scenario] > 0 ? conflicts + added[scenario] : -1));
    const worst = after.indexOf(Math.max(...after));
    if (after[worst] < 0) return null;
    const isWorstCase = after[worst] > Math.max(...before);
    const addedConflicts = isWorstCase ? after[worst] - Math.max(...before) : added[worst];
    const windows = this.#occupancy.fullWindows(proposal, worst);
    const position = windows.findIndex((list) => list.length > 0);
    const cause = { scenario: scenarios[worst].name, addedConflicts, isWorstCase, windows: windows[position] };
    const other = position === 0 ? null : this.#request(followers[position]);
    return { reason: say.scenarioReason(this.#request(followers[0]), other, cause), isWorstCase };
  }

  #asRequested(members: readonly number[]): Proposal {
    return { requests: members.map((member) => this.#request(member)) };
  }

  #isOutranked(request: SlotRequest, window: FullWindow): boolean {
    const order = this.#rules.priorityOrder;
    if (!order) return false;
    const inside = requestsIn(this.#indexed.problem, this.#shifts, { ...window, date: window.dates[0] });
    return inside.some((other) => priorityRank(other, order) < priorityRank(request, order));
  }

  #nearestTimes(requestId: RequestReference): NearestTimes {
    const chain = this.#indexed.chainOf(this.#indexed.indexOf(requestId));
    const requests = chain.map((member) => this.#request(member));
    // In the problem's order, which decides between timings that are as near as each other.
    const links = this.#indexed.linksAmong(chain).sort((a, b) => a.position - b.position);
    const { earlier, later } = this.#occupancy.nearestFree({
      requests,
      links: links.map(({ source }) => source),
      shifts: chain.map((member) => this.#shifts[member] ?? 0),
      rules: { ...this.#rules, pins: requests.flatMap(({ id }) => this.#pins.get(id) ?? []) },
    });
    const isOwn = ({ requestId }: { requestId: RequestReference }): boolean =>
      this.#request(this.#indexed.indexOf(requestId)).airline === requests[0].airline;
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
