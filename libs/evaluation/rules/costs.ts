import { STEP_MINUTES, type Rules, type Weights } from "#libs/domain/index.ts";
import type { IndexedLink, IndexedProblem } from "../indexed-problem.ts";
import { byRequestId } from "./shifts.ts";

type Shift = number | null;

/** The terms of the objective that belong to one request or one link. */
export class Costs {
  readonly #indexed: IndexedProblem;
  readonly #weights: Weights;
  readonly #published: ReadonlyMap<string, Shift>;
  readonly #moveCost: number;

  constructor(indexed: IndexedProblem, weights: Weights, rules: Rules) {
    this.#indexed = indexed;
    this.#weights = weights;
    this.#published = byRequestId(rules.replan?.published);
    this.#moveCost = rules.replan?.moveCost ?? 0;
  }

  rejection(request: number, shift: Shift): number {
    if (shift !== null) return 0;
    const { problem, days } = this.#indexed;
    return (problem.requests[request].rejectionCost ?? this.#weights.rejectionCost) * days[request].length;
  }

  displacement(request: number, shift: Shift): number {
    return displacementMinutes(this.#indexed, request, shift) / STEP_MINUTES;
  }

  replan(request: number, shift: Shift): number {
    if (this.#moveCost === 0) return 0;
    const published = this.#published.get(this.#indexed.problem.requests[request].id) ?? null;
    return published === null || published === shift ? 0 : this.#moveCost * this.#indexed.days[request].length;
  }

  duration(link: IndexedLink, from: Shift, to: Shift): number {
    if (!link.isFlight || from === null || to === null) return 0;
    return this.#weights.durationCost * (Math.abs(to - from) / STEP_MINUTES) * link.operations;
  }
}

/** Summed over the request's dates. */
export function displacementMinutes(indexed: IndexedProblem, request: number, shift: Shift): number {
  return !shift || indexed.endsFlight(request) ? 0 : Math.abs(shift) * indexed.days[request].length;
}
