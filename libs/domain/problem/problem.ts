import type { Declaration, Scenario } from "../capacity/declaration.ts";
import type { Link, SlotRequest } from "../schedule/request.ts";

/** All that a solve reads, as plain JSON. Its dates are the period's. */
export interface Problem extends Declaration {
  readonly requests: readonly SlotRequest[];
  readonly links: readonly Link[];
  readonly scenarios: readonly Scenario[];
  /** Where requests or links have been left out: all of them, since their historics raise the `new_only` limits. */
  readonly whole?: Pick<Problem, "requests" | "links">;
}

/** The problem with only some of its requests or links, under the same limits. */
export function partOf(problem: Problem, part: Partial<Pick<Problem, "requests" | "links">>): Problem {
  return { ...problem, ...part, whole: problem.whole ?? { requests: problem.requests, links: problem.links } };
}

/** An allocation: minutes moved (later is positive) or null for a rejection, in the order of `Problem.requests`. */
export type Shifts = readonly (number | null)[];

export interface Weights {
  /** The price of one conflict in the worst scenario, in 5-minute steps of displacement. */
  readonly tau: number;
  /** Per date of a rejected request. */
  readonly rejectionCost: number;
  /** Per date and step by which a flight's duration changes. */
  readonly durationCost: number;
}

export const DEFAULT_WEIGHTS: Weights = { tau: 5, rejectionCost: 30, durationCost: 5 };

/** The proven gap at which a solve stops. */
export const DEFAULT_GAP = 0.005;
