import { STEP_MINUTES, type Shifts } from "#libs/domain/index.ts";
import { joinTightest } from "../model/spanning-forest.ts";
import { mendTies } from "./satisfy-constraints.ts";
import type { Model, Terms, Tie } from "../model/types.ts";
import { shiftsOf, timingOf } from "../warm-start.ts";
import { within } from "../model/shift-domains.ts";

/** The requests above which a chain is cut up, and the most in one of its pieces. */
const LONG_CHAIN = 40;
const PIECE = 4;

/** A model's long chains, cut into pieces at their slackest turnarounds. */
export class Pieces {
  /** The ties that are left. */
  readonly ties: Tie[];
  private readonly cuts: Tie[];

  private constructor(
    private readonly model: Model,
    ties: readonly Tie[],
    /** For each request of a long chain, that chain. */
    private readonly longChainOf: ReadonlyMap<number, number>,
  ) {
    const { isInside } = joinTightest(model.nodes.count, ties, PIECE);
    const isCut = (tie: Tie): boolean => longChainOf.has(tie.from) && !isInside(tie);
    this.ties = ties.filter((tie) => !isCut(tie));
    this.cuts = ties.filter(isCut);
  }

  /** Null where no chain is long. */
  static of(model: Model, ties: readonly Tie[]): Pieces | null {
    const { firstNode, isOpen, count } = model.chains;
    const longChainOf = new Map<number, number>();
    for (let chain = 0; chain < count; chain++) {
      const requests = model.nodes.request.subarray(firstNode[chain], firstNode[chain + 1]);
      if (!isOpen[chain] || requests.length <= LONG_CHAIN) continue;
      for (const request of requests) longChainOf.set(request, chain);
    }
    return longChainOf.size > 0 ? new Pieces(model, ties, longChainOf) : null;
  }

  /** Terms under which any piece can be rejected, but a long chain's only at about the cost of rejecting all of it. */
  apart(terms: readonly Terms[]): Terms[] {
    const { rejectionCost } = this.model.chains;
    const dearest = terms.reduce((sum, own) => sum + (own.rejectionCost < Infinity ? own.rejectionCost : 0), 1e6);
    return terms.map((own, request) => {
      const chain = this.longChainOf.get(request);
      return {
        ...own,
        rejectionCost: Math.min(dearest, chain === undefined ? own.rejectionCost : rejectionCost[chain]),
      };
    });
  }

  /** Like `apart`, with ranges near `shifts` within which every cut tie holds. Its two ends share its slack. */
  fenced(terms: readonly Terms[], shifts: Shifts): Terms[] {
    const timing = timingOf(this.model, shifts);
    for (const chain of new Set(this.longChainOf.values())) mendTies(this.model, chain, timing);
    const steps = shiftsOf(this.model, timing).map((minutes) => (minutes ?? 0) / STEP_MINUTES);
    const fenced = this.apart(terms);
    const keepOrder = (ahead: number, behind: number, lead: number): void => {
      const fence = Math.floor((steps[ahead] + steps[behind] - lead) / 2);
      fenced[ahead] = within(fenced[ahead], -Infinity, fence);
      fenced[behind] = within(fenced[behind], fence + lead, Infinity);
    };
    for (const { from, to, least, most } of this.cuts) {
      keepOrder(from, to, least);
      keepOrder(to, from, -most);
    }
    return fenced;
  }
}
