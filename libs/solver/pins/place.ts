import type { LegacyHighs } from "highs";
import type { Problem, Rules, Shifts } from "#libs/domain/index.ts";
import type { LinkedChain } from "#libs/evaluation/index.ts";
import { highsRuntime } from "../mip/highs.ts";
import { paperModel, paperShifts } from "../paper-model/index.ts";
import { PinBoard, type Pin } from "./pinned-occupancy.ts";
import { blockingPins, describeClash, nearestFirst, PinClashError } from "./clash.ts";
import { minimalClash } from "./quick-xplain.ts";
import { NO_WEIGHTS, publishedShifts, readyAllocation, type ShiftsById } from "./direct-placement.ts";

const GREEDY_ROUNDS = 12;
const DECIDING_SECONDS = 120;
const NARROWING_SECONDS = 20;

/** Places the board's chains one by one, and leaves it as it was. */
function placeInTurn(
  board: PinBoard,
  pins: readonly Pin[],
  chains: readonly LinkedChain[],
  preferred: ShiftsById,
): { placed: ShiftsById; stuck: LinkedChain[] } {
  const pinned = new Set(pins.map(({ requestId }) => requestId));
  const placed = new Map<string, number>();
  const stuck: LinkedChain[] = [];
  for (const chain of chains) {
    const shifts = board.place(chain, preferred);
    if (typeof shifts === "string") stuck.push(chain);
    else {
      chain.requests.forEach((request, index) => {
        placed.set(request.id, shifts[index]);
        if (!pinned.has(request.id)) board.occupancy.add(request, shifts[index]);
      });
    }
  }
  for (const id of placed.keys()) if (!pinned.has(id)) board.occupancy.remove(id);
  return { placed, stuck };
}

/** Chains that find no room go first in the next round. */
function placeGreedily(board: PinBoard, pins: readonly Pin[], preferred: ShiftsById): ReturnType<typeof placeInTurn> {
  board.hold(pins);
  let order = board.chains;
  for (let round = 1; ; round++) {
    const outcome = placeInTurn(board, pins, order, preferred);
    if (outcome.stuck.length === 0 || round === GREEDY_ROUNDS) return outcome;
    order = [...new Set([...outcome.stuck, ...order])];
  }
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
  const part = { ...problem, requests, links };
  const model = paperModel(part, NO_WEIGHTS, { ...rules, pins });
  const solution = highs.solve([...model].join(""), { time_limit: seconds, mip_abs_gap: 1e30, output_flag: false });
  if (solution.Status === "Infeasible") return "impossible";
  if (solution.Status !== "Optimal") return "undecided";
  const chosen = Object.values(solution.Columns).filter(({ Primal }) => Primal > 0.5);
  const shifts = paperShifts(
    part,
    chosen.map(({ Name }) => Name),
  );
  return new Map(requests.map(({ id }, index) => [id, shifts[index]]));
}

/**
 * A feasible allocation that keeps every pin: the pinned chains placed, near the `preferred` shifts where they are
 * free, and all else rejected. Throws a `PinClashError` where there is none.
 */
export async function placePins(problem: Problem, rules: Rules, preferred = publishedShifts(rules)): Promise<Shifts> {
  const ready = readyAllocation(problem, rules, preferred);
  if (ready) return ready;
  const inOrder = (placed: ShiftsById): Shifts => problem.requests.map(({ id }) => placed.get(id) ?? null);
  const board = new PinBoard(problem, rules);
  const blocking = blockingPins(board);
  if (blocking) throw new PinClashError(describeClash(problem, blocking));

  const { placed, stuck } = placeGreedily(board, board.pins, preferred);
  if (stuck.length === 0) return inOrder(placed);

  const highs = await highsRuntime();
  const exact = placeExactly(highs, problem, rules, board.pins, DECIDING_SECONDS);
  if (exact === "undecided") {
    const ids = stuck.slice(0, 5).map(({ requests }) => requests[0].id);
    throw new Error(
      `No allocation that keeps every pin was found in ${DECIDING_SECONDS} s. Try without the pins of ${ids.join(", ")}.`,
    );
  }
  if (exact !== "impossible") return inOrder(exact);

  const deadlineMs = performance.now() + NARROWING_SECONDS * 1000;
  const clashing = minimalClash(nearestFirst(board.pins, stuck[0]), (pins) => {
    const seconds = (deadlineMs - performance.now()) / 1000;
    if (seconds <= 0 || placeGreedily(board, pins, preferred).stuck.length === 0) return false;
    return placeExactly(highs, problem, rules, pins, seconds) === "impossible";
  });
  throw new PinClashError(describeClash(problem, clashing));
}
