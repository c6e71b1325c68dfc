import type { LegacyHighs } from "highs";
import { partOf, type Decision, type Problem, type Rules, type Shifts } from "#libs/domain/index.ts";
import { withGuidelineLinks, type LinkedChain } from "#libs/evaluation/index.ts";
import { highsRuntime, SOUND_PRESOLVE } from "../mip/highs.ts";
import { shiftsById, type ShiftsById } from "../model/shift-domains.ts";
import { paperModel, paperShifts } from "../paper-model/index.ts";
import { TimeBudget } from "../time-budget.ts";
import { blockingPins, describeClash, nearestFirst, PinClashError } from "./clash.ts";
import { NO_WEIGHTS, placeDirectly } from "./direct-placement.ts";
import { PinnedOccupancy, type Pin } from "./pinned-occupancy.ts";
import { minimalClash } from "./quick-xplain.ts";

const GREEDY_ATTEMPTS = 12;
const DECIDING_SECONDS = 120;
const NARROWING_SECONDS = 20;
/** Even past the time limit, since there is no allocation to return without an answer. */
const MIN_SECONDS = 2;

type Attempt = { placed: ShiftsById; unplaced: LinkedChain[] };

/** Places chains one by one, and leaves the occupancy as it was. */
function placeInOrder(
  pinned: PinnedOccupancy,
  pins: readonly Pin[],
  chains: readonly LinkedChain[],
  preferred: ShiftsById,
): Attempt {
  const pinnedIds = new Set(pins.map(({ requestId }) => requestId));
  const placed = new Map<string, number>();
  const unplaced: LinkedChain[] = [];
  for (const chain of chains) {
    const shifts = pinned.place(chain, preferred);
    if (typeof shifts === "string") unplaced.push(chain);
    else {
      chain.requests.forEach((request, index) => {
        placed.set(request.id, shifts[index]);
        if (!pinnedIds.has(request.id)) pinned.occupancy.add(request, shifts[index]);
      });
    }
  }
  for (const id of placed.keys()) if (!pinnedIds.has(id)) pinned.occupancy.remove(id);
  return { placed, unplaced };
}

/** Chains that find no room go first in the next attempt. */
function placeGreedily(
  pinned: PinnedOccupancy,
  pins: readonly Pin[],
  preferred: ShiftsById,
  budget?: TimeBudget,
): Attempt {
  pinned.setPins(pins);
  let order = pinned.chains;
  for (let attempt = 1; ; attempt++) {
    const outcome = placeInOrder(pinned, pins, order, preferred);
    if (outcome.unplaced.length === 0 || attempt === GREEDY_ATTEMPTS || budget?.isExpired()) return outcome;
    order = [...new Set([...outcome.unplaced, ...order])];
  }
}

/**
 * A few pins whose linked requests compete for room, so that placing them in turn fails. Unlike `findPinClash` it misses
 * no clash, but may name pins that HiGHS could keep. With none, an allocation keeps every pin.
 */
export function findCompetingPins(whole: Problem, wholeRules: Rules): Decision[] {
  const { problem, rules } = withGuidelineLinks(whole, wholeRules);
  if (placeDirectly(problem, rules)) return [];
  const [pinned, preferred] = [new PinnedOccupancy(problem, rules), shiftsById(rules.replan?.published)];
  const unplacedUnder = (pins: readonly Pin[]): LinkedChain[] => placeGreedily(pinned, pins, preferred).unplaced;
  const unplaced = unplacedUnder(pinned.pins).at(0);
  if (!unplaced) return [];
  const competing = minimalClash(nearestFirst(pinned.pins, unplaced), (pins) => unplacedUnder(pins).length > 0);
  return competing.map(({ requestId, shiftMinutes }) => ({ requestId, shiftMinutes }));
}

/** Asks HiGHS for any timing of the pinned chains, with all others rejected. */
function placeExactly(
  highs: LegacyHighs,
  problem: Problem,
  rules: Rules,
  pins: readonly Pin[],
  seconds: number,
): ShiftsById | "impossible" | "undecided" {
  const chains = [...new Set(pins.map(({ chain }) => chain))];
  const [requests, links] = [chains.flatMap((chain) => chain.requests), chains.flatMap((chain) => chain.links)];
  const part = partOf(problem, { requests, links });
  const model = [...paperModel(part, NO_WEIGHTS, { ...rules, pins })].join("");
  const options = { time_limit: seconds, mip_abs_gap: 1e30, output_flag: false, ...SOUND_PRESOLVE };
  const presolved = highs.solve(model, options);
  const isInfeasible = presolved.Status === "Infeasible";
  // As in solveMip, presolve's verdict gets a second opinion. It stands unless that finds a timing.
  const solution = isInfeasible ? highs.solve(model, { ...options, presolve: "off" }) : presolved;
  if (solution.Status !== "Optimal") return isInfeasible ? "impossible" : "undecided";
  const chosen = Object.values(solution.Columns).flatMap(({ Name, Primal }) => (Primal > 0.5 ? Name : []));
  const shifts = paperShifts(part, chosen);
  return new Map(requests.map(({ id }, index) => [id, shifts[index]]));
}

/**
 * A feasible allocation that keeps every pin: the pinned chains placed, near their published shifts where they are
 * free, and all else rejected. Throws a `PinClashError` where there is none.
 */
export async function placePins(problem: Problem, rules: Rules, budget: TimeBudget): Promise<Shifts> {
  const direct = placeDirectly(problem, rules);
  if (direct) return direct;
  const preferred = shiftsById(rules.replan?.published);
  const inOrder = (placed: ShiftsById): Shifts => problem.requests.map(({ id }) => placed.get(id) ?? null);
  const pinned = new PinnedOccupancy(problem, rules);
  const blocking = blockingPins(pinned);
  if (blocking) throw new PinClashError(describeClash(problem, blocking));

  const { placed, unplaced } = placeGreedily(pinned, pinned.pins, preferred, budget.slice(0.3));
  if (unplaced.length === 0) return inOrder(placed);

  const highs = await highsRuntime();
  const secondsFor = (most: number): number =>
    Math.max(MIN_SECONDS, budget.isExpired() ? 0 : Math.min(most, budget.secondsLeft));
  const decidingSeconds = secondsFor(DECIDING_SECONDS);
  const exact = placeExactly(highs, problem, rules, pinned.pins, decidingSeconds);
  if (exact === "undecided") {
    const ids = unplaced.slice(0, 5).map(({ requests }) => requests[0].id);
    throw new Error(
      `No allocation that keeps every pin was found in ${Math.round(decidingSeconds)} s. Try without the pins of ${ids.join(", ")}.`,
    );
  }
  if (exact !== "impossible") return inOrder(exact);

  const narrowing = new TimeBudget(budget.clock, budget.clock.seconds + secondsFor(NARROWING_SECONDS));
  const clashing = minimalClash(nearestFirst(pinned.pins, unplaced[0]), (pins) => {
    const seconds = narrowing.secondsLeft;
    if (seconds === 0 || placeGreedily(pinned, pins, preferred, narrowing).unplaced.length === 0) return false;
    return placeExactly(highs, problem, rules, pins, seconds) === "impossible";
  });
  throw new PinClashError(describeClash(problem, clashing));
}
