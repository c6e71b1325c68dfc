import { STEP_MINUTES, type Shifts } from "#libs/domain/index.ts";
import { within } from "../model/shift-domains.ts";
import { spanningForest } from "../model/spanning-forest.ts";
import { shiftsOf, timingOf } from "../model/timing.ts";
import type { DifferenceConstraint, Model, ShiftDomain } from "../model/types.ts";
import { satisfyConstraints } from "./satisfy-constraints.ts";

/** The requests above which a chain is split, and the most in one of its subchains. */
const LONG_CHAIN = 40;
const MAX_SUBCHAIN = 4;

interface Decomposition {
  /** The constraints inside subchains. The others couple them. */
  readonly constraints: readonly DifferenceConstraint[];
  /** Any subchain can be rejected, but a long chain's only at about the cost of rejecting all of that. */
  readonly domains: readonly ShiftDomain[];
  /** Whether a bound for the uncoupled subchains holds for the whole. */
  readonly isRelaxation: boolean;
  /** `domains` narrowed around `shifts`, so that every coupling constraint holds. Its two ends share its slack. */
  readonly separate: (shifts: Shifts) => ShiftDomain[];
}

/** Splits a model's long chains into subchains at their slackest turnarounds. Null where no chain is long. */
export function decompose(
  model: Model,
  constraints: readonly DifferenceConstraint[],
  whole: readonly ShiftDomain[],
): Decomposition | null {
  const { firstNode, hasTiming, count, rejectionCost } = model.chains;
  // Series that keep one time move as one, so they count once.
  const followers = new Set(constraints.flatMap(({ to, isSameTime }) => (isSameTime ? to : [])));
  const longChainOf = new Map<number, number>();
  for (let chain = 0; chain < count; chain++) {
    const requests = model.nodes.request.subarray(firstNode[chain], firstNode[chain + 1]);
    if (!hasTiming[chain] || requests.filter((request) => !followers.has(request)).length <= LONG_CHAIN) continue;
    for (const request of requests) longChainOf.set(request, chain);
  }
  if (longChainOf.size === 0) return null;

  const { isInOneTree } = spanningForest(model.nodes.count, constraints, MAX_SUBCHAIN);
  const isCoupling = (edge: DifferenceConstraint): boolean => longChainOf.has(edge.from) && !isInOneTree(edge);
  const bigM = whole.reduce((sum, own) => sum + (own.rejectionCost < Infinity ? own.rejectionCost : 0), 1e6);
  const domains = whole.map((own, request) => {
    const chain = longChainOf.get(request);
    return { ...own, rejectionCost: Math.min(bigM, chain === undefined ? own.rejectionCost : rejectionCost[chain]) };
  });
  const separate = (shifts: Shifts): ShiftDomain[] => {
    const timing = timingOf(model, shifts);
    for (const chain of new Set(longChainOf.values())) satisfyConstraints(model, chain, timing);
    const steps = shiftsOf(model, timing).map((minutes) => (minutes ?? 0) / STEP_MINUTES);
    const narrowed = [...domains];
    const keepOrder = (ahead: number, behind: number, lag: number): void => {
      const boundary = Math.floor((steps[ahead] + steps[behind] - lag) / 2);
      narrowed[ahead] = within(narrowed[ahead], -Infinity, boundary);
      narrowed[behind] = within(narrowed[behind], boundary + lag, Infinity);
    };
    for (const { from, to, lower, upper } of constraints.filter(isCoupling)) {
      keepOrder(from, to, lower);
      keepOrder(to, from, -upper);
    }
    return narrowed;
  };
  // The parted ends of a turnaround can take a stand for longer than they would together.
  const hasStands = model.terms.some((terms) => terms.some(({ kind }) => kind === "stands"));
  const isRelaxation = !hasStands && domains.every((own, request) => own.rejectionCost <= whole[request].rejectionCost);
  return { constraints: constraints.filter((edge) => !isCoupling(edge)), domains, isRelaxation, separate };
}
