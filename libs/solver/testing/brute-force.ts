import { DEFAULT_WEIGHTS, type Problem, type Rules, type Shifts, type Weights } from "#libs/domain/index.ts";
import { evaluate, linkedChain } from "#libs/evaluation/index.ts";

type Shift = number | null;

/** Each chain, as the positions of its requests. */
export function chainsOf(problem: Problem): number[][] {
  const positions = new Map(problem.requests.map(({ id }, index) => [id, index]));
  const seen = new Set<number>();
  return problem.requests.flatMap(({ id }, index) => {
    if (seen.has(index)) return [];
    const members = linkedChain(problem, id).requests.map((request) => positions.get(request.id)!);
    members.forEach((member) => seen.add(member));
    return [members];
  });
}

function withChain(shifts: Shifts, members: number[], outcomes: (request: number) => number[]): Shift[][] {
  return members.reduce<Shift[][]>(
    (partial, member) => partial.flatMap((start) => outcomes(member).map((shift) => start.with(member, shift))),
    [[...shifts]],
  );
}

function stepsBetween(from: number, to: number): number[] {
  return Array.from({ length: Math.abs(to - from) / 5 + 1 }, (_, step) => Math.min(from, to) + 5 * step + 0);
}

/** Every feasible allocation of a tiny case whose requests all have limits of their own, with its objective. */
export function feasibleAllocations(problem: Problem, weights: Weights, rules: Rules = {}) {
  const range = (index: number) => {
    const { maxEarlierMinutes, maxLaterMinutes } = problem.requests[index];
    return stepsBetween(-maxEarlierMinutes!, maxLaterMinutes!);
  };
  // Adding a chain never mends a fault, but for a pin that has yet to be kept.
  const keepsRules = (shifts: Shifts) =>
    evaluate(problem, shifts, weights, rules).faults.every(({ rule }) => rule === "pin");
  return chainsOf(problem)
    .reduce<Shifts[]>(
      (partial, members) => partial.flatMap((start) => [start, ...withChain(start, members, range).filter(keepsRules)]),
      [problem.requests.map(() => null)],
    )
    .map((shifts) => ({ shifts, ...evaluate(problem, shifts, weights, rules) }))
    .filter(({ feasible }) => feasible);
}

export function leastObjective(allocations: readonly { objective: number }[]): number {
  return Math.min(...allocations.map(({ objective }) => objective));
}

/** The allocations one chain away that are better: nearer its requested times, or reinstated within `reachMinutes`. */
export function betterNeighbours(problem: Problem, shifts: Shifts, tau: number, reachMinutes: number): Shifts[] {
  const score = (each: Shifts) => evaluate(problem, each, { ...DEFAULT_WEIGHTS, tau });
  const { objective } = score(shifts);
  const nearer = (index: number) => {
    const shift = shifts[index];
    return shift === null ? stepsBetween(-reachMinutes, reachMinutes) : stepsBetween(0, shift);
  };
  return chainsOf(problem)
    .filter((members) => members.some((member) => shifts[member] !== 0))
    .flatMap((members) => withChain(shifts, members, nearer))
    .filter((neighbour) => {
      const scored = score(neighbour);
      return scored.feasible && scored.objective < objective - 1e-6;
    });
}
